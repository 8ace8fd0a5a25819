package merlin4j.planning.internal.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.pddl.Action;
import merlin4j.pddl.Assignment;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Condition.Comparison;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Condition.Or;
import merlin4j.pddl.Condition.Same;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.ForEach;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Effect.When;
import merlin4j.pddl.Effect.WhenStarted;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Relation;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Bindings;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Formulas;

/** Finds the steps, possible or not, whose effects would make a condition true, and what each of them needs. */
final class Achievers {
    private static final int MAX_BINDINGS_TRIED = 20_000;

    /** A step or a rule, and those of its conditions that were picked out. */
    record Way(String step, List<Condition> needs) {}

    private final Evaluator evaluator;
    private final Predicate<Condition> lacking;
    private final List<Way> ways = new ArrayList<>();
    private final boolean withAllNeeds;
    private int fewest = Integer.MAX_VALUE;
    private int tried;

    private Achievers(Evaluator evaluator, Predicate<Condition> lacking, boolean withAllNeeds) {
        this.withAllNeeds = withAllNeeds;
        this.evaluator = evaluator;
        this.lacking = lacking;
    }

    /** The ways that lack the fewest conditions, each with just those unless {@code withAllNeeds}. */
    static List<Way> of(Condition wanted, Evaluator evaluator, Predicate<Condition> lacking, boolean withAllNeeds) {
        Achievers achievers = new Achievers(evaluator, lacking, withAllNeeds);
        if (wanted instanceof Atom atom) {
            for (Derivation rule : evaluator.rules(atom.predicate())) {
                achievers.complete(
                        "",
                        List.of(),
                        Bindings.of(rule.head().parameters(), atom.arguments(), 0),
                        Formulas.conjuncts(rule.body()));
            }
        }
        for (Action action : evaluator.domain().actions()) {
            List<Condition> needs =
                    Formulas.conjuncts(new And(List.of(action.atStart(), action.overAll(), action.atEnd())));
            achievers.effects(action, action.startEffects(), action.parameters(), needs, wanted);
            achievers.effects(action, action.endEffects(), action.parameters(), needs, wanted);
        }
        return achievers.ways;
    }

    private void effects(
            Action action, List<Effect> effects, List<TypedName> variables, List<Condition> needs, Condition wanted) {
        for (Effect effect : effects) {
            if (effect instanceof When when) {
                effects(action, when.effects(), variables, joined(needs, Formulas.conjuncts(when.condition())), wanted);
            } else if (effect instanceof WhenStarted when) {
                effects(action, when.effects(), variables, joined(needs, Formulas.conjuncts(when.condition())), wanted);
            } else if (effect instanceof ForEach each) {
                effects(action, each.effects(), joined(variables, each.variables()), needs, wanted);
            } else {
                String step = new Atom(
                                action.name(),
                                action.parameters().stream()
                                        .map(TypedName::name)
                                        .toList())
                        .toString();
                matches(effect, wanted)
                        .forEach(pair -> unify(pair.get(0), pair.get(1), variables)
                                .ifPresent(bindings -> complete(
                                        step,
                                        variables.stream()
                                                .filter(variable -> bindings.resolve(variable.name())
                                                        .startsWith("?"))
                                                .toList(),
                                        bindings,
                                        needs)));
            }
        }
    }

    /** Pairs of the effect's terms and the objects that they would have to be. */
    private static List<List<List<String>>> matches(Effect effect, Condition wanted) {
        if (effect instanceof Update update
                && !Formulas.find(wanted, Comparison.class).isEmpty()) {
            return Formulas.find(wanted, Fluent.class).stream()
                    .filter(fluent -> fluent.function().equals(update.fluent().function())
                            && !goesWrongWay(update, fluent, wanted))
                    .map(fluent -> List.of(update.fluent().arguments(), fluent.arguments()))
                    .toList();
        }
        Condition result = effect instanceof Add add
                ? add.atom()
                : effect instanceof Delete delete ? new Not(delete.atom()) : new Or(List.of());
        List<Atom> given = Formulas.find(result, Atom.class);
        List<Atom> asked = Formulas.find(wanted, Atom.class);
        boolean alike = result.getClass() == wanted.getClass()
                && given.size() == 1
                && asked.size() == 1
                && given.get(0).predicate().equals(asked.get(0).predicate());
        return alike ? List.of(List.of(given.get(0).arguments(), asked.get(0).arguments())) : List.of();
    }

    /** Draining a battery is no way to have enough of it. */
    private static boolean goesWrongWay(Update update, Fluent fluent, Condition wanted) {
        if (!(wanted instanceof Comparison test)
                || test.relation() == Relation.EQUAL
                || !update.assignment().isAdditive()
                || !(test.left().equals(fluent) || test.right().equals(fluent))) {
            return false;
        }
        boolean wantsMore = (test.relation() == Relation.AT_LEAST || test.relation() == Relation.GREATER)
                == test.left().equals(fluent);
        boolean negative = update.operand() instanceof Constant constant && constant.value() < 0;
        return wantsMore == ((update.assignment() == Assignment.DECREASE) != negative);
    }

    private Optional<Bindings> unify(List<String> terms, List<String> objects, List<TypedName> variables) {
        Bindings bindings = Bindings.NONE;
        for (int i = 0; i < terms.size(); i++) {
            String term = bindings.resolve(terms.get(i));
            String object = objects.get(i);
            if (variables.stream()
                    .anyMatch(variable -> variable.name().equals(term)
                            && evaluator.objects(variable.types()).contains(object))) {
                bindings = bindings.with(term, object);
            } else if (!term.equals(object)) {
                return Optional.empty();
            }
        }
        return Optional.of(bindings);
    }

    /** Branch and bound over the variables still open, counting what is lacking as soon as it is ground. */
    private void complete(String step, List<TypedName> open, Bindings bindings, List<Condition> needs) {
        Set<String> unbound = open.stream().map(TypedName::name).collect(Collectors.toSet());
        List<Condition> missing = needs.stream()
                .filter(need -> Collections.disjoint(Formulas.terms(need), unbound))
                .map(bindings::apply)
                .filter(lacking)
                .distinct()
                .toList();
        boolean senseless = missing.stream()
                .anyMatch(need -> need instanceof Same || (need instanceof Not not && not.negated() instanceof Same));
        if (++tried > MAX_BINDINGS_TRIED || missing.size() > fewest || senseless) {
            return;
        } else if (!open.isEmpty()) {
            evaluator.each(
                    open.subList(0, 1), bindings, inner -> complete(step, open.subList(1, open.size()), inner, needs));
            return;
        }
        if (missing.size() < fewest) {
            fewest = missing.size();
            ways.clear();
        }
        ways.add(new Way(
                Pattern.compile("\\?[^ )]+").matcher(step).replaceAll(variable -> bindings.resolve(variable.group())),
                withAllNeeds ? needs.stream().map(bindings::apply).distinct().toList() : missing));
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
