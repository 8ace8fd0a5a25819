package merlin4j.planning.execution.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import merlin4j.reactive.Navigator;

/** Chooses where to look next: the start of the round that is expected to be shortest. */
final class LookOrder {
    /** A look takes about as long as driving this far. */
    private static final double LOOK_METRES = 2;

    private static final int MOST_WEIGHED = 12;

    private final Navigator navigator;
    private final Map<String, Map<String, Double>> distances = new HashMap<>();
    private final String here;

    LookOrder(Navigator navigator, String here) {
        this.navigator = navigator;
        this.here = here;
    }

    private double cost(String from, String to) {
        return LOOK_METRES
                + distances.computeIfAbsent(from, navigator::distancesFrom).getOrDefault(to, Double.POSITIVE_INFINITY);
    }

    boolean reaches(String place) {
        return Double.isFinite(cost(here, place));
    }

    private Comparator<String> byPromise(String from, Map<String, Double> chances) {
        return Comparator.comparingDouble(place -> cost(from, place) / chances.getOrDefault(place, 0.0));
    }

    /** There is at least one place. */
    String first(Map<String, Double> chances) {
        List<String> promising = chances.keySet().stream()
                .sorted(byPromise(here, chances))
                .limit(MOST_WEIGHED)
                .toList();
        return Collections.min(promising, Comparator.comparingDouble(start -> expected(start, promising, chances)));
    }

    /** After the first, each next place is the most promising from the last. */
    private double expected(String start, List<String> places, Map<String, Double> chances) {
        List<String> left = new ArrayList<>(places);
        double driven = 0;
        double expected = 0;
        for (String at = here; !left.isEmpty(); ) {
            String next = left.size() == places.size() ? start : Collections.min(left, byPromise(at, chances));
            driven += cost(at, next);
            expected += driven * chances.getOrDefault(next, 0.0);
            left.remove(next);
            at = next;
        }
        return expected;
    }
}
