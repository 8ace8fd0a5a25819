package merlin4j.planning.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import merlin4j.pddl.Assignment;
import merlin4j.pddl.Relation;
import merlin4j.planning.internal.ground.Axiom;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Threshold;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/**
 * The task with its deletes ignored, as rules from literals to literals. A threshold is achieved by whatever moves one
 * of its variables the right way, and the negation of a derived fact is taken for granted. Immutable.
 */
public final class RelaxedGraph {
    /** The extra weight of achieving a threshold by a change that probably goes the wrong way. */
    private static final int LONG_SHOT = 1000;

    public final Task task;
    final int[][] needs;
    final int[][] gives;
    /** The operator of each rule; -1 for an axiom. */
    final int[] owners;

    final int[] handicaps;

    /** For each rule: its changes to numbers, and for each threshold among what it gives, its fixed gain or NaN. */
    final NumberChange[][] changes;

    final double[][] gains;
    final int[][] neededBy;
    final int[][] givenBy;
    final int[] goal;
    /** The literals that some rule or the goal needs. */
    final int[] wanted;

    final int size;

    /** The variables that some operator sets outright. */
    private final BitSet assigned;

    private static final double[] NO_GAINS = {};

    private record Helped(NumberChange change, Threshold.Help help) {}

    public RelaxedGraph(Task task, Budget budget) {
        this(task, false, budget);
    }

    private RelaxedGraph(Task task, boolean anyGoal, Budget budget) {
        this.task = task;
        Builder rules = new Builder(task);
        goal = relaxed(task, task.goal, IntList.NONE);
        for (int operator = 0; operator < task.operators.length; operator++) {
            budget.spend(40);
            for (Consequence effect : task.operators[operator].consequences()) {
                rules.add(operator, effect);
            }
        }
        for (Axiom axiom : task.axioms) {
            rules.add(
                    -1,
                    relaxed(task, axiom.body(), IntList.NONE),
                    new int[] {2 * axiom.head()},
                    Consequence.NO_CHANGES,
                    0);
        }
        needs = rules.needs.toArray(int[][]::new);
        owners = rules.owners.toArray();
        handicaps = rules.handicaps.toArray();
        neededBy = IntList.invert(needs, task.literals());
        wanted = wanted(goal, neededBy);
        boolean[] isWanted = new boolean[task.literals()];
        Arrays.fill(isWanted, anyGoal);
        Arrays.stream(wanted).forEach(literal -> isWanted[literal] = true);
        changes = rules.changes.toArray(NumberChange[][]::new);
        assigned = rules.assigned;
        gains = new double[needs.length][];
        gives = new int[needs.length][];
        IntList useful = new IntList();
        int edges = 0;
        for (int rule = 0; rule < gives.length; rule++) {
            useful.clear();
            for (int literal : rules.gives.get(rule)) {
                if (isWanted[literal] && !IntList.contains(needs[rule], literal)) {
                    useful.add(literal);
                }
            }
            gives[rule] = useful.toArray();
            gains[rule] = changes[rule].length == 0 ? NO_GAINS : gains(rule);
            edges += needs[rule].length + gives[rule].length;
        }
        givenBy = IntList.invert(gives, task.literals());
        size = edges + wanted.length;
    }

    private RelaxedGraph(RelaxedGraph same, Task task) {
        this.task = task;
        goal = relaxed(task, task.goal, IntList.NONE);
        needs = same.needs;
        gives = same.gives;
        owners = same.owners;
        handicaps = same.handicaps;
        changes = same.changes;
        assigned = same.assigned;
        gains = same.gains;
        neededBy = same.neededBy;
        givenBy = same.givenBy;
        size = same.size;
        wanted = wanted(goal, neededBy);
    }

    /** One that can be {@link #retargeted} to any goal. */
    public static RelaxedGraph forAnyGoal(Task task, Budget budget) {
        return new RelaxedGraph(task, true, budget);
    }

    /** For a task with the same operators. */
    public RelaxedGraph retargeted(Task other) {
        return new RelaxedGraph(this, other);
    }

    private double[] gains(int rule) {
        double[] fixed = new double[gives[rule].length];
        for (int i = 0; i < fixed.length; i++) {
            int threshold = (gives[rule][i] >> 1) - task.firstThreshold;
            fixed[i] = threshold < 0 ? 0 : fixedGain(rule, task.thresholds[threshold]);
        }
        return fixed;
    }

    /** A step that leads away from an equality may lead to it once the number has been set to its other side. */
    private double fixedGain(int rule, Threshold threshold) {
        return threshold.relation() == Relation.EQUAL
                        && Arrays.stream(threshold.variables()).anyMatch(assigned::get)
                ? Double.NaN
                : Repeats.fixedGain(changes[rule], threshold);
    }

    /** How often the rule must be applied to give one of its thresholds. */
    int repeats(int rule, int literal, WorldState state) {
        Threshold threshold = task.thresholds[(literal >> 1) - task.firstThreshold];
        return Repeats.of(
                changes[rule],
                fixedGain(rule, threshold),
                threshold,
                threshold.difference().value(state.values, 0),
                state.values);
    }

    private static int[] wanted(int[] goal, int[][] neededBy) {
        IntList wanted = IntList.of(goal);
        for (int literal = 0; literal < neededBy.length; literal++) {
            if (neededBy[literal].length > 0) {
                wanted.add(literal);
            }
        }
        return wanted.toSet();
    }

    private static int[] relaxed(Task task, int[] first, int[] second) {
        if (second.length == 0 && task.axioms.length == 0) {
            return first;
        }
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second))
                .filter(literal -> (literal & 1) == 0 || literal >> 1 < task.firstDerived)
                .distinct()
                .toArray();
    }

    /** The steps of a relaxed plan from the initial state. */
    public int relaxedLength(Budget budget) {
        return new RelaxedPlan(this, false, budget).evaluate(new WorldState(task));
    }

    /** The work of going through all of it once. */
    public int size() {
        return size;
    }

    private static final class Builder {
        private final List<int[]> needs = new ArrayList<>();
        private final List<int[]> gives = new ArrayList<>();
        private final List<NumberChange[]> changes = new ArrayList<>();
        private final BitSet assigned = new BitSet();
        private final IntList owners = new IntList();
        private final IntList handicaps = new IntList();
        private final Map<Helped, int[]> helped = new HashMap<>();
        private final Task task;
        private final double[] initial;
        private final int[][] thresholdsOf;

        Builder(Task task) {
            this.task = task;
            initial = new WorldState(task).values;
            thresholdsOf = IntList.invert(
                    Arrays.stream(task.thresholds).map(Threshold::variables).toArray(int[][]::new), initial.length);
        }

        void add(int operator, Consequence effect) {
            int[] condition = relaxed(task, task.operators[operator].precondition(), effect.condition());
            IntList results = new IntList();
            for (int fact : effect.adds()) {
                results.add(2 * fact);
            }
            for (int fact : effect.deletes()) {
                results.add(2 * fact + 1);
            }
            for (NumberChange change : effect.changes()) {
                if (change.assignment() == Assignment.ASSIGN) {
                    assigned.set(change.variable());
                }
                results.addAll(thresholds(change, Threshold.Help.LIKELY));
                add(operator, condition, thresholds(change, Threshold.Help.UNLIKELY), effect.changes(), LONG_SHOT);
            }
            add(
                    operator,
                    condition,
                    effect.changes().length > 1 ? results.toSet() : results.toArray(),
                    effect.changes(),
                    0);
        }

        private int[] thresholds(NumberChange change, Threshold.Help help) {
            return helped.computeIfAbsent(
                    new Helped(change.kind(), help),
                    key -> Arrays.stream(thresholdsOf[change.variable()])
                            .filter(threshold -> task.thresholds[threshold].helpFrom(change, initial) == help)
                            .map(threshold -> 2 * (task.firstThreshold + threshold))
                            .toArray());
        }

        void add(int owner, int[] condition, int[] results, NumberChange[] changed, int handicap) {
            if (results.length > 0) {
                needs.add(condition);
                gives.add(results);
                changes.add(changed);
                owners.add(owner);
                handicaps.add(handicap);
            }
        }
    }
}
