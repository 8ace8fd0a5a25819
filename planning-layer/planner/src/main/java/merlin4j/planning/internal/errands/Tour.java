package merlin4j.planning.internal.errands;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/**
 * Errands in an order, and what that order costs. A stretch of it can be changed on trial; a change is possible if each
 * errand still has what it needs, and the stretch leaves the same state as before. Lateness only costs.
 */
final class Tour {
    /** How things stand after each stop of an order. */
    private static final class Progress {
        final int[] stops;
        final WorldState[] states;
        final long[] times;
        final long[] late;
        final double[] travel;
        final long[] waited;

        Progress(Task task, int size) {
            stops = IntStream.range(0, size).toArray();
            states = Stream.generate(() -> new WorldState(task)).limit(size).toArray(WorldState[]::new);
            times = new long[size];
            late = new long[size];
            travel = new double[size];
            waited = new long[size];
        }

        void copy(Progress other, int from, int to) {
            System.arraycopy(other.times, from, times, from, to - from);
            System.arraycopy(other.late, from, late, from, to - from);
            System.arraycopy(other.travel, from, travel, from, to - from);
            System.arraycopy(other.waited, from, waited, from, to - from);
        }
    }

    final Legs legs;

    /** With the start and the end. */
    final int size;

    private final Building building;
    private final Task task;
    private final Budget budget;
    private final int[] errands;
    private final double pace;
    private final Progress current;
    private final Progress trial;

    /** What a millisecond is worth in the task's costs. */
    private final double worth;

    /** A second late weighs as much as so many seconds of travel. */
    double lateness;

    private int changedFrom;
    private int changedTo;

    /** The errands must work in the order given. Travel is taken to last {@code pace} times its own time. */
    Tour(Building building, Task task, int[] errands, double pace, Budget budget) {
        this.building = building;
        this.task = task;
        this.errands = errands;
        this.pace = pace;
        this.budget = budget;
        size = errands.length + 2;
        current = new Progress(task, size);
        trial = new Progress(task, size);
        int[] places = new int[size];
        places[0] = building.network.position(current.states[0]);
        for (int stop = 1; stop < size; stop++) {
            current.states[stop].copyFrom(current.states[stop - 1]);
            if (stop <= errands.length) {
                current.states[stop].apply(errands[stop - 1]);
                int place = building.network.from[errands[stop - 1]];
                places[stop] = place == Network.NOWHERE ? places[stop - 1] : place;
            }
        }
        places[size - 1] = building.network.placeAmong(task.goal);
        legs = new Legs(building, places, current.states, budget);
        int move = Arrays.stream(building.network.leaving)
                .flatMapToInt(Arrays::stream)
                .findFirst()
                .orElseThrow();
        worth = Math.max(1e-9, task.costs[move] / building.millis(move, current.states[0]));
        if (Double.isFinite(tryOut(1, size - 1, position -> position))) {
            accept();
        } else {
            current.travel[size - 1] = Double.POSITIVE_INFINITY;
        }
    }

    int stopAt(int position) {
        return current.stops[position];
    }

    double cost() {
        return current.travel[size - 1] + strain();
    }

    /** The part of the cost that comes from waiting and lateness. */
    double strain() {
        return strain(current);
    }

    private double strain(Progress order) {
        return worth * (lateness * order.late[size - 1] + (task.countsTime() ? order.waited[size - 1] : 0));
    }

    boolean isInTime() {
        return current.late[size - 1] == 0;
    }

    int[] errands() {
        return Arrays.stream(current.stops, 1, size - 1)
                .map(stop -> errands[stop - 1])
                .toArray();
    }

    /**
     * The cost if the positions from {@code from} up to {@code to} took their stops from where {@code source} says;
     * infinite if that is not possible.
     */
    double tryOut(int from, int to, IntUnaryOperator source) {
        changedFrom = from;
        changedTo = to;
        WorldState before = current.states[from - 1];
        for (int at = from; at < to; at++) {
            trial.stops[at] = current.stops[source.applyAsInt(at)];
            int errand = errands[trial.stops[at] - 1];
            budget.spend(10);
            if (!before.holdsAll(building.needs(errand))) {
                return Double.POSITIVE_INFINITY;
            }
            budget.spend(before.effort());
            trial.states[at].copyFrom(before);
            before = trial.states[at];
            if (!before.apply(errand)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        trial.copy(current, from - 1, from);
        return before.resembles(current.states[to - 1])
                        && IntStream.range(from, size).allMatch(this::arrive)
                ? trial.travel[size - 1] + strain(trial)
                : Double.POSITIVE_INFINITY;
    }

    private boolean arrive(int at) {
        Progress before = at > changedFrom && at <= changedTo ? trial : current;
        int stop = (at < changedTo ? trial : current).stops[at];
        WorldState state = before.states[at - 1];
        budget.spend(8);
        if (!legs.drive(before.stops[at - 1], stop, state, trial.times[at - 1], pace)) {
            return false;
        }
        long waited = legs.waited;
        long late = legs.late;
        trial.times[at] = legs.arrival;
        if (at < size - 1 && building.windows.clocks.length > 0) {
            long lasts = building.millis(errands[stop - 1], state);
            long start = building.windows.earliestStart(errands[stop - 1], legs.arrival, lasts);
            waited += Math.max(0, start - legs.arrival);
            late += Math.max(0, -start);
            trial.times[at] = Math.max(start, legs.arrival) + lasts;
        }
        trial.late[at] = trial.late[at - 1] + late;
        trial.travel[at] = trial.travel[at - 1] + legs.cost;
        trial.waited[at] = trial.waited[at - 1] + waited;
        return true;
    }

    /** Makes the last trial the order. */
    void accept() {
        for (int at = changedFrom; at < changedTo; at++) {
            WorldState old = current.states[at];
            current.states[at] = trial.states[at];
            trial.states[at] = old;
            current.stops[at] = trial.stops[at];
        }
        current.copy(trial, changedFrom, size);
    }
}
