package merlin4j.pddl.internal.read;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Assignment;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Condition.Comparison;
import merlin4j.pddl.Condition.Exists;
import merlin4j.pddl.Condition.Forall;
import merlin4j.pddl.Condition.Imply;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Condition.Or;
import merlin4j.pddl.Condition.Same;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.ForEach;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Effect.When;
import merlin4j.pddl.Expression;
import merlin4j.pddl.Expression.Arithmetic;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.Expression.Elapsed;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Metric;
import merlin4j.pddl.Operation;
import merlin4j.pddl.Relation;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * Reads conditions, expressions and effects within one scope of variables.
 *
 * @param elapsed the time that an expression here may name, if any
 */
record FormulaParser(
        Vocabulary vocabulary,
        Map<String, TypedName> scope,
        @Nullable Elapsed elapsed,
        Diagnostics diagnostics) {
    private static final int MAX_TERMS = 200;
    private static final Set<String> MODALITIES = Set.of(
            "always",
            "sometime",
            "within",
            "at-most-once",
            "sometime-after",
            "sometime-before",
            "always-within",
            "hold-during",
            "hold-after");

    FormulaParser with(List<TypedName> variables) {
        Map<String, TypedName> inner = new HashMap<>(scope);
        variables.forEach(variable -> inner.put(variable.name(), variable));
        return new FormulaParser(vocabulary, inner, elapsed, diagnostics);
    }

    FormulaParser allowing(@Nullable Elapsed time) {
        return new FormulaParser(vocabulary, scope, time, diagnostics);
    }

    List<TypedName> variables(Form list) {
        return TypedLists.variables(list.items(), vocabulary.types(), true);
    }

    Condition condition(Form form) {
        if (form.items().isEmpty()) {
            return new And(List.of());
        }
        return switch (form.head()) {
            case "and" -> new And(diagnostics.each(form.tail(), this::condition));
            case "or" -> new Or(diagnostics.each(form.tail(), this::condition));
            case "not" -> new Not(condition(form.operands(1).get(0)));
            case "imply" ->
                new Imply(
                        condition(form.operands(2).get(0)),
                        condition(form.tail().get(1)));
            case "exists", "forall" -> {
                List<TypedName> variables = variables(form.operands(2).get(0));
                Condition body = with(variables).condition(form.tail().get(1));
                yield form.head().equals("exists") ? new Exists(variables, body) : new Forall(variables, body);
            }
            default -> {
                Optional<Relation> relation = spelt(Relation.values(), form.head());
                yield relation.isPresent() ? comparison(relation.get(), form.operands(2)) : atom(form, false);
            }
        };
    }

    private Condition comparison(Relation relation, List<Form> sides) {
        if (relation == Relation.EQUAL
                && sides.stream().noneMatch(Form::isList)
                && sides.stream().anyMatch(this::namesObject)) {
            for (Form side : sides) {
                Set<String> known = side.term().startsWith("?")
                        ? scope.keySet()
                        : vocabulary.objects().keySet();
                if (!known.contains(side.word()) && !vocabulary.types().isOpen()) {
                    throw side.position()
                            .unknown(side.word().startsWith("?") ? "variable" : "object", side.word(), known);
                }
            }
            return new Same(sides.get(0).word(), sides.get(1).word());
        }
        return new Comparison(relation, expression(sides.get(0)), expression(sides.get(1)));
    }

    private boolean namesObject(Form word) {
        return vocabulary.objects().containsKey(word.word())
                || (Quantities.number(word.word()).isEmpty()
                        && !word.word().equals("?duration")
                        && !vocabulary.functions().containsKey(word.word()));
    }

    Atom atom(Form form, boolean changed) {
        refuseWhatIsNoAtom(form);
        Atom atom = new Atom(
                form.items().get(0).name(), form.tail().stream().map(Form::term).toList());
        refuse(form, changed ? vocabulary.checkChange(atom, scope) : vocabulary.check(atom, scope));
        return atom;
    }

    private void refuseWhatIsNoAtom(Form form) {
        if (form.items().isEmpty()) {
            throw form.error("expected a predicate inside the brackets");
        }
        if (form.tail().stream().noneMatch(Form::isList)) {
            return;
        }
        if (form.head().equals("preference")) {
            throw form.unsupported("preferences");
        } else if (MODALITIES.contains(form.head())) {
            throw form.unsupported("trajectory constraints");
        } else if (form.head().equals("probabilistic") || form.head().equals("oneof")) {
            throw form.unsupported("uncertain effects");
        } else if (form.head().equals("at") || form.head().equals("over")) {
            throw form.error(
                    "a time such as 'at start' stands only at the top of a durative action's condition or effect");
        }
    }

    private static void refuse(Form form, Optional<Vocabulary.Misfit> misfit) {
        if (misfit.isPresent()) {
            Form place = form.isList() ? form.items().get(misfit.get().index() + 1) : form;
            throw place.position().error(misfit.get().message(), misfit.get().suggestion());
        }
    }

    Fluent fluent(Form form) {
        if (form.isList() && form.items().isEmpty()) {
            throw form.error("expected a function inside the brackets");
        }
        Fluent fluent = form.isList()
                ? new Fluent(
                        form.items().get(0).name(),
                        form.tail().stream().map(Form::term).toList())
                : Fluent.of(form.name());
        refuse(form, vocabulary.check(fluent, scope));
        return fluent;
    }

    Expression expression(Form form) {
        String head = form.isList() ? form.head() : form.word();
        if (head.equals("#t")) {
            throw form.unsupported("continuous effects (#t)");
        } else if (head.equals("is-violated")) {
            throw form.unsupported("preferences");
        } else if (head.equals("?duration")
                || (head.equals("total-time") && !vocabulary.functions().containsKey(head))) {
            Elapsed named = head.equals("?duration") ? Elapsed.DURATION : Elapsed.TOTAL_TIME;
            if (named != elapsed) {
                throw form.error(head + " stands only in "
                        + (named == Elapsed.DURATION
                                ? "the duration and the numeric effects of a durative action"
                                : "a metric"));
            }
            return named;
        } else if (!form.isList() && (Quantities.number(head).isPresent() || !Names.isName(head))) {
            return new Constant(form.number());
        }
        return spelt(Operation.values(), head)
                .map(operation -> arithmetic(operation, form))
                .orElseGet(() -> fluent(form));
    }

    private Expression arithmetic(Operation operation, Form form) {
        if (operation == Operation.MINUS && form.tail().size() == 1) {
            return new Arithmetic(
                    operation, new Constant(0), expression(form.tail().get(0)));
        }
        if (form.tail().size() > MAX_TERMS) {
            throw form.error("more terms than the limit of " + MAX_TERMS);
        }
        boolean chain = (operation == Operation.PLUS || operation == Operation.TIMES)
                && !form.tail().isEmpty();
        return (chain ? form.tail() : form.operands(2))
                .stream()
                        .map(this::expression)
                        .reduce((left, right) -> new Arithmetic(operation, left, right))
                        .orElseThrow();
    }

    List<Effect> effects(Form form) {
        if (form.items().isEmpty()) {
            return List.of();
        }
        return switch (form.head()) {
            case "and" ->
                diagnostics.each(form.tail(), this::effects).stream()
                        .flatMap(List::stream)
                        .toList();
            case "not" -> List.of(new Delete(atom(form.operands(1).get(0), true)));
            case "when" ->
                List.of(new When(
                        allowing(null).condition(form.operands(2).get(0)),
                        effects(form.tail().get(1))));
            case "forall" -> {
                List<TypedName> variables = variables(form.operands(2).get(0));
                yield List.of(new ForEach(
                        variables, with(variables).effects(form.tail().get(1))));
            }
            default ->
                List.of(spelt(Assignment.values(), form.head())
                        .filter(assignment -> !vocabulary.predicates().containsKey(form.head()))
                        .<Effect>map(assignment -> new Update(
                                assignment,
                                fluent(form.operands(2).get(0)),
                                expression(form.tail().get(1))))
                        .orElseGet(() -> new Add(atom(form, true))));
        };
    }

    /** A fact or a value, as {@code :init} holds them. */
    Effect initial(Form form) {
        if (form.head().equals("=")) {
            return new Update(
                    Assignment.ASSIGN,
                    fluent(form.operands(2).get(0)),
                    new Constant(form.tail().get(1).number()));
        }
        return form.head().equals("not") ? new Delete(atom(form.operands(1).get(0), true)) : new Add(atom(form, true));
    }

    Metric metric(Form section) {
        Form direction = section.operands(2).get(0);
        List<String> directions = List.of("minimize", "maximize");
        if (!directions.contains(direction.word())) {
            throw direction.position().unknown("direction", direction.word(), directions);
        }
        return new Metric(
                direction.word().equals("minimize"),
                allowing(Elapsed.TOTAL_TIME).expression(section.tail().get(1)));
    }

    static <T> Optional<T> spelt(T[] values, String word) {
        return Arrays.stream(values)
                .filter(value -> value.toString().equals(word))
                .findFirst();
    }
}
