package merlin4j.pddl.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.Comparison;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.ForEach;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Effect.When;
import merlin4j.pddl.Effect.WhenStarted;
import merlin4j.pddl.Expression;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.spi.Happening.Exogenous;
import merlin4j.pddl.spi.Happening.StepEnd;
import merlin4j.pddl.spi.Happening.StepStart;

/**
 * What a happening reads and writes. It decides which happenings may be simultaneous and which must keep their order,
 * for the validator, the scheduler and the dispatcher alike.
 *
 * @param accesses by atom, by fluent, or by the name of a predicate or function that a derived predicate rests on
 * @param held what the step's over-all condition reads
 */
public record Footprint(Map<Object, Access> accesses, Set<Object> held) {

    /** A way to touch something. Two touches of one kind commute, unless they are exclusive. */
    public enum Access {
        READ,
        ADD,
        DELETE,
        SHIFT,
        EXCLUSIVE;

        public boolean commutesWith(Access other) {
            return this == other && this != EXCLUSIVE;
        }
    }

    /** Counts every conditional effect, whether or not it will apply. */
    public static Footprint of(Evaluator evaluator, Happening happening) {
        return of(evaluator, happening, (condition, bindings) -> true);
    }

    static Footprint of(Evaluator evaluator, Happening happening, BiPredicate<Condition, Bindings> applies) {
        Collector touched = new Collector(evaluator, applies);
        Collector held = new Collector(evaluator, applies);
        if (happening instanceof Exogenous exogenous) {
            touched.effects(List.of(exogenous.literal().effect()), Bindings.NONE);
        } else if (happening instanceof StepStart start) {
            Action action = start.step().action();
            Bindings bindings = start.step().bindings();
            touched.read(action.atStart(), bindings);
            action.duration().forEach(bound -> touched.read(bound.limit(), bindings));
            touched.effects(start.step().isDurative() ? action.startEffects() : action.endEffects(), bindings);
            touched.lookBacks(action.endEffects(), bindings);
            held.read(action.overAll(), bindings);
        } else if (happening instanceof StepEnd end) {
            touched.read(end.step().action().atEnd(), end.step().bindings());
            touched.effects(end.step().action().endEffects(), end.step().bindings());
            held.read(end.step().action().overAll(), end.step().bindings());
        }
        return new Footprint(touched.accesses, held.accesses.keySet());
    }

    /** Something that the two touch in ways that do not commute. */
    public Optional<Object> conflict(Footprint other) {
        return accesses.entrySet().stream()
                .filter(mine -> other.accesses.containsKey(mine.getKey())
                        && !mine.getValue().commutesWith(other.accesses.get(mine.getKey())))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Whether this changes something that the other's over-all condition reads. */
    public boolean disturbs(Footprint other) {
        return other.held.stream().anyMatch(key -> accesses.getOrDefault(key, Access.READ) != Access.READ);
    }

    private static final class Collector {
        private final Map<Object, Access> accesses = new LinkedHashMap<>();
        private final Evaluator evaluator;
        private final BiPredicate<Condition, Bindings> applies;

        Collector(Evaluator evaluator, BiPredicate<Condition, Bindings> applies) {
            this.evaluator = evaluator;
            this.applies = applies;
        }

        private void touch(Object key, Access access) {
            accesses.merge(key, access, (first, second) -> first == second ? first : Access.EXCLUSIVE);
        }

        private void write(Object key, String name, Access access) {
            touch(key, access);
            if (!evaluator.domain().derivations().isEmpty()) {
                touch(name, Access.SHIFT);
            }
        }

        void read(Expression expression, Bindings bindings) {
            Formulas.find(expression, Fluent.class).forEach(fluent -> touch(bindings.apply(fluent), Access.READ));
        }

        void read(Condition condition, Bindings bindings) {
            if (condition instanceof Atom atom
                    && evaluator.rules(atom.predicate()).isEmpty()) {
                touch(bindings.apply(atom), Access.READ);
            } else if (condition instanceof Atom atom) {
                readAllOf(atom.predicate());
            } else if (condition instanceof Comparison comparison) {
                read(comparison.left(), bindings);
                read(comparison.right(), bindings);
            } else {
                evaluator.each(
                        Formulas.quantified(condition),
                        bindings,
                        inner -> Formulas.parts(condition).forEach(part -> read(part, inner)));
            }
        }

        private void readAllOf(String predicate) {
            boolean seen = accesses.containsKey(predicate);
            touch(predicate, Access.READ);
            if (!seen) {
                Formulas.find(evaluator.rules(predicate), Atom.class).forEach(atom -> readAllOf(atom.predicate()));
                Formulas.find(evaluator.rules(predicate), Fluent.class)
                        .forEach(fluent -> touch(fluent.function(), Access.READ));
            }
        }

        void effects(List<Effect> effects, Bindings bindings) {
            for (Effect effect : effects) {
                if (effect instanceof Add add) {
                    write(bindings.apply(add.atom()), add.atom().predicate(), Access.ADD);
                } else if (effect instanceof Delete delete) {
                    write(bindings.apply(delete.atom()), delete.atom().predicate(), Access.DELETE);
                } else if (effect instanceof Update update) {
                    read(update.operand(), bindings);
                    write(
                            bindings.apply(update.fluent()),
                            update.fluent().function(),
                            update.assignment().isAdditive() ? Access.SHIFT : Access.EXCLUSIVE);
                } else if (effect instanceof When when) {
                    read(when.condition(), bindings);
                    if (applies.test(when.condition(), bindings)) {
                        effects(when.effects(), bindings);
                    }
                } else if (effect instanceof WhenStarted when) {
                    effects(when.effects(), bindings);
                } else if (effect instanceof ForEach each) {
                    evaluator.each(each.variables(), bindings, inner -> effects(each.effects(), inner));
                }
            }
        }

        void lookBacks(List<Effect> effects, Bindings bindings) {
            for (Effect effect : effects) {
                if (effect instanceof WhenStarted when) {
                    read(when.condition(), bindings);
                    lookBacks(when.effects(), bindings);
                } else if (effect instanceof ForEach each && Formulas.looksBack(each)) {
                    evaluator.each(each.variables(), bindings, inner -> lookBacks(each.effects(), inner));
                }
            }
        }
    }
}
