package merlin4j.mission.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import merlin4j.executive.spi.Intent;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Skill;

/** Puts work that is due together in an order that spares driving. */
final class Tours {
    /** Improving a tour costs the cube of its length. */
    private static final int MOST_IMPROVED = 60;

    /** Work that may change places with its equals of the same {@code group}. */
    record Errand(String group, Skill<Intent.Forecast> forecast) {}

    private final double[][] metres;

    private Tours(double[][] metres) {
        this.metres = metres;
    }

    /** The indices of the forecasts, in the order in which to do them. Those that go nowhere come first, and ties keep their order. */
    static List<Integer> order(List<Intent.Forecast> forecasts, Navigator navigator) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, forecasts.size())
                .filter(i -> forecasts.get(i).places().isEmpty())
                .boxed()
                .toList());
        List<Integer> driven = IntStream.range(0, forecasts.size())
                .filter(i -> !forecasts.get(i).places().isEmpty())
                .boxed()
                .toList();
        Map<String, Map<String, Double>> ways = new HashMap<>();
        int count = driven.size();
        double[][] metres = new double[count + 1][count];
        for (int from = 0; from <= count; from++) {
            List<String> places = from == count
                    ? navigator.place().stream().toList()
                    : forecasts.get(driven.get(from)).places();
            Map<String, Double> distances = places.isEmpty()
                    ? Map.of()
                    : ways.computeIfAbsent(places.get(places.size() - 1), navigator::distancesFrom);
            // What cannot be reached now goes last.
            Arrays.setAll(
                    metres[from],
                    to -> distances.getOrDefault(
                            forecasts.get(driven.get(to)).places().get(0), 1e6));
        }
        new Tours(metres).shortest().forEach(stop -> order.add(driven.get(stop)));
        return order;
    }

    /** Always to the nearest, and then moving or turning stretches round for as long as that helps. */
    private List<Integer> shortest() {
        int count = metres.length - 1;
        List<Integer> left = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        List<Integer> tour = new ArrayList<>();
        while (!left.isEmpty()) {
            double[] from = metres[tour.isEmpty() ? count : tour.get(tour.size() - 1)];
            Integer nearest = Collections.min(left, Comparator.comparingDouble(to -> from[to]));
            left.remove(nearest);
            tour.add(nearest);
        }
        for (Optional<List<Integer>> better = improved(tour); better.isPresent(); better = improved(tour)) {
            tour = better.get();
        }
        return tour;
    }

    private Optional<List<Integer>> improved(List<Integer> tour) {
        double length = length(tour);
        for (int from = 0; tour.size() <= MOST_IMPROVED && from < tour.size(); from++) {
            for (int to = from + 2; to <= tour.size(); to++) {
                for (int shift : new int[] {0, 1, -1, 2, -2}) {
                    List<Integer> other = new ArrayList<>(tour);
                    if (shift == 0) {
                        Collections.reverse(other.subList(from, to));
                    } else {
                        Collections.rotate(other.subList(from, to), shift);
                    }
                    if (length(other) < length - 1e-6) {
                        return Optional.of(other);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private double length(List<Integer> tour) {
        double length = 0;
        int at = tour.size();
        for (int next : tour) {
            length += metres[at][next];
            at = next;
        }
        return length;
    }
}
