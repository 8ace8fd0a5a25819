package merlin4j.bridge.internal.standin;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import merlin4j.navigation.spi.Floor;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.navigation.spi.WaypointGraph;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.OutsideScript;

/** The closed edges, as a navigation server meets them that is given poses and knows of no waypoint. */
public final class Doors {
    private final WaypointGraph graph;
    private final double tolerance;
    private String origin;

    public Doors(SiteLayout layout, String start) {
        graph = layout.graph();
        tolerance = layout.profile().tolerance();
        origin = start;
    }

    void set(OutsideScript.Door door) {
        graph.setBlocked(door.from(), door.to(), door.closed());
    }

    Pose place(String waypoint) {
        return graph.get(waypoint).pose();
    }

    /** On the floor that the robot is on. */
    Optional<String> waypointAt(Pose pose) {
        return at(pose, graph.floorOf(origin)::equals).findFirst();
    }

    private Stream<String> at(Pose pose, Predicate<Floor> floors) {
        return graph.names().stream()
                .filter(name -> floors.test(graph.floorOf(name)) && place(name).distanceTo(pose) <= tolerance)
                .sorted(Comparator.comparingDouble(name -> place(name).distanceTo(pose)));
    }

    void carriedTo(Pose pose, Predicate<Floor> floors) {
        origin = at(pose, floors)
                .min(Comparator.comparing(name -> !graph.isPassage(origin, name)))
                .orElse(origin);
    }

    /** The waypoint that the robot last reached, or was sent on from. */
    String origin() {
        return origin;
    }

    void passed(String waypoint) {
        origin = waypoint;
    }

    boolean isClosed(String to) {
        return graph.hasEdge(origin, to) && !graph.isOpen(origin, to);
    }

    /** Without declared edges, the server finds its own way round. */
    Optional<String> detour(String to) {
        return graph.joinedTo(to).stream()
                .filter(via -> graph.isComplete() && graph.isOpen(origin, via) && graph.isOpen(via, to))
                .min(Comparator.comparingDouble(
                        via -> place(origin).distanceTo(place(via)) + place(via).distanceTo(place(to))));
    }
}
