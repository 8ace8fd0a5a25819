package merlin4j.planning.internal.explain;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.pddl.Action;
import merlin4j.pddl.Action.DurationBound;
import merlin4j.pddl.Action.Durative;
import merlin4j.pddl.Action.Simple;
import merlin4j.pddl.Assignment;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.Comparison;
import merlin4j.pddl.Condition.Imply;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Effect.When;
import merlin4j.pddl.Effect.WhenStarted;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Relation;
import merlin4j.pddl.spi.Formulas;

/**
 * A domain that allows all that another does and more, with far fewer states: only what moves is ever deleted, and
 * nothing is kept from happening by too much of what is used up. So what it cannot do, the other cannot.
 */
final class Loosening {
    /** The predicates of which an action trades one fact for another. */
    final Set<String> moving = new HashSet<>();

    final Domain domain;

    private final Set<String> kept = new HashSet<>();
    private final Set<String> drained = new HashSet<>();
    private final Set<String> changed = new HashSet<>();

    Loosening(Domain strict, Condition goal) {
        for (Action action : strict.actions()) {
            Set<String> added = Formulas.find(action, Add.class).stream()
                    .map(add -> add.atom())
                    .filter(atom -> !atom.arguments().isEmpty())
                    .map(Atom::predicate)
                    .collect(Collectors.toSet());
            Formulas.find(action, Delete.class).stream()
                    .map(delete -> delete.atom().predicate())
                    .filter(added::contains)
                    .forEach(moving::add);
        }
        List<Object> all = List.of(strict.actions(), strict.derivations(), goal);
        Stream.of(
                        Formulas.find(all, Not.class),
                        Formulas.find(all, Imply.class),
                        Formulas.find(all, When.class).stream()
                                .map(When::condition)
                                .toList(),
                        Formulas.find(all, WhenStarted.class).stream()
                                .map(WhenStarted::condition)
                                .toList(),
                        strict.derivations())
                .forEach(doubtful -> Formulas.find(doubtful, Atom.class).forEach(atom -> kept.add(atom.predicate())));
        kept.addAll(moving);
        for (Update update : Formulas.find(strict.actions(), Update.class)) {
            changed.add(update.fluent().function());
            if (update.assignment() == Assignment.DECREASE) {
                drained.add(update.fluent().function());
            }
        }
        domain = new Domain(
                strict.name(),
                strict.requirements(),
                strict.types(),
                strict.constants(),
                strict.predicates(),
                strict.functions(),
                strict.derivations(),
                strict.actions().stream().map(this::loosened).toList());
    }

    private Action loosened(Action action) {
        if (!(action instanceof Durative)) {
            return new Simple(
                    action.name(), action.parameters(), loosened(action.atStart()), loosened(action.endEffects()));
        }
        boolean varies = Formulas.find(action.duration(), Fluent.class).stream()
                .anyMatch(fluent -> changed.contains(fluent.function()));
        return new Durative(
                action.name(),
                action.parameters(),
                varies ? List.of(new DurationBound(Relation.AT_LEAST, new Constant(0))) : action.duration(),
                loosened(action.atStart()),
                loosened(action.overAll()),
                loosened(action.atEnd()),
                loosened(action.startEffects()),
                loosened(action.endEffects()));
    }

    private Condition loosened(Condition condition) {
        return Condition.all(Formulas.conjuncts(condition).stream()
                .filter(part -> !(part instanceof Comparison test && isUpperLimit(test)))
                .toList());
    }

    private boolean isUpperLimit(Comparison test) {
        boolean less = test.relation() == Relation.LESS || test.relation() == Relation.AT_MOST;
        return test.relation() != Relation.EQUAL
                && (less ? test.left() : test.right()) instanceof Fluent fluent
                && drained.contains(fluent.function());
    }

    private List<Effect> loosened(List<Effect> effects) {
        return effects.stream()
                .filter(effect -> !(effect instanceof Delete delete)
                        || kept.contains(delete.atom().predicate()))
                .toList();
    }
}
