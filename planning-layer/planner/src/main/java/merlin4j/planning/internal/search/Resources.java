package merlin4j.planning.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import merlin4j.pddl.Assignment;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Threshold;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/**
 * What the relaxation misses about numbers: a battery that each step alone can afford may not last for all of them.
 * This adds up what a relaxed plan uses, and where that is more than there is, puts a refill into the plan.
 */
final class Resources {
    /** Added for a state that seems unable to finish and unable to get to a refill. */
    static final int STRANDED = 200_000;

    private static final int MAX_REPEATS = 1000;

    private final RelaxedGraph graph;
    private final Task task;
    private final int[] variables;
    /** By variable: the rules that may raise it. */
    private final int[][] refills;

    private final double[] used;
    private final double[] needed;
    private final int[] operatorSeen;
    private final IntList chosen = new IntList();
    private int round;

    Resources(RelaxedGraph graph) {
        this.graph = graph;
        task = graph.task;
        double[] initial = new WorldState(task).values;
        BitSet wantedHigh = new BitSet();
        for (Threshold threshold : task.thresholds) {
            int[] read = threshold.variables();
            if (read.length == 1 && threshold.pull(read[0]) > 0) {
                wantedHigh.set(read[0]);
            }
        }
        BitSet drained = new BitSet();
        int[][] raised = new int[wantedHigh.isEmpty() ? 0 : graph.owners.length][];
        for (int rule = 0; rule < raised.length; rule++) {
            IntList list = new IntList();
            for (Consequence effect :
                    graph.owners[rule] < 0 ? new Consequence[0] : task.operators[graph.owners[rule]].consequences()) {
                for (NumberChange change : effect.changes()) {
                    if (change.step() < 0) {
                        drained.set(change.variable());
                    } else if (change.assignment() != Assignment.DECREASE) {
                        list.addIfAbsent(change.variable());
                    }
                }
            }
            raised[rule] = list.toArray();
        }
        drained.and(wantedHigh);
        variables = drained.stream().toArray();
        refills = IntList.invert(raised, initial.length);
        used = new double[initial.length];
        needed = new double[initial.length];
        operatorSeen = new int[task.operators.length];
    }

    boolean exist() {
        return variables.length > 0;
    }

    /** Whether the last plan needed a refill. */
    boolean areShort() {
        return !chosen.isEmpty();
    }

    /** Adds the refills that the plan needs, and returns the steps that it still leaves out. */
    int cover(RelaxedPlan plan, WorldState state) {
        chosen.clear();
        if (!exist()) {
            return 0;
        }
        addUp(plan, needed);
        int extra = 0;
        for (int variable : variables) {
            double lack = needed[variable] - state.values[variable];
            int refill = lack > 1e-9 ? cheapest(refills[variable], plan) : -1;
            if (refill >= 0) {
                chosen.add(refill);
                extra +=
                        (int) Math.min(MAX_REPEATS, lack / Math.max(1e-9, gain(graph.owners[refill], variable, state)));
            } else if (lack > 1e-9) {
                extra += 1 + (int) (plan.rules.size() * lack / needed[variable]);
            }
        }
        if (areShort()) {
            planRefills(plan, state);
            addUp(plan, used);
            for (int variable : variables) {
                extra += used[variable] > state.values[variable] + 1e-9 ? STRANDED : 0;
            }
            for (int literal : graph.goal) {
                plan.support(literal, state);
            }
        }
        return extra;
    }

    /** Replaces the plan by one that only refills. */
    void planRefills(RelaxedPlan plan, WorldState state) {
        plan.begin();
        for (int i = 0; i < chosen.size(); i++) {
            for (int literal : graph.needs[chosen.get(i)]) {
                plan.support(literal, state);
            }
            plan.include(chosen.get(i), -1, state);
        }
    }

    private void addUp(RelaxedPlan plan, double[] into) {
        round++;
        Arrays.fill(into, 0);
        for (int i = 0; i < plan.rules.size(); i++) {
            int operator = graph.owners[plan.rules.get(i)];
            if (operatorSeen[operator] != round) {
                operatorSeen[operator] = round;
                addUp(task.operators[operator].first(), plan.times(operator), into);
                addUp(task.operators[operator].second(), plan.times(operator), into);
            }
        }
    }

    private static void addUp(Consequence[] stage, int times, double[] into) {
        for (Consequence effect : stage) {
            for (NumberChange change : effect.changes()) {
                into[change.variable()] -= change.step() < 0 ? times * change.step() : 0;
            }
        }
    }

    private static int cheapest(int[] rules, RelaxedPlan plan) {
        int best = -1;
        for (int rule : rules) {
            best = plan.costOf(rule) < (best < 0 ? RelaxedPlan.DEAD_END : plan.costOf(best)) ? rule : best;
        }
        return best;
    }

    /** What one application adds; where that depends on the state, as much as could be wanted. */
    private double gain(int operator, int variable, WorldState state) {
        double step =
                step(task.operators[operator].first(), variable) + step(task.operators[operator].second(), variable);
        return step > 0 ? Math.max(step, state.values[variable]) : Double.POSITIVE_INFINITY;
    }

    private static double step(Consequence[] stage, int variable) {
        double step = 0;
        for (Consequence effect : stage) {
            for (NumberChange change : effect.changes()) {
                step += change.variable() == variable ? change.step() : 0;
            }
        }
        return step;
    }
}
