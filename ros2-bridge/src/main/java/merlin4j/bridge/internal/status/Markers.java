package merlin4j.bridge.internal.status;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.mission.Robot;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.WaypointGraph;
import merlin4j.reactive.Event;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosException;
import merlin4j.ros2.TopicPublisher;

/** Waypoints, edges and the planned route, for RViz. It belongs to the event loop. */
public final class Markers {
    private static final Duration SETTLE = Duration.ofMillis(100);
    /** Among more waypoints that are all joined, the edges would hide the map. */
    private static final int MOST_ALL_JOINED = 12;

    private static final int MOST_NAMES = 2000;
    private static final int LINE_STRIP = 4;
    private static final int LINE_LIST = 5;
    private static final int SPHERE_LIST = 7;
    private static final int TEXT = 9;
    private static final int DELETE = 2;

    private enum Colour {
        WHITE(1, 1, 1),
        BLUE(0.2, 0.5, 1),
        GREY(0.6, 0.6, 0.6),
        RED(0.9, 0.1, 0.1),
        GREEN(0.1, 0.8, 0.3);

        private final double red;
        private final double green;
        private final double blue;

        Colour(double red, double green, double blue) {
            this.red = red;
            this.green = green;
            this.blue = blue;
        }
    }

    private final ServerNode server;
    private final TopologicalNavigator navigator;
    private final WaypointGraph graph;
    private final String frame;
    private final TopicPublisher topic;
    private final List<String> steps = new ArrayList<>();
    private List<Map<String, ?>> layout = List.of();
    private boolean due;

    private Markers(ServerNode server, TopologicalNavigator navigator, String frame) {
        this.server = server;
        this.navigator = navigator;
        this.frame = frame;
        graph = navigator.graph();
        topic = server.topic("~/markers", "visualization_msgs/MarkerArray", Qos.TRANSIENT_LOCAL);
    }

    public static void offer(ServerNode server, Robot robot, TopologicalNavigator navigator, String frame) {
        Markers markers = new Markers(server, navigator, frame);
        navigator.watch(news -> {
            markers.layout = news == Navigator.News.LAYOUT ? List.of() : markers.layout;
            markers.changed();
        });
        robot.events().subscribe((time, event) -> markers.follow(event));
        markers.changed();
    }

    private void follow(Event event) {
        if (event instanceof Event.PlanFound
                || event instanceof Event.GoalFinished
                || event instanceof Event.GoalSuspended) {
            steps.clear();
            steps.addAll(event instanceof Event.PlanFound plan ? plan.steps() : List.of());
            changed();
        } else if (event instanceof Event.StepFinished step) {
            steps.remove(step.step());
        }
    }

    private void changed() {
        if (!due) {
            due = true;
            server.loop().after(SETTLE, this::publish);
        }
    }

    private void publish() {
        due = false;
        layout = layout.isEmpty() ? layout() : layout;
        try {
            topic.publish(topic.type()
                    .create()
                    .with(
                            "markers",
                            Stream.concat(
                                            layout.stream(),
                                            Stream.of(marker("route", 0, LINE_STRIP, 0.06, Colour.GREEN, route())))
                                    .toList()));
        } catch (RosException tooLarge) {
            // The markers are only an aid, and a building of that size is not drawn in RViz.
            due = true;
            server.warnings().accept("the markers are not published: " + tooLarge.getMessage());
        }
    }

    private List<Map<String, ?>> layout() {
        List<String> names = graph.names();
        List<Pose> open = new ArrayList<>();
        List<Pose> closed = new ArrayList<>();
        List<Map<String, ?>> markers = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String from = names.get(i);
            for (String to : graph.joinedTo(from)) {
                if (from.compareTo(to) < 0
                        && (!graph.isOpen(from, to) || !graph.isComplete() || names.size() <= MOST_ALL_JOINED)) {
                    (graph.isOpen(from, to) ? open : closed).addAll(List.of(place(from), place(to)));
                }
            }
            if (i < MOST_NAMES) {
                Map<String, Object> label = marker("names", i, TEXT, 0.25, Colour.WHITE, List.of());
                label.putAll(Map.of(
                        "text",
                        from,
                        "action",
                        0,
                        "pose.position",
                        Map.of("x", place(from).x(), "y", place(from).y(), "z", 0.4)));
                markers.add(label);
            }
        }
        markers.add(marker(
                "waypoints",
                0,
                SPHERE_LIST,
                0.2,
                Colour.BLUE,
                names.stream().map(this::place).toList()));
        markers.add(marker("edges", 0, LINE_LIST, 0.02, Colour.GREY, open));
        markers.add(marker("blocked", 0, LINE_LIST, 0.04, Colour.RED, closed));
        return markers;
    }

    private Pose place(String name) {
        return graph.get(name).pose();
    }

    /** From the robot through the rest of its drive, and then to the last waypoint that each step of the plan names. */
    private List<Pose> route() {
        List<Pose> route = new ArrayList<>(List.of(navigator.pose()));
        Stream.concat(
                        navigator.ahead().stream(),
                        steps.stream()
                                .flatMap(step -> Arrays.stream(step.split("[() ]+", -1))
                                        .skip(2)
                                        .filter(graph::has)
                                        .reduce((first, second) -> second)
                                        .stream()))
                .map(this::place)
                .forEach(stop -> {
                    if (!stop.equals(route.get(route.size() - 1))) {
                        route.add(stop);
                    }
                });
        return route.size() > 1 ? route : List.of();
    }

    /** RViz complains of a line without points, so that is deleted instead. */
    private Map<String, Object> marker(String group, int id, int type, double size, Colour colour, List<Pose> points) {
        return new HashMap<>(Map.of(
                "header.frame_id",
                frame,
                "ns",
                group,
                "id",
                id,
                "type",
                type,
                "action",
                points.isEmpty() ? DELETE : 0,
                "scale",
                type == TEXT
                        ? Map.of("z", size)
                        : type == SPHERE_LIST ? Map.of("x", size, "y", size, "z", size) : Map.of("x", size),
                "color",
                Map.of("r", colour.red, "g", colour.green, "b", colour.blue, "a", 1),
                "points",
                points.stream()
                        .map(point -> Map.of("x", point.x(), "y", point.y()))
                        .toList()));
    }
}
