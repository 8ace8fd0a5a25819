package merlin4j.planning.internal.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import merlin4j.pddl.Operation;
import merlin4j.planning.internal.ground.Lifted.Guarded;
import merlin4j.planning.internal.ground.Lifted.Inequality;
import merlin4j.planning.internal.ground.Lifted.Junction;
import merlin4j.planning.internal.ground.Lifted.Literal;
import merlin4j.planning.internal.ground.Lifted.Quantified;
import merlin4j.planning.internal.ground.Lifted.Result;
import merlin4j.planning.internal.ground.Lifted.SetFact;
import merlin4j.planning.internal.ground.Lifted.SetNumber;
import merlin4j.planning.internal.ground.Lifted.Spread;
import merlin4j.planning.internal.ground.Num.Fixed;
import merlin4j.planning.internal.ground.Num.Variable;
import org.jspecify.annotations.Nullable;

/** Turns lifted formulas into literals and consequences, deciding on the way all that is static or unreachable. */
final class Instantiator {
    private static final Consequence[] NO_EFFECTS = {Consequence.NOTHING};
    private static final double[] NO_VARIABLES = {};

    private final Propositions propositions;
    private final Budget budget;

    Instantiator(Propositions propositions, Budget budget) {
        this.propositions = propositions;
        this.budget = budget;
    }

    /** The set of literals that the formula stands for; null if it can never hold. */
    int @Nullable [] literals(Lifted formula, int[] env) {
        IntList literals = new IntList();
        return conjoin(formula, env, literals) ? literals.toSet() : null;
    }

    private boolean conjoin(Lifted formula, int[] env, IntList into) {
        budget.spend(10);
        if (formula instanceof Literal literal) {
            int row = literal.table().find(literal.terms(), env);
            if (row < 0 || literal.table().isStatic) {
                return literal.positive() == (row >= 0);
            }
            into.add(2 * (literal.table().offset + row) + (literal.positive() ? 0 : 1));
            return true;
        } else if (formula instanceof Junction all && all.all()) {
            for (int i = 0; i < all.parts().size(); i++) {
                if (!conjoin(all.parts().get(i), env, into)) {
                    return false;
                }
            }
            return true;
        } else if (formula instanceof Inequality test) {
            Threshold threshold = new Threshold(
                    test.relation(),
                    test.positive(),
                    Num.of(
                            Operation.MINUS,
                            test.left().ground(env),
                            test.right().ground(env)));
            if (threshold.difference() instanceof Fixed) {
                return threshold.holds(NO_VARIABLES);
            }
            into.add(2 * propositions.of(threshold));
            return true;
        } else if (formula instanceof Quantified every && every.all()) {
            return !every.join().any(env, budget, () -> !conjoin(every.body(), env, into));
        }
        List<int[]> alternatives = alternatives(formula, env);
        if (alternatives.size() == 1) {
            into.addAll(alternatives.get(0));
        } else if (!alternatives.isEmpty()) {
            into.add(2 * propositions.anyOf(alternatives));
        }
        return !alternatives.isEmpty();
    }

    /** Sets of literals, one of which must hold. */
    List<int[]> alternatives(Lifted formula, int[] env) {
        List<int[]> alternatives = new ArrayList<>();
        return disjoin(formula, env, alternatives) ? List.of(IntList.NONE) : alternatives;
    }

    /** Returns true once an alternative always holds. */
    private boolean disjoin(Lifted formula, int[] env, List<int[]> into) {
        if (formula instanceof Junction any && !any.all()) {
            return any.parts().stream().anyMatch(part -> disjoin(part, env, into));
        } else if (formula instanceof Quantified some && !some.all()) {
            return some.join().any(env, budget, () -> disjoin(some.body(), env, into));
        }
        int[] literals = literals(formula, env);
        return literals != null && into.add(literals) && literals.length == 0;
    }

    /** Gathers the effects of one end of an action. */
    final class Effects {
        private final IntList adds = new IntList();
        private final IntList deletes = new IntList();
        private final List<NumberChange> changes = new ArrayList<>(0);
        private final List<Consequence> conditional = new ArrayList<>(0);
        private final int[] condition;

        Effects(int[] condition) {
            this.condition = condition;
        }

        /** An effect that looks back adds to {@code start} the setting of a fact, which it then reads and clears. */
        void gather(List<Result> results, int[] env, Effects top, Effects start) {
            for (int i = 0; i < results.size(); i++) {
                Result result = results.get(i);
                budget.spend(10);
                if (result instanceof SetFact fact) {
                    int row = fact.literal().table().find(fact.literal().terms(), env);
                    if (row >= 0) {
                        (fact.literal().positive() ? adds : deletes)
                                .add(fact.literal().table().offset + row);
                    }
                } else if (result instanceof SetNumber number) {
                    changes.add(new NumberChange(
                            number.assignment(),
                            ((Variable) number.target().ground(env)).index(),
                            number.operand().ground(env)));
                } else if (result instanceof Guarded guarded) {
                    gather(guarded, env, top, start);
                } else if (result instanceof Spread spread) {
                    spread.join().any(env, budget, () -> {
                        gather(spread.results(), env, top, start);
                        return false;
                    });
                }
            }
        }

        private void gather(Guarded guarded, int[] env, Effects top, Effects start) {
            int[] guard = literals(guarded.condition(), env);
            if (guard == null) {
                return;
            } else if (guard.length == 0) {
                gather(guarded.results(), env, top, start);
                return;
            }
            IntList both = IntList.of(condition);
            if (guarded.looksBack()) {
                int memory = propositions.fresh();
                start.conditional.add(new Consequence(guard, new int[] {memory}, IntList.NONE, Consequence.NO_CHANGES));
                top.deletes.add(memory);
                both.add(2 * memory);
            } else {
                both.addAll(guard);
            }
            Effects inner = new Effects(both.toSet());
            inner.gather(guarded.results(), env, top, start);
            top.conditional.add(inner.own());
        }

        private Consequence own() {
            return new Consequence(condition, adds.toSet(), deletes.toSet(), changes.toArray(Consequence.NO_CHANGES));
        }

        Consequence[] all() {
            Consequence[] all = new Consequence[1 + conditional.size()];
            Arrays.setAll(all, i -> i == 0 ? own() : conditional.get(i - 1));
            return all.length == 1 && all[0].isEmpty() ? NO_EFFECTS : all;
        }
    }
}
