package merlin4j.planning.internal.improve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.Partition;
import merlin4j.planning.internal.search.LongHeap;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/**
 * The operators that only carry something from one place to another, found by their shape: they trade one fact for
 * another of the same predicate. The places that they join form networks, one for each thing that moves.
 */
final class Roads {
    /** For each operator, the place that it leaves and the one that it reaches; -1 if it is no move. */
    final int[] from;

    final int[] to;
    /** For each fact, its network; -1 if it is no place. */
    final int[] network;

    final int[][] places;
    private final Task task;
    private final Budget budget;
    private final int[][] leaving;
    private final int[] indexInNetwork;
    private final double[] @Nullable [] distances;
    private final int[] @Nullable [] arrivals;
    private final LongHeap heap = new LongHeap();
    private final double toll;

    Roads(Task task, Budget budget) {
        this.task = task;
        this.budget = budget;
        from = new int[task.operators.length];
        to = new int[from.length];
        Partition joined = new Partition(task.facts);
        int[][] sources = new int[from.length][];
        BitSet isPlace = new BitSet();
        for (int operator = 0; operator < from.length; operator++) {
            budget.spend(20);
            to[operator] = destination(operator);
            from[operator] = to[operator] < 0 ? -1 : task.deletes[operator][0];
            sources[operator] = to[operator] < 0 ? IntList.NONE : task.deletes[operator];
            if (to[operator] >= 0) {
                joined.join(from[operator], to[operator]);
                isPlace.set(from[operator]);
                isPlace.set(to[operator]);
            }
        }
        leaving = IntList.invert(sources, task.facts);
        network = new int[task.facts];
        Map<Integer, Integer> numbers = new HashMap<>();
        Arrays.setAll(
                network,
                fact -> isPlace.get(fact) ? numbers.computeIfAbsent(joined.root(fact), unseen -> numbers.size()) : -1);
        places = IntList.invert(
                Arrays.stream(network)
                        .mapToObj(one -> one < 0 ? IntList.NONE : new int[] {one})
                        .toArray(int[][]::new),
                numbers.size());
        indexInNetwork = new int[task.facts];
        for (int[] members : places) {
            for (int i = 0; i < members.length; i++) {
                indexInNetwork[members[i]] = i;
            }
        }
        distances = new double[task.facts][];
        arrivals = new int[task.facts][];
        toll = 1e-4 * Math.max(1e-3, Arrays.stream(task.costs).average().orElse(0));
    }

    private int destination(int operator) {
        int[] deletes = task.deletes[operator];
        if (deletes.length == 1
                && task.predicate(deletes[0]) >= 0
                && IntList.contains(task.operators[operator].precondition(), 2 * deletes[0])) {
            for (int fact : task.adds[operator]) {
                if (task.predicate(fact) == task.predicate(deletes[0])) {
                    return fact;
                }
            }
        }
        return -1;
    }

    /** The cost of the cheapest way between two places of one network, whatever else its moves need. */
    double distance(int start, int end) {
        if (distances[start] == null) {
            distances[start] = new double[places[network[start]].length];
            arrivals[start] = search(start, distances[start], operator -> true);
        }
        return distances[start][indexInNetwork[end]];
    }

    /** Applies the moves of a cheapest way to the state and lists them; false if there is none. */
    boolean travel(int start, int end, WorldState state, IntList moves) {
        if (Double.isInfinite(distance(start, end))) {
            return false;
        }
        int first = moves.size();
        if (!trace(Objects.requireNonNull(arrivals[start]), start, end, state, moves)) {
            moves.truncate(first);
            int[] open = search(start, new double[places[network[start]].length], operator -> isOpen(operator, state));
            if (open[indexInNetwork[end]] < 0 || !trace(open, start, end, state, moves)) {
                return false;
            }
        }
        for (int i = first; i < moves.size(); i++) {
            budget.spend(state.effort());
            if (!state.allows(moves.get(i)) || !state.apply(moves.get(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean trace(int[] arrival, int start, int end, WorldState state, IntList moves) {
        if (start == end) {
            return true;
        }
        int first = moves.size();
        for (int place = end; place != start; place = from[moves.get(moves.size() - 1)]) {
            moves.add(arrival[indexInNetwork[place]]);
            if (!isOpen(moves.get(moves.size() - 1), state)) {
                return false;
            }
        }
        moves.reverse(first, moves.size());
        return true;
    }

    /** Whether the move's needs hold, apart from being there and the numbers, which change on the way. */
    private boolean isOpen(int operator, WorldState state) {
        for (int literal : task.operators[operator].precondition()) {
            if (literal != 2 * from[operator] && literal >> 1 < task.firstThreshold && !state.holds(literal)) {
                return false;
            }
        }
        return true;
    }

    /** Dijkstra's algorithm; returns the move by which each place is reached. */
    private int[] search(int start, double[] costs, IntPredicate open) {
        int[] arrival = new int[costs.length];
        Arrays.fill(arrival, -1);
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        costs[indexInNetwork[start]] = 0;
        BitSet settled = new BitSet();
        heap.push(0.0, start);
        while (!heap.isEmpty()) {
            int place = heap.pop();
            if (!settled.get(indexInNetwork[place])) {
                settled.set(indexInNetwork[place]);
                budget.spend(20 + 2L * leaving[place].length);
                for (int operator : leaving[place]) {
                    double cost = costs[indexInNetwork[place]] + task.costs[operator] + toll;
                    int next = indexInNetwork[to[operator]];
                    if (cost < costs[next] && !settled.get(next) && open.test(operator)) {
                        costs[next] = cost;
                        arrival[next] = operator;
                        heap.push(cost, to[operator]);
                    }
                }
            }
        }
        return arrival;
    }
}
