package merlin4j.planning.internal.errands;

import java.util.Arrays;
import java.util.BitSet;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/**
 * The travel between the stops of a tour: stop 0 is the start, the errands follow, and the last stop is the end. A way
 * through a gate that changes on the tour is good only in some states and at some times.
 */
final class Legs {
    /** The place of each stop; for an errand that is run anywhere, that of the stop before it. */
    private final int[] places;

    private final Building building;
    private final Budget budget;
    private final Ways shortest;
    private final Ways alwaysOpen;
    private final BitSet changing = new BitSet();
    private final Ways.From[] rows;
    private final int[] @Nullable [] gates;

    /** The results of the last {@link #drive}: its cost, when it ends, and for how long it waits and is late. */
    double cost;

    long arrival;
    long waited;
    long late;

    /** {@code states} are those that the errands pass through in their first order. */
    Legs(Building building, int[] places, WorldState[] states, Budget budget) {
        this.building = building;
        this.places = places;
        this.budget = budget;
        BitSet everOpen = new BitSet();
        budget.spend(5L * building.gated.length * states.length);
        for (int move : building.gated) {
            long open = Arrays.stream(states)
                    .filter(state -> building.isPassable(move, state))
                    .count();
            everOpen.set(move, open > 0);
            changing.set(move, open > 0 && (open < states.length || building.isTimed(move)));
        }
        shortest = building.ways(everOpen::get, states[0]);
        alwaysOpen = building.ways(move -> everOpen.get(move) && !changing.get(move), states[0]);
        rows = new Ways.From[places.length - 1];
        Arrays.setAll(rows, stop -> shortest.from(places[stop], budget));
        gates = new int[changing.isEmpty() ? 0 : places.length * places.length][];
    }

    /** The least that a leg can cost. */
    double distance(int from, int to) {
        return places[to] == Network.NOWHERE ? 0 : rows[from].costs()[places[to]];
    }

    /** Times are multiplied by {@code pace}. Returns false if there is no way. */
    boolean drive(int from, int to, WorldState state, long now, double pace) {
        cost = distance(from, to);
        waited = 0;
        late = 0;
        arrival = now;
        if (cost == 0 || Double.isInfinite(cost)) {
            return cost == 0;
        }
        long[] millis = rows[from].millis();
        boolean open = true;
        for (int move : gates(from, to)) {
            budget.spend(10);
            long there = now + waited + (long) (pace * millis[building.network.from[move]]);
            long start = building.windows.earliestStart(move, there, building.millis(move, state));
            open &= building.isPassable(move, state);
            waited += Math.max(0, start - there);
            late += Math.max(0, -start);
        }
        if (!open || waited + late > 0) {
            Ways.From round = alwaysOpen.from(places[from], budget);
            if (Double.isFinite(round.costs()[places[to]])) {
                cost = round.costs()[places[to]];
                millis = round.millis();
                waited = 0;
                late = 0;
            } else if (!open) {
                late += millis[places[to]];
            }
        }
        arrival = now + waited + (long) (pace * millis[places[to]]);
        return true;
    }

    private int[] gates(int from, int to) {
        if (gates.length == 0) {
            return IntList.NONE;
        }
        int leg = from * places.length + to;
        if (gates[leg] == null) {
            gates[leg] = Arrays.stream(shortest.moves(places[from], places[to], budget))
                    .filter(changing::get)
                    .toArray();
        }
        return gates[leg];
    }
}
