package merlin4j.planning.internal.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import merlin4j.pddl.Assignment;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.Span;
import merlin4j.planning.internal.search.StateSpace;
import merlin4j.planning.internal.task.Operator;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.Windows;
import merlin4j.planning.internal.task.WorldState;

/**
 * Visits all that the starts and ends of steps could lead to, each as early as it could be. Of two ways to the same
 * facts it drops one that is no earlier and has no more of any supply, so that numbers and times need not make the
 * states endless.
 */
final class BoundSearch {
    /**
     * A state that has been reached.
     *
     * @param merits where less is better: the time, the supplies negated, and when each running step could end
     */
    private record Label(int node, double[] merits) {
        boolean beats(Label other) {
            for (int i = 0; i < merits.length; i++) {
                if (merits[i] > other.merits[i] + 1e-9) {
                    return false;
                }
            }
            return true;
        }
    }

    private final Task task;
    private final Budget budget;
    private final Windows windows;
    private final int[] supplies;
    private final int[] goal;
    private final WorldState state;
    private final StateSpace space;
    private final List<List<Label>> fronts = new ArrayList<>();
    private final Queue<Label> open =
            new PriorityQueue<>((first, second) -> Arrays.compare(first.merits(), second.merits()));
    private final IntList applicable = new IntList();
    private final int[] timed;
    private final int[] timedOperators;
    private final double[] ends;

    BoundSearch(Task task, Budget budget) {
        this.task = task;
        this.budget = budget;
        windows = new Windows(task);
        supplies = Arrays.stream(task.stateVariables).filter(this::isSupply).toArray();
        goal = windows.untimedGoal();
        state = new WorldState(task);
        ends = new double[task.facts];
        timed = IntStream.range(0, task.facts)
                .filter(fact -> windows.governs(2 * fact))
                .toArray();
        timedOperators = IntStream.range(0, task.operators.length)
                .filter(operator ->
                        Arrays.stream(task.operators[operator].precondition()).anyMatch(windows::governs))
                .toArray();
        space = new StateSpace(withoutSupplies());
    }

    /** Whether more of the variable can never do harm. */
    private boolean isSupply(int variable) {
        budget.spend(10L * task.operators.length);
        return isPlain()
                && Arrays.stream(task.thresholds)
                        .allMatch(threshold ->
                                !IntList.contains(threshold.variables(), variable) || threshold.pull(variable) > 0)
                && Arrays.stream(task.operators).noneMatch(operator -> uses(operator, variable));
    }

    private static boolean uses(Operator operator, int variable) {
        Span span = operator.span();
        return (span != null && Arrays.stream(span.limits()).anyMatch(limit -> limit.slope(variable) != 0))
                || Arrays.stream(operator.consequences())
                        .flatMap(effect -> Arrays.stream(effect.changes()))
                        .anyMatch(change -> change.operand().slope(variable) != 0
                                || (change.variable() == variable
                                        && !change.assignment().isAdditive()
                                        && change.assignment() != Assignment.ASSIGN));
    }

    /** Whether times and numbers are read only by preconditions, where nothing negates them again. */
    private boolean isPlain() {
        IntPredicate plain = literal -> literal >> 1 < task.firstThreshold && !windows.governs(literal);
        return Arrays.stream(task.axioms)
                        .allMatch(axiom -> Arrays.stream(axiom.body()).allMatch(plain))
                && Arrays.stream(task.operators)
                        .flatMap(operator -> Arrays.stream(operator.consequences()))
                        .allMatch(effect -> Arrays.stream(effect.condition()).allMatch(plain));
    }

    /** Whether it saw everything within about this much work, and never the goal. */
    boolean refutes(long work) {
        if (task.guessesDurations()
                || (timed.length > 0 && !isPlain())
                || (supplies.length == 0 && timed.length == 0)) {
            return false;
        }
        long until = budget.spent() + work;
        state.copyFrom(new WorldState(task));
        enter(0);
        while (!open.isEmpty()) {
            Label label = open.remove();
            load(label);
            if (state.holdsAll(goal) || budget.spent() > until || space.bytes() > Budget.memory() / 4) {
                return false;
            } else if (fronts.get(label.node()).contains(label)) {
                expand(label);
            }
        }
        return true;
    }

    private void expand(Label label) {
        budget.spend(4L * (state.applicable(applicable) + timedOperators.length));
        for (int operator : timedOperators) {
            if (Arrays.stream(task.operators[operator].precondition())
                    .allMatch(need -> windows.governs(need) || state.holds(need))) {
                applicable.add(operator);
            }
        }
        for (int operator : applicable.toSet()) {
            budget.spend(60L + 2L * state.effort());
            load(label);
            double time = windows.isTurn(operator) ? -1 : happen(operator, label.merits()[0]);
            if (time >= 0) {
                enter(time);
            }
        }
    }

    /** Applies the operator, and returns the earliest time for it; less than 0 if it is not possible. */
    private double happen(int operator, double now) {
        Operator step = task.operators[operator];
        double earliest = now;
        for (int literal : step.precondition()) {
            earliest = (literal & 1) == 0 && task.isRunningFact(literal >> 1)
                    ? Math.max(earliest, ends[literal >> 1])
                    : earliest;
        }
        int started = Arrays.stream(task.adds[operator])
                .filter(fact -> task.isRunningFact(fact) && !state.has(fact))
                .findFirst()
                .orElse(-1);
        if (!state.apply(operator)) {
            return -1;
        }
        // A step that takes no time is given a millisecond.
        long lasts = state.shortest() > 1 ? state.shortest() : 0;
        long time = windows.earliestPossible(operator, (long) earliest, lasts);
        if (started >= 0) {
            ends[started] = time + lasts;
        }
        return time;
    }

    private void load(Label label) {
        space.load(label.node(), state);
        int at = 1;
        for (int variable : supplies) {
            double merit = label.merits()[at++];
            state.values[variable] = Double.isInfinite(merit) ? Double.NaN : -merit;
        }
        for (int fact = state.nextRunning(0); fact >= 0; fact = state.nextRunning(fact + 1)) {
            ends[fact] = label.merits()[at++];
        }
    }

    private WorldState withoutSupplies() {
        Arrays.stream(supplies).forEach(variable -> state.values[variable] = 0);
        return state;
    }

    private void enter(double time) {
        DoubleStream.Builder merits = DoubleStream.builder().add(timed.length == 0 ? 0 : time);
        for (int variable : supplies) {
            merits.add(Double.isNaN(state.values[variable]) ? Double.POSITIVE_INFINITY : -state.values[variable]);
        }
        for (int fact = state.nextRunning(0); fact >= 0; fact = state.nextRunning(fact + 1)) {
            merits.add(timed.length == 0 ? 0 : Math.max(time, ends[fact]));
        }
        int found = space.find(withoutSupplies());
        Label label =
                new Label(found >= 0 ? found : space.add(0, -1), merits.build().toArray());
        if (label.node() == fronts.size()) {
            fronts.add(new ArrayList<>());
        }
        List<Label> front = fronts.get(label.node());
        budget.spend(10L * front.size());
        if (front.stream().noneMatch(other -> other.beats(label))) {
            front.removeIf(label::beats);
            front.add(label);
            open.add(label);
        }
    }
}
