package merlin4j.navigation.spi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The way to one waypoint over open edges. It is kept, since searching again at every stop would cost the whole graph each time. */
final class Route {
    final String target;
    /** A door that has been asked for. */
    final Optional<TopologicalNavigator.Crossing> open;

    private final Whereabouts whereabouts;
    private List<String> known = List.of();

    Route(String target, Optional<TopologicalNavigator.Crossing> open, Whereabouts whereabouts) {
        this.open = open;
        this.target = target;
        this.whereabouts = whereabouts;
    }

    void forget() {
        known = List.of();
    }

    /** The waypoints after this place, ending with the target; none if no way is open. */
    List<String> stopsFrom(String place) {
        if (place.equals(target) || whereabouts.neighbours(place).contains(target)) {
            return List.of(target);
        }
        int index = known.indexOf(place);
        if (index < 0) {
            Map<String, WaypointGraph.Way> ways = whereabouts.ways(place);
            Deque<String> found = new ArrayDeque<>();
            for (String at = ways.containsKey(target) ? target : null;
                    at != null;
                    at = Objects.requireNonNull(ways.get(at)).previous()) {
                found.push(at);
            }
            known = List.copyOf(found);
        }
        return known.subList(index + 1, known.size());
    }
}
