package merlin4j.planning.internal.search;

import java.util.Arrays;
import java.util.function.IntPredicate;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/**
 * Carries out as much of a relaxed plan as really works. A step that no longer applies is replaced by the cheapest one
 * that serves its purpose, so a patrol of any length is planned from one evaluation.
 */
final class Lookahead {
    private static final int MAX_REPEATS = Repeats.MOST;

    private final RelaxedGraph graph;
    private final Task task;
    private final Budget budget;
    private final IntList rules = new IntList();
    private final IntList purposes = new IntList();
    private final IntList candidates = new IntList();
    /** By literal: how many of the remaining rules need it, and how many were chosen to give it. */
    private final int[] needed;

    private final int[] promised;
    private final int[][] rulesOf;
    private final int[] refused;
    private int round;

    Lookahead(RelaxedGraph graph, Budget budget) {
        this.graph = graph;
        this.task = graph.task;
        this.budget = budget;
        needed = new int[task.literals()];
        promised = new int[task.literals()];
        refused = new int[task.operators.length];
        int[][] owners = new int[graph.owners.length][];
        Arrays.setAll(owners, rule -> graph.owners[rule] < 0 ? IntList.NONE : new int[] {graph.owners[rule]});
        rulesOf = IntList.invert(owners, task.operators.length);
    }

    /**
     * Walks on from {@code state}.
     *
     * @param take applies an operator to the state, or returns false and leaves the state as it was
     */
    void follow(RelaxedPlan plan, WorldState state, IntPredicate take) {
        round++;
        for (int i = 0; i < plan.rules.size(); i++) {
            rules.add(plan.rules.get(i));
            purposes.add(plan.purposes.get(i));
            count(i, 1);
        }
        for (int left = 2 * rules.size() + MAX_REPEATS; left > 0 && !rules.isEmpty(); left--) {
            int operator = next(state);
            operator = operator < 0 ? substitute(state) : operator;
            if (operator < 0) {
                break;
            } else if (take.test(operator)) {
                dropWhatIsDone(state, operator);
            } else {
                refused[operator] = round;
            }
        }
        for (int i = 0; i < rules.size(); i++) {
            count(i, -1);
        }
        rules.clear();
        purposes.clear();
    }

    private void count(int index, int change) {
        for (int literal : graph.needs[rules.get(index)]) {
            needed[literal] += change;
        }
        if (purposes.get(index) >= 0) {
            promised[purposes.get(index)] += change;
        }
    }

    /** The first remaining step that applies and takes nothing from the others; failing that, the least harmful. */
    private int next(WorldState state) {
        int best = -1;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < rules.size() && least > 0; i++) {
            int rule = rules.get(i);
            int operator = graph.owners[rule];
            budget.spend(6);
            if (refused[operator] != round && state.holdsAll(graph.needs[rule]) && state.allows(operator)) {
                int harm = 0;
                for (int fact : task.deletes[operator]) {
                    harm += needed[2 * fact] - (IntList.contains(graph.needs[rule], 2 * fact) ? 1 : 0);
                }
                // A step that is repeated may carry a number past the point at which another step is possible.
                harm = 2 * harm + (purposes.get(i) >> 1 >= task.firstThreshold ? 1 : 0);
                if (harm < least || (harm == least && task.costs[operator] < task.costs[best])) {
                    least = harm;
                    best = operator;
                }
            }
        }
        return best;
    }

    private int substitute(WorldState state) {
        budget.spend(4L * state.applicable(candidates));
        int best = -1;
        for (int i = 0; i < candidates.size(); i++) {
            int operator = candidates.get(i);
            if (refused[operator] != round
                    && (best < 0 || task.costs[operator] < task.costs[best])
                    && serves(operator, state)) {
                best = operator;
            }
        }
        return best;
    }

    private boolean serves(int operator, WorldState state) {
        for (int rule : rulesOf[operator]) {
            for (int literal : graph.gives[rule]) {
                if (promised[literal] > 0
                        && graph.handicaps[rule] == 0
                        && state.holdsAll(graph.needs[rule])
                        && (literal >> 1 < task.firstThreshold
                                || !Repeats.isFutile(graph.repeats(rule, literal, state)))) {
                    return true;
                }
            }
        }
        return false;
    }

    private void dropWhatIsDone(WorldState state, int taken) {
        int kept = 0;
        budget.spend(3L * rules.size());
        for (int i = 0; i < rules.size(); i++) {
            int purpose = purposes.get(i);
            boolean own = graph.owners[rules.get(i)] == taken;
            boolean pointless = purpose >> 1 >= task.firstThreshold
                    ? Repeats.isFutile(graph.repeats(rules.get(i), purpose, state))
                    : own;
            if ((purpose >= 0 && state.holds(purpose)) || pointless) {
                count(i, -1);
            } else {
                rules.set(kept, rules.get(i));
                purposes.set(kept++, purpose);
            }
        }
        rules.truncate(kept);
        purposes.truncate(kept);
    }
}
