package merlin4j.navigation.spi;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import org.jspecify.annotations.Nullable;

/** Where the robot is among the waypoints, and where it can go from there. */
final class Whereabouts {
    /** The localiser's error, or the movement after which it reports, in metres. */
    static final double POSE_ERROR = 0.3;

    /** A charger's waypoint is where docking starts, and the charger itself lies up to this far from it. */
    private static final double DOCK_METRES = 2;

    private static final int NEAREST_TRIED = 4;

    /** The edge that the robot is on, in the direction in which it entered it. Off the edges, both are the nearest waypoint. */
    record Leg(String from, String to) {}

    private final WaypointGraph graph;
    private final Base base;
    private final double tolerance;
    private final Runnable changed;
    private Leg leg;
    private @Nullable String place;
    private @Nullable Pose stop;
    private boolean located = true;
    private Floor floor;
    private boolean floorKnown = true;
    private Optional<String> docked = Optional.empty();

    Whereabouts(WaypointGraph graph, Base base, double tolerance, String start, Runnable changed) {
        this.graph = graph;
        this.base = base;
        this.tolerance = tolerance;
        this.changed = changed;
        leg = new Leg(start, start);
        place = start;
        floor = graph.floorOf(start);
    }

    /** The last that was known. */
    Floor floor() {
        return floor;
    }

    boolean knowsFloor() {
        return floorKnown;
    }

    void loseFloor() {
        floorKnown = false;
        if (place != null) {
            comeToRest();
        }
    }

    Optional<String> docked() {
        return docked;
    }

    void setDocked(Optional<String> charger) {
        docked = charger;
        poseCame();
    }

    private boolean isLocated() {
        return floorKnown && base.isLocated();
    }

    Optional<String> place() {
        return Optional.ofNullable(place);
    }

    Leg leg() {
        return leg;
    }

    void setOff(String from, String to) {
        if (!from.equals(Navigator.STOP)) {
            leg = new Leg(from, to);
        } else if (!to.equals(leg.from())) {
            leg = new Leg(leg.from(), to);
        }
        if (!from.equals(to)) {
            leave();
        }
    }

    void leave() {
        place = null;
        changed.run();
    }

    void restAt(String waypoint) {
        leg = new Leg(waypoint, waypoint);
        stop = null;
        place = waypoint;
        floor = graph.floorOf(waypoint);
        floorKnown = true;
        located = true;
        changed.run();
    }

    /** Only the ends of the edge count: another waypoint that is as near may lie behind a wall. */
    void comeToRest() {
        Pose pose = base.pose();
        located = isLocated();
        Stream.of(leg.from(), leg.to())
                .min(Comparator.comparingDouble(end -> graph.get(end).pose().distanceTo(pose)))
                .filter(end -> located && graph.get(end).pose().distanceTo(pose) <= tolerance + 1e-9)
                .ifPresentOrElse(this::restAt, () -> {
                    stop = pose;
                    place = Navigator.STOP;
                    changed.run();
                });
    }

    /** Finds a robot that was not driven to where it is. Without a pose, it is at no real waypoint. */
    void locate() {
        Pose pose = base.pose();
        if (isLocated()) {
            String nearest = graph.names().stream()
                    .filter(name -> graph.floorOf(name).equals(floor))
                    .sorted(Comparator.comparingDouble(
                            name -> graph.get(name).pose().distanceTo(pose)))
                    .limit(NEAREST_TRIED)
                    .min(Comparator.comparingDouble(name -> graph.length(pose, name)))
                    .orElse(leg.from());
            leg = new Leg(nearest, nearest);
        }
        comeToRest();
    }

    /** Places a standing robot anew if its pose has been lost, found or moved. */
    void poseCame() {
        docked = docked.filter(
                charger -> !isLocated() || graph.get(charger).pose().distanceTo(base.pose()) <= DOCK_METRES);
        if (place != null && docked.isPresent() && isLocated()) {
            docked.filter(charger -> !charger.equals(place)).ifPresent(this::restAt);
        } else if (place != null) {
            Pose believed = stop != null ? stop : graph.get(place).pose();
            if (located != isLocated()
                    || (located && believed.distanceTo(base.pose()) > tolerance + (stop != null ? 0 : POSE_ERROR))) {
                locate();
            }
        }
    }

    /** A robot that is lost may be next to any waypoint, so that its plan goes straight to the first that it needs. */
    List<String> neighbours(String waypoint) {
        if (!waypoint.equals(Navigator.STOP)) {
            return graph.neighbours(waypoint);
        } else if (stop == null) {
            return List.of();
        } else if (!located) {
            return graph.names();
        }
        boolean onEdge = !leg.from().equals(leg.to());
        if (onEdge && !graph.isOpen(leg.from(), leg.to())) {
            return List.of(leg.from());
        }
        if (graph.isPassage(leg.from(), leg.to())) {
            // The door must be asked for again, unless the robot is through.
            return List.of(lengthFrom(stop, leg.to()) < lengthFrom(stop, leg.from()) ? leg.to() : leg.from());
        }
        List<String> ahead = onEdge && !graph.isComplete() ? List.of(leg.to()) : graph.neighbours(leg.from());
        return Stream.concat(Stream.of(leg.from()), ahead.stream().filter(next -> !graph.isPassage(leg.from(), next)))
                .toList();
    }

    Map<String, WaypointGraph.Way> ways(String from) {
        return graph.ways(direct(from));
    }

    Map<String, Double> direct(String from) {
        Map<String, Double> direct = new LinkedHashMap<>();
        Pose stopped = stop;
        for (String next : neighbours(from)) {
            direct.put(
                    next,
                    from.equals(Navigator.STOP) && stopped != null
                            ? lengthFrom(stopped, next)
                            : graph.length(from, next));
        }
        if (!from.equals(Navigator.STOP)) {
            direct.put(from, 0.0);
        }
        return direct;
    }

    /** A real robot may stand nearer to a wall than the map allows, and still get away. */
    private double lengthFrom(Pose stopped, String next) {
        double length = located ? graph.length(stopped, next) : Double.POSITIVE_INFINITY;
        return Double.isInfinite(length) && (base.isSensed() || !located)
                ? stopped.distanceTo(graph.get(next).pose())
                : length;
    }

    /** For each waypoint, how much of the way there stands for rides between floors. */
    Map<String, Double> ridden(String from) {
        Map<String, WaypointGraph.Way> ways = ways(from);
        Map<String, Double> ridden = new HashMap<>();
        for (String end : ways.keySet()) {
            for (String at = end;
                    at != null;
                    at = Objects.requireNonNull(ways.get(at)).previous()) {
                String before = Objects.requireNonNullElse(
                        Objects.requireNonNull(ways.get(at)).previous(), from);
                if (graph.isPassage(before, at) && !graph.floorOf(before).equals(graph.floorOf(at))) {
                    ridden.merge(end, graph.length(before, at), Double::sum);
                }
            }
        }
        return ridden;
    }
}
