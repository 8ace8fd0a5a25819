package merlin4j.planning.internal.ground;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.Comparison;
import merlin4j.pddl.Condition.Same;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.ForEach;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Effect.When;
import merlin4j.pddl.Effect.WhenStarted;
import merlin4j.pddl.Expression;
import merlin4j.pddl.Expression.Arithmetic;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Formulas;
import merlin4j.planning.internal.ground.Lifted.Guarded;
import merlin4j.planning.internal.ground.Lifted.Inequality;
import merlin4j.planning.internal.ground.Lifted.Junction;
import merlin4j.planning.internal.ground.Lifted.Literal;
import merlin4j.planning.internal.ground.Lifted.Quantified;
import merlin4j.planning.internal.ground.Lifted.Quantity;
import merlin4j.planning.internal.ground.Lifted.Result;
import merlin4j.planning.internal.ground.Lifted.SetFact;
import merlin4j.planning.internal.ground.Lifted.SetNumber;
import merlin4j.planning.internal.ground.Lifted.Spread;
import merlin4j.planning.internal.ground.Num.Fixed;
import merlin4j.planning.internal.ground.Num.Variable;

/** Compiles the formulas of one action, rule or goal, giving each variable a slot. */
final class Lifter {
    private static final int MAX_BODIES = 16;

    final List<Symbols.Extent> slots = new ArrayList<>();
    private final Symbols symbols;
    private final Numbers numbers;

    Lifter(Symbols symbols, Numbers numbers) {
        this.symbols = symbols;
        this.numbers = numbers;
    }

    /** The scope with these variables added, in fresh slots. */
    Map<String, Integer> declare(List<TypedName> variables, Map<String, Integer> outer) {
        Map<String, Integer> scope = new HashMap<>(outer);
        for (TypedName variable : variables) {
            scope.put(variable.name(), slots.size());
            slots.add(symbols.extent(variable.types()));
        }
        return scope;
    }

    private int[] terms(List<String> names, Map<String, Integer> scope) {
        int[] terms = new int[names.size()];
        for (int i = 0; i < terms.length; i++) {
            Integer slot = scope.get(names.get(i));
            terms[i] = slot == null ? symbols.term(names.get(i)) : slot;
        }
        return terms;
    }

    Lifted condition(Condition condition, boolean positive, Map<String, Integer> scope) {
        if (condition instanceof Atom atom) {
            return literal(atom, positive, scope);
        } else if (condition instanceof Same same) {
            return new Literal(symbols.identity, terms(List.of(same.left(), same.right()), scope), positive);
        } else if (condition instanceof Comparison comparison) {
            return new Inequality(
                    comparison.relation(),
                    positive,
                    quantity(comparison.left(), scope),
                    quantity(comparison.right(), scope));
        }
        boolean all = Formulas.needsAll(condition, positive);
        List<TypedName> variables = Formulas.quantified(condition);
        int firstSlot = slots.size();
        Map<String, Integer> inner = variables.isEmpty() ? scope : declare(variables, scope);
        List<Condition> parts = Formulas.parts(condition);
        List<Lifted> lifted = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            lifted.addAll(operands(condition(parts.get(i), positive != Formulas.negates(condition, i), inner), all));
        }
        Lifted body = lifted.size() == 1 ? lifted.get(0) : new Junction(all, lifted);
        return variables.isEmpty()
                ? body
                : new Quantified(all, join(guards(body, !all), firstSlot, variables.size()), body);
    }

    private static List<Lifted> operands(Lifted formula, boolean all) {
        return formula instanceof Junction junction && junction.all() == all ? junction.parts() : List.of(formula);
    }

    /** The atoms that must have a row for the formula to come out as {@code wanted}. */
    private static List<Literal> guards(Lifted formula, boolean wanted) {
        List<Literal> guards = new ArrayList<>();
        for (Lifted part : operands(formula, wanted)) {
            if (part instanceof Literal literal && literal.positive() == wanted) {
                guards.add(literal);
            }
        }
        return guards;
    }

    private Join join(List<Literal> atoms, int firstSlot, int count) {
        BitSet bound = new BitSet();
        bound.set(0, firstSlot);
        return new Join(
                atoms,
                List.of(),
                bound,
                IntStream.range(firstSlot, firstSlot + count).toArray(),
                slots);
    }

    Literal literal(Atom atom, boolean positive, Map<String, Integer> scope) {
        return new Literal(symbols.predicate(atom.predicate()), terms(atom.arguments(), scope), positive);
    }

    Quantity quantity(Expression expression, Map<String, Integer> scope) {
        if (expression instanceof Fluent fluent) {
            Tuples table = symbols.function(fluent.function());
            int[] terms = terms(fluent.arguments(), scope);
            return env -> numbers.of(table, terms, env);
        } else if (expression instanceof Arithmetic sum) {
            Quantity left = quantity(sum.left(), scope);
            Quantity right = quantity(sum.right(), scope);
            return env -> Num.of(sum.operation(), left.ground(env), right.ground(env));
        }
        Num plain =
                expression instanceof Constant constant ? new Fixed(constant.value()) : new Variable(Variable.ELAPSED);
        return env -> plain;
    }

    List<Result> results(List<Effect> effects, Map<String, Integer> scope) {
        List<Result> results = new ArrayList<>();
        for (Effect effect : effects) {
            if (effect instanceof Add add) {
                results.add(new SetFact(literal(add.atom(), true, scope)));
            } else if (effect instanceof Delete delete) {
                results.add(new SetFact(literal(delete.atom(), false, scope)));
            } else if (effect instanceof Update update) {
                results.add(new SetNumber(
                        update.assignment(), quantity(update.fluent(), scope), quantity(update.operand(), scope)));
            } else if (effect instanceof When when) {
                results.add(
                        new Guarded(condition(when.condition(), true, scope), false, results(when.effects(), scope)));
            } else if (effect instanceof WhenStarted when) {
                results.add(
                        new Guarded(condition(when.condition(), true, scope), true, results(when.effects(), scope)));
            } else if (effect instanceof ForEach each) {
                int firstSlot = slots.size();
                List<Result> inner = results(each.effects(), declare(each.variables(), scope));
                List<Literal> fixed = inner.size() == 1 && inner.get(0) instanceof Guarded only
                        ? statics(only.condition())
                        : List.of();
                results.add(new Spread(join(fixed, firstSlot, each.variables().size()), inner));
            }
        }
        return results;
    }

    /** The static atoms without which the formula is false. */
    static List<Literal> statics(Lifted formula) {
        return guards(formula, true).stream()
                .filter(literal -> literal.table().isStatic)
                .toList();
    }

    /** Lists of atoms and of negated static atoms, one of which must hold in full wherever the formula does. */
    static List<List<Literal>> bodies(Lifted formula) {
        if (formula instanceof Literal literal && (literal.positive() || literal.table().isStatic)) {
            return List.of(List.of(literal));
        } else if (formula instanceof Quantified some && !some.all()) {
            return bodies(some.body());
        } else if (formula instanceof Junction any && !any.all()) {
            List<List<Literal>> bodies =
                    any.parts().stream().flatMap(part -> bodies(part).stream()).toList();
            return bodies.size() > MAX_BODIES || bodies.stream().anyMatch(List::isEmpty) ? List.of(List.of()) : bodies;
        }
        List<List<Literal>> bodies = List.of(List.of());
        for (Lifted part : formula instanceof Junction all ? all.parts() : List.<Lifted>of()) {
            List<List<Literal>> choices = bodies(part);
            if (bodies.size() * choices.size() <= MAX_BODIES) {
                List<List<Literal>> product = new ArrayList<>();
                for (List<Literal> body : bodies) {
                    for (List<Literal> choice : choices) {
                        List<Literal> joined = new ArrayList<>(body);
                        joined.addAll(choice);
                        product.add(joined);
                    }
                }
                bodies = product;
            }
        }
        return bodies;
    }
}
