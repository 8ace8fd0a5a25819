package merlin4j.planning.internal.errands;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.search.LongHeap;

/**
 * Orders a tour by simulated annealing. Each change puts a stop next to one near it, by swapping two stretches or by
 * reversing one, and is tried out only if the legs that it cuts and joins give it a chance.
 */
final class Annealing {
    private static final int NEIGHBOURS = 10;
    private static final int SHORT_STRETCH = 4;
    private static final int TRIES_PER_STOP = 1500;
    private static final long MOST_WORK = 120_000_000;

    /** The temperature falls between these shares of the distance from a stop to those near it. */
    private static final double HOT = 0.4;

    private static final double COLD = 0.02;

    private static final double LEAST_LATENESS = 0.001;
    private static final double MOST_LATENESS = 100;

    private final Tour tour;
    private final Budget budget;
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[][] near;
    private final int[] positions;

    /** By how much the change that is being tried may add to the cost. */
    private double allowed;

    Annealing(Tour tour, Budget budget) {
        this.tour = tour;
        this.budget = budget;
        positions = IntStream.range(0, tour.size).toArray();
        near = new int[tour.size - 1][];
        Arrays.setAll(near, this::nearest);
    }

    private int[] nearest(int stop) {
        LongHeap heap = new LongHeap();
        for (int other = 1; other < tour.size - 1; other++) {
            if (other != stop) {
                heap.push(tour.legs.distance(stop, other), other);
            }
        }
        budget.spend(10L * tour.size);
        return IntStream.generate(heap::pop)
                .limit(Math.min(NEIGHBOURS, heap.size()))
                .toArray();
    }

    /** About how much work it is to order so many errands. */
    static long work(int errands) {
        return Math.min(MOST_WORK, 100L * tries(errands));
    }

    private static int tries(int errands) {
        return errands * Math.min(TRIES_PER_STOP, 20 * errands);
    }

    /** The cheapest order that it met and that is in time; failing that, its last. There must be two errands. */
    int[] run() {
        double scale = IntStream.range(0, near.length)
                .mapToDouble(stop -> tour.legs.distance(stop, near[stop][near[stop].length / 2]))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        int tries = tries(tour.size - 2);
        long start = budget.spent();
        int[] best = tour.errands();
        double least = tour.isInTime() ? tour.cost() : Double.POSITIVE_INFINITY;
        tour.lateness = 1;
        double temperature = 0;
        double done = 0;
        for (int i = 0; done < 1 && Double.isFinite(tour.cost()); i++) {
            budget.spend(30);
            if (i % 16 == 0) {
                done = Math.max((double) i / tries, (double) (budget.spent() - start) / MOST_WORK);
                temperature = scale * HOT * StrictMath.pow(COLD / HOT, done);
            }
            if (i % 64 == 0) {
                // Lateness weighs just enough for the tour to be in time about half of the while.
                tour.lateness = Math.max(
                        LEAST_LATENESS, Math.min(MOST_LATENESS, tour.lateness * (tour.isInTime() ? 0.98 : 1.02)));
            }
            allowed = temperature * random.nextExponential();
            if (change() && tour.isInTime() && tour.cost() < least) {
                least = tour.cost();
                best = tour.errands();
            }
        }
        return Double.isFinite(least) ? best : tour.errands();
    }

    private boolean change() {
        int cut = random.nextInt(1, tour.size);
        int next =
                random.nextInt(tour.isInTime() ? 8 : 3) == 0 ? random.nextInt(1, tour.size - 1) : neighbourOf(cut - 1);
        int kind = random.nextInt(4);
        if (kind == 0) {
            return next > cut ? reverse(cut, next + 1) : reverse(next + 1, cut);
        }
        int stretch = random.nextInt(1, SHORT_STRETCH + 1);
        if (next > cut) {
            return swap(cut, next, kind == 1 ? neighbourOf(next - 1) : Math.min(tour.size - 1, next + stretch));
        }
        return swap(next, kind == 1 ? neighbourOf(next - 1) : cut - stretch, cut);
    }

    /** The position of a stop near the one at this position. */
    private int neighbourOf(int position) {
        int[] stops = near[tour.stopAt(position)];
        return positions[stops[random.nextInt(stops.length)]];
    }

    private double leg(int from, int to) {
        return tour.legs.distance(tour.stopAt(from), tour.stopAt(to));
    }

    private boolean reverse(int from, int to) {
        return to - from > 1
                && hasChance(leg(from - 1, to - 1) + leg(from, to) - leg(from - 1, from) - leg(to - 1, to))
                && attempt(from, to, at -> from + to - 1 - at);
    }

    /** Swaps the stretches on either side of {@code middle}. */
    private boolean swap(int from, int middle, int to) {
        return from < middle
                && middle < to
                && hasChance(leg(from - 1, middle)
                        + leg(to - 1, from)
                        + leg(middle - 1, to)
                        - leg(from - 1, from)
                        - leg(middle - 1, middle)
                        - leg(to - 1, to))
                && attempt(from, to, at -> at < from + to - middle ? at + middle - from : at + middle - to);
    }

    private boolean hasChance(double longer) {
        return longer - tour.strain() <= allowed;
    }

    private boolean attempt(int from, int to, IntUnaryOperator source) {
        if (!(tour.tryOut(from, to, source) - tour.cost() <= allowed)) {
            return false;
        }
        tour.accept();
        for (int at = from; at < to; at++) {
            positions[tour.stopAt(at)] = at;
        }
        return true;
    }
}
