package merlin4j.navigation.spi;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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

    private final PathFinder paths;
    private final boolean complete;
    private final Map<String, Waypoint> waypoints = new LinkedHashMap<>();
    private final Map<String, Set<String>> edges = new HashMap<>();
    private final Set<Set<String>> blocked = new HashSet<>();
    private final Map<Set<String>, Double> lengths = new HashMap<>();

    /** A {@code complete} graph joins every pair of waypoints that has a path. */
    public WaypointGraph(PathFinder paths, boolean complete) {
        this.paths = paths;
        this.complete = complete;
    }

    PathFinder paths() {
        return paths;
    }

    /** Whether the edges are open or not. */
    public Set<String> joinedTo(String name) {
        return Collections.unmodifiableSet(edges.getOrDefault(name, Set.of()));
    }

    public boolean isComplete() {
        return complete;
    }

    /** Adds or moves a waypoint; throws an {@link IllegalArgumentException} if the robot cannot stand there. */
    public void add(Waypoint waypoint) {
        String name = waypoint.name();
        if (!paths.fits(waypoint.pose())) {
            throw new IllegalArgumentException("the robot does not fit at '" + name
                    + "': on the map it is in or too near an obstacle, or in unknown space");
        }
        if (waypoints.put(name, waypoint) != null) {
            lengths.keySet().removeIf(edge -> edge.contains(name));
        }
        if (complete) {
            joined(name).forEach(other -> joined(other).remove(name));
            joined(name).clear();
            waypoints.values().stream()
                    .filter(other -> !other.name().equals(name) && paths.connects(other.pose(), waypoint.pose()))
                    .forEach(other -> join(other.name(), name));
        }
    }

    /** Throws an {@link IllegalArgumentException} if no path joins them. */
    public void join(String first, String second) {
        if (first.equals(second)
                || !paths.connects(get(first).pose(), get(second).pose())) {
            throw new IllegalArgumentException(
                    first.equals(second)
                            ? "an edge joins two different waypoints"
                            : "the map has no path wide enough for the robot between '" + first + "' and '" + second
                                    + "'");
        }
        joined(first).add(second);
        joined(second).add(first);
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
                Set.of(first, second), edge -> length(get(first).pose(), second));
    }

    double length(Pose from, String to) {
        return paths.path(from, get(to).pose()).map(PathFinder::length).orElse(Double.POSITIVE_INFINITY);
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
