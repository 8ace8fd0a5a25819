package merlin4j.mission.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.spi.Intent;
import merlin4j.reactive.Navigator;

/** Puts work that is open together in an order that keeps its deadlines, and then spares driving. */
final class Tours {
    /** Improving a tour costs the cube of its length. */
    private static final int MOST_IMPROVED = 60;

    /** Forecasts are rough, so work is put behind a later deadline only if it would be in time at this many times the forecast. */
    private static final double CAUTION = 2;

    /** What cannot be reached now goes last. */
    private static final double UNREACHABLE = 1e6;

    record Stop(Intent.Forecast work, double secondsLeft) {}

    private record Cost(int late, double metres) {
        boolean isBelow(Cost other) {
            return late < other.late || (late == other.late && metres < other.metres - 1e-6);
        }
    }

    private final List<Stop> stops;

    /** From each stop, and in the last row from the start, to each stop. */
    private final double[][] metres;

    private final double[][] seconds;

    private Tours(List<Stop> stops, String start, TravelTimes times) {
        this.stops = stops;
        int count = stops.size();
        metres = new double[count + 1][count];
        seconds = new double[count + 1][count];
        for (int from = 0; from <= count; from++) {
            String place = from == count
                    ? start
                    : TravelTimes.end(start, stops.get(from).work());
            for (int to = 0; to < count; to++) {
                Intent.Forecast work = stops.get(to).work();
                metres[from][to] = work.places().isEmpty()
                        ? 0
                        : Math.min(
                                UNREACHABLE, times.metres(place, work.places().get(0)));
                seconds[from][to] = times.seconds(place, work);
            }
        }
    }

    /** The indices of the stops, in the order in which to do them. Ties keep their order. */
    static List<Integer> order(List<Stop> stops, String start, TravelTimes times) {
        Tours tours = new Tours(stops, start, times);
        List<Integer> nearest = tours.bestFrom(tours.nearestFirst());
        if (tours.cost(nearest).late() == 0) {
            return nearest;
        }
        List<Integer> earliest = tours.bestFrom(nearest.stream()
                .sorted(Comparator.comparingDouble(stop -> stops.get(stop).secondsLeft()))
                .toList());
        return tours.cost(earliest).isBelow(tours.cost(nearest)) ? earliest : nearest;
    }

    /** For work that has no deadline, from where the robot stands. */
    static List<Integer> shortest(List<Intent.Forecast> work, Navigator navigator) {
        return order(
                work.stream()
                        .map(one -> new Stop(one, Double.POSITIVE_INFINITY))
                        .toList(),
                navigator.place().orElse(""),
                new TravelTimes(Optional.of(navigator), Double.POSITIVE_INFINITY));
    }

    private List<Integer> nearestFirst() {
        int count = stops.size();
        List<Integer> left = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        List<Integer> tour = new ArrayList<>();
        while (!left.isEmpty()) {
            double[] from = metres[tour.isEmpty() ? count : tour.get(tour.size() - 1)];
            Integer nearest = Collections.min(left, Comparator.comparingDouble(to -> from[to]));
            left.remove(nearest);
            tour.add(nearest);
        }
        return tour;
    }

    /** Moves or turns stretches round for as long as that helps. */
    private List<Integer> bestFrom(List<Integer> tour) {
        return Stream.iterate(Optional.of(tour), Optional::isPresent, last -> last.flatMap(this::improved))
                .flatMap(Optional::stream)
                .reduce(tour, (worse, better) -> better);
    }

    private Optional<List<Integer>> improved(List<Integer> tour) {
        Cost cost = cost(tour);
        for (int from = 0; tour.size() <= MOST_IMPROVED && from < tour.size(); from++) {
            for (int to = from + 2; to <= tour.size(); to++) {
                for (int shift : new int[] {0, 1, -1, 2, -2}) {
                    List<Integer> other = new ArrayList<>(tour);
                    if (shift == 0) {
                        Collections.reverse(other.subList(from, to));
                    } else {
                        Collections.rotate(other.subList(from, to), shift);
                    }
                    if (cost(other).isBelow(cost)) {
                        return Optional.of(other);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Cost cost(List<Integer> tour) {
        int late = 0;
        double length = 0;
        double time = 0;
        double latestDeadline = Double.NEGATIVE_INFINITY;
        int at = tour.size();
        for (int next : tour) {
            double left = stops.get(next).secondsLeft();
            length += metres[at][next];
            time += seconds[at][next];
            late += time * (latestDeadline > left ? CAUTION : 1) > left ? 1 : 0;
            latestDeadline = Math.max(latestDeadline, left);
            at = stops.get(next).work().places().isEmpty() ? at : next;
        }
        return new Cost(late, length);
    }
}
