package merlin4j.bridge.internal.offer;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import merlin4j.bridge.internal.Poses;
import merlin4j.input.spi.Names;
import merlin4j.navigation.Waypoint;
import merlin4j.navigation.spi.Floor;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.WaypointGraph;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Pose;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.Message;

/** MERLIN2's waypoint navigation over the robot's navigator. A robot without a world only keeps the list. */
public final class WaypointServices {
    private final Optional<TopologicalNavigator> navigator;
    private final WaypointGraph graph;

    private WaypointServices(Optional<TopologicalNavigator> navigator) {
        this.navigator = navigator;
        this.graph =
                navigator.map(TopologicalNavigator::graph).orElseGet(() -> new WaypointGraph(Floor.OPEN_GROUND, false));
    }

    public static void offer(ServerNode server, Optional<TopologicalNavigator> navigator, SharedPorts ports) {
        WaypointServices places = new WaypointServices(navigator);
        server.service(
                "add_wp",
                "waypoint_navigation_msgs/AddWp",
                (request, reply) -> reply.with("overwrite", places.add(request.message("wp"))));
        server.service("get_wp", "waypoint_navigation_msgs/GetWp", (request, reply) -> {
            String name = Names.fold(request.text("wp_id"));
            return places.graph.has(name) ? reply.with("wp", places.fields(name)) : reply;
        });
        server.service(
                "get_wps",
                "waypoint_navigation_msgs/GetWps",
                (request, reply) -> reply.with(
                        "wps", places.graph.names().stream().map(places::fields).toList()));
        server.task(
                "navigate_to_wp",
                "waypoint_navigation_msgs/NavigateToWp",
                ActionServer.Policy.REPLACE,
                goal -> ports.of(scope -> scope.navigate(goal.text("wp_id"))));
    }

    private Map<String, ?> fields(String name) {
        return Map.of("id", name, "pose", Poses.fields(graph.get(name).pose()));
    }

    /** The message has no edges, so a new waypoint is joined to the nearest. */
    private boolean add(Message message) {
        Pose pose = Poses.read(message.message("pose"));
        try {
            Waypoint waypoint = new Waypoint(message.text("id"), pose.x(), pose.y(), OptionalDouble.of(pose.yaw()));
            boolean known = graph.has(waypoint.name());
            List<String> nearest = graph.names().stream()
                    .filter(name -> !known)
                    .min(Comparator.comparingDouble(
                            name -> graph.get(name).pose().distanceTo(pose)))
                    .stream()
                    .toList();
            navigator.ifPresentOrElse(
                    real -> real.addWaypoint(waypoint, nearest), () -> graph.add(waypoint, Floor.OPEN_GROUND));
            return known;
        } catch (IllegalArgumentException e) {
            throw new AbortException(Cause.ERROR, "refused: " + e.getMessage());
        }
    }
}
