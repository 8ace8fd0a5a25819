package merlin4j.mission.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import merlin4j.executive.spi.Intent;
import merlin4j.reactive.Navigator;

/** How far and how long the ways are, as they stand now. An empty name is a place that is not known. */
final class TravelTimes {
    private final Optional<Navigator> navigator;
    private final double speed;
    private final Map<String, Map<String, Double>> ways = new HashMap<>();

    TravelTimes(Optional<Navigator> navigator, double speed) {
        this.navigator = navigator;
        this.speed = speed;
    }

    /** Infinite if no way is open. */
    double metres(String from, String to) {
        return from.isEmpty() || navigator.isEmpty()
                ? 0
                : ways.computeIfAbsent(from, navigator.get()::distancesFrom).getOrDefault(to, Double.POSITIVE_INFINITY);
    }

    /** For the drives and the stays of the work. A closed way takes no time, since the work will give up its turn. */
    double seconds(String from, Intent.Forecast work) {
        double seconds = work.seconds();
        String at = from;
        for (String next : work.places()) {
            double metres = metres(at, next);
            seconds += Double.isFinite(metres) ? metres / speed : 0;
            at = next;
        }
        return seconds;
    }

    static String end(String from, Intent.Forecast work) {
        return work.places().isEmpty() ? from : work.places().get(work.places().size() - 1);
    }
}
