package merlin4j.navigation.spi;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import merlin4j.input.spi.Names;
import merlin4j.navigation.Waypoint;
import merlin4j.reactive.Pose;
import org.jspecify.annotations.Nullable;

/** Waypoints, the edges between them, which of those are blocked, and the shortest routes over the rest. */
public final class WaypointGraph {
    /** The way to a waypoint: how long it is, and the waypoint before it unless it is reached directly. */
    record Way(double metres, @Nullable String previous) {}

    /** How long a ride between floors is taken to be, if its edge does not say. */
    private static final Duration USUAL_RIDE = Duration.ofMinutes(1);

    private final Floor usual;
    private final Map<String, Floor> floors = new HashMap<>();
    private final Map<Set<String>, OptionalDouble> passages = new HashMap<>();
    private final boolean complete;
    private final Map<String, Waypoint> waypoints = new LinkedHashMap<>();
    private final Map<String, Set<String>> edges = new HashMap<>();
    private final Set<Set<String>> blocked = new HashSet<>();
    private final Map<Set<String>, Double> lengths = new HashMap<>();

    /** A {@code complete} graph joins every pair of waypoints on one floor that has a path. */
    public WaypointGraph(Floor usual, boolean complete) {
        this.usual = usual;
        this.complete = complete;
    }

    public Floor floorOf(String name) {
        return floors.getOrDefault(name, usual);
    }

    public boolean isPassage(String from, String to) {
        return !passages.isEmpty() && !from.equals(to) && passages.containsKey(Set.of(from, to));
    }

    /** Whether the edges are open or not. */
    public Set<String> joinedTo(String name) {
        return Collections.unmodifiableSet(edges.getOrDefault(name, Set.of()));
    }

    public boolean isComplete() {
        return complete;
    }

    /** Adds or moves a waypoint; throws an {@link IllegalArgumentException} if the robot cannot stand there. */
    public void add(Waypoint waypoint, Floor floor) {
        String name = waypoint.name();
        PathFinder paths = floor.paths();
        if (!paths.fits(waypoint.pose())) {
            throw new IllegalArgumentException("the robot does not fit at '" + name
                    + "': on the map it is in or too near an obstacle, or in unknown space");
        }
        floors.put(name, floor);
        if (waypoints.put(name, waypoint) != null) {
            lengths.keySet().removeIf(edge -> edge.contains(name));
        }
        if (complete) {
            for (String other : List.copyOf(joined(name))) {
                if (!isPassage(name, other)) {
                    joined(other).remove(name);
                    joined(name).remove(other);
                }
            }
            waypoints.values().stream()
                    .filter(other -> !other.name().equals(name)
                            && floorOf(other.name()).equals(floor)
                            && paths.connects(other.pose(), waypoint.pose()))
                    .forEach(other -> join(other.name(), name));
        }
    }

    /** Throws an {@link IllegalArgumentException} if no path joins them. */
    public void join(String first, String second) {
        if (!floorOf(first).equals(floorOf(second))) {
            throw new IllegalArgumentException("'" + first + "' and '" + second
                    + "' are on different floors; write {between: [" + first + ", " + second + "], by: STEPS}");
        }
        if (first.equals(second)
                || !floorOf(first)
                        .paths()
                        .connects(get(first).pose(), get(second).pose())) {
            throw new IllegalArgumentException(
                    first.equals(second)
                            ? "an edge joins two different waypoints"
                            : "the map has no path wide enough for the robot between '" + first + "' and '" + second
                                    + "'");
        }
        joined(first).add(second);
        joined(second).add(first);
    }

    /** Its time counts as the metres that the robot would drive in it. It needs no path, since its body may carry the robot. */
    public void join(Passage passage, double speed) {
        if (passage.first().equals(passage.second())) {
            throw new IllegalArgumentException("an edge joins two different waypoints");
        }
        boolean driven = floorOf(passage.first()).equals(floorOf(passage.second()))
                && Double.isFinite(length(get(passage.first()).pose(), passage.second()));
        passages.put(
                Set.of(passage.first(), passage.second()),
                passage.takes().isEmpty() && driven
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(passage.takes().orElse(USUAL_RIDE).toMillis() / 1000.0 * speed));
        joined(passage.first()).add(passage.second());
        joined(passage.second()).add(passage.first());
    }

    private Set<String> joined(String name) {
        return edges.computeIfAbsent(name, unseen -> new LinkedHashSet<>());
    }

    public Waypoint get(String name) {
        Waypoint waypoint = waypoints.get(name);
        if (waypoint == null) {
            throw new IllegalArgumentException(
                    ("unknown waypoint '" + name + "'. " + Names.suggest(name, waypoints.keySet())).strip());
        }
        return waypoint;
    }

    public boolean has(String name) {
        return waypoints.containsKey(name);
    }

    public List<String> names() {
        return List.copyOf(waypoints.keySet());
    }

    public boolean hasEdge(String first, String second) {
        return edges.getOrDefault(first, Set.of()).contains(second);
    }

    /** Returns whether that changed anything. */
    public boolean setBlocked(String first, String second, boolean isBlocked) {
        if (!hasEdge(first, second)) {
            throw new IllegalArgumentException("no edge joins '" + first + "' and '" + second + "'");
        }
        return isBlocked ? blocked.add(Set.of(first, second)) : blocked.remove(Set.of(first, second));
    }

    public boolean isOpen(String first, String second) {
        return hasEdge(first, second) && (blocked.isEmpty() || !blocked.contains(Set.of(first, second)));
    }

    List<String> neighbours(String name) {
        return edges.getOrDefault(name, Set.of()).stream()
                .filter(other -> isOpen(name, other))
                .toList();
    }

    double length(String first, String second) {
        return lengths.computeIfAbsent(
                Set.of(first, second),
                edge -> passages.getOrDefault(edge, OptionalDouble.empty())
                        .orElseGet(() -> length(get(first).pose(), second)));
    }

    double length(Pose from, String to) {
        return floorOf(to)
                .paths()
                .path(from, get(to).pose())
                .map(PathFinder::length)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Dijkstra's algorithm, from the waypoints that can be reached directly and how far each is. */
    Map<String, Way> ways(Map<String, Double> direct) {
        Map<String, Way> ways = new LinkedHashMap<>();
        direct.forEach((name, metres) -> ways.put(name, new Way(metres, null)));
        ways.values().removeIf(way -> Double.isInfinite(way.metres()));
        if (ways.size() == waypoints.size()) {
            return ways;
        }
        Queue<Map.Entry<String, Way>> open = new PriorityQueue<>(
                Comparator.comparingDouble(entry -> entry.getValue().metres()));
        ways.forEach((name, way) -> open.add(Map.entry(name, way)));
        while (!open.isEmpty()) {
            Map.Entry<String, Way> nearest = open.remove();
            for (String next : neighbours(nearest.getKey())) {
                Way known = ways.get(next);
                double metres = direct.containsKey(next)
                        ? Double.POSITIVE_INFINITY
                        : nearest.getValue().metres() + length(nearest.getKey(), next);
                if (metres < (known == null ? Double.POSITIVE_INFINITY : known.metres())) {
                    Way way = new Way(metres, nearest.getKey());
                    ways.put(next, way);
                    open.add(Map.entry(next, way));
                }
            }
        }
        return ways;
    }
}
