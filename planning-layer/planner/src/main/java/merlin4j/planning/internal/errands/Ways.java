package merlin4j.planning.internal.errands;

import java.util.Arrays;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.search.LongHeap;
import org.jspecify.annotations.Nullable;

/** The cheapest ways between places, by one set of moves. Those from a place are worked out when first asked for. */
final class Ways {
    /** For each place: the cost of getting there, the time that takes, and the last move. */
    record From(double[] costs, long[] millis, int[] arrivals) {}

    /** Of two ways that cost the same, the one with fewer moves is taken. */
    private static final double TOLL = 1e-6;

    private final Network network;
    private final double[] costs;
    private final long[] millis;
    private final @Nullable From[] known;
    private final long mostKnown;
    private final LongHeap heap = new LongHeap();
    private int count;

    Ways(Network network, double[] costs, long[] millis, long bytes) {
        this.network = network;
        this.costs = costs;
        this.millis = millis;
        known = new From[network.facts.length];
        mostKnown = Math.max(1, bytes / (20L * known.length));
    }

    synchronized From from(int start, Budget budget) {
        From found = known[start];
        if (found == null) {
            if (++count > mostKnown) {
                Arrays.fill(known, null);
                count = 1;
            }
            found = search(start, budget);
            known[start] = found;
        }
        return found;
    }

    /** The moves of a way that exists. */
    int[] moves(int start, int end, Budget budget) {
        int[] arrivals = from(start, budget).arrivals();
        IntList moves = new IntList();
        for (int place = end; place != start; place = network.from[arrivals[place]]) {
            moves.add(arrivals[place]);
        }
        moves.reverse(0, moves.size());
        return moves.toArray();
    }

    /** Dijkstra's algorithm. Its work is not counted, so that no plan depends on what was kept from the last. */
    private From search(int start, Budget budget) {
        budget.check();
        double[] best = new double[known.length];
        long[] times = new long[known.length];
        int[] arrivals = new int[known.length];
        boolean[] settled = new boolean[known.length];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        best[start] = 0;
        heap.push(0.0, start);
        while (!heap.isEmpty()) {
            int place = heap.pop();
            if (!settled[place]) {
                settled[place] = true;
                for (int move : network.leaving[place]) {
                    int next = network.to[move];
                    double cost = best[place] + costs[move] + TOLL;
                    if (cost < best[next] && !settled[next]) {
                        best[next] = cost;
                        times[next] = times[place] + millis[move];
                        arrivals[next] = move;
                        heap.push(cost, next);
                    }
                }
            }
        }
        return new From(best, times, arrivals);
    }
}
