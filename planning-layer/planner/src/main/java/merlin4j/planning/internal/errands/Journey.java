package merlin4j.planning.internal.errands;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/** Errands being run one after another, with the travel, the doors and the timed literals put in between. */
final class Journey {
    /** A refill that adds a little is repeated up to this often. */
    private static final int MOST_REPEATS = 20;

    /** Journeys that branched from one another share their earlier steps. */
    private record Steps(@Nullable Steps earlier, int last) {}

    private final Building building;
    private final Task task;
    private final Budget budget;
    private final WorldState initial;
    private final WorldState state;
    private @Nullable Steps steps;
    private int here;
    private int clocksPast;
    private long now;
    private double cost;

    /** Where the traveller is in a dock, the ways are those from before it docked. */
    private @Nullable Ways undocked;

    Journey(Building building, Budget budget) {
        this.building = building;
        this.task = building.task;
        this.budget = budget;
        initial = new WorldState(task);
        state = new WorldState(task);
        here = building.network.position(state);
    }

    private Journey(Journey other) {
        building = other.building;
        task = other.task;
        budget = other.budget;
        initial = other.initial;
        state = new WorldState(task);
        state.copyFrom(other.state);
        steps = other.steps;
        here = other.here;
        clocksPast = other.clocksPast;
        now = other.now;
        cost = other.cost;
        undocked = other.undocked;
    }

    Journey copy() {
        return new Journey(this);
    }

    double cost() {
        return task.countsTime() ? now : cost;
    }

    double fuel() {
        double fuel = 0;
        for (int variable : building.fuels) {
            fuel += state.values[variable];
        }
        return fuel;
    }

    /** What it costs to get to where each errand is run; 0 for one that is run anywhere. */
    IntToDoubleFunction distances() {
        double[] costs = Objects.requireNonNullElseGet(undocked, () -> ways(true))
                .from(here, budget)
                .costs();
        return operator ->
                building.network.from[operator] == Network.NOWHERE ? 0 : costs[building.network.from[operator]];
    }

    /** Here and below, false leaves the journey spoilt. */
    boolean run(int errand) {
        return goTo(building.network.from[errand]) && prepare(errand) && take(errand);
    }

    /** Runs a refill until it adds no more. */
    boolean refill(int operator) {
        if (!goTo(building.network.from[operator])) {
            return false;
        }
        undocked = Objects.requireNonNullElseGet(undocked, () -> ways(true));
        double before = fuel();
        if (!prepare(operator) || !take(operator) || fuel() <= before) {
            return false;
        }
        for (int times = 1; times < MOST_REPEATS; times++) {
            Journey trial = copy();
            if (!trial.take(operator) || trial.fuel() <= fuel()) {
                break;
            }
            take(operator);
        }
        return true;
    }

    /** Goes to where the goal wants it, and lets the remaining time pass. */
    boolean finish() {
        return goTo(building.network.placeAmong(task.goal)) && letPass(Long.MAX_VALUE) && state.holdsAll(task.goal);
    }

    int[] operators() {
        IntList all = new IntList();
        for (Steps at = steps; at != null; at = at.earlier()) {
            all.add(at.last());
        }
        all.reverse(0, all.size());
        return all.toArray();
    }

    /** A way that shuts while it is being driven is replaced by another. */
    private boolean goTo(int place) {
        for (int tries = 0; place != Network.NOWHERE && here != place; tries++) {
            Ways ways = undocked == null ? ways(false) : undocked;
            ways = Double.isFinite(ways.from(here, budget).costs()[place]) ? ways : ways(true);
            undocked = null;
            if (tries > building.windows.clocks.length
                    || Double.isInfinite(ways.from(here, budget).costs()[place])) {
                return false;
            }
            for (int move : ways.moves(here, place, budget)) {
                if (start(move) < 0) {
                    break;
                } else if (!prepare(move) || !take(move)) {
                    return false;
                }
            }
        }
        return true;
    }

    private Ways ways(boolean mayWait) {
        budget.spend(5L * building.gated.length);
        return building.ways(
                move -> building.isPassable(move, state) && (mayWait ? start(move) >= 0 : start(move) == now), initial);
    }

    private long start(int operator) {
        return building.windows.clocks.length == 0
                ? now
                : building.windows.earliestStart(operator, now, building.millis(operator, state));
    }

    /** Sees to what the operator lacks by what can be done on the spot, such as opening a door or leaving a dock. */
    private boolean prepare(int operator) {
        for (int literal : building.needs(operator)) {
            for (int helper : state.holds(literal) ? IntList.NONE : building.doneAt(here)) {
                if (building.gives(helper, literal) && state.holdsAll(building.needs(helper))) {
                    if (!take(helper)) {
                        return false;
                    }
                    break;
                }
            }
        }
        return true;
    }

    boolean take(int operator) {
        long start = start(operator);
        if (start < 0 || !letPass(start) || !apply(operator)) {
            return false;
        }
        now = start + state.shortest() + 1;
        cost += task.costs[operator];
        here = building.network.isMove(operator) ? building.network.to[operator] : here;
        return true;
    }

    private boolean letPass(long time) {
        int[] clocks = building.windows.clocks;
        while (clocksPast < clocks.length && building.windows.time(clocks[clocksPast]) <= time) {
            if (!apply(clocks[clocksPast++])) {
                return false;
            }
        }
        return true;
    }

    private boolean apply(int operator) {
        budget.spend(20);
        steps = new Steps(steps, operator);
        return state.allows(operator) && state.apply(operator);
    }
}
