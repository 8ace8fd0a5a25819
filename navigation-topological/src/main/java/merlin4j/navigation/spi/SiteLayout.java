package merlin4j.navigation.spi;

import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;
import static merlin4j.input.spi.Shape.listOf;
import static merlin4j.input.spi.Shape.mapOf;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Limit;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Shape;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Site;
import merlin4j.navigation.Waypoint;
import merlin4j.navigation.internal.GridPathFinder;
import merlin4j.navigation.internal.WaypointReader;

/** A site as one size of robot can drive it. The path finder is the costly part, so graphs share it. */
public record SiteLayout(Site site, RobotProfile profile, PathFinder paths) {
    /** What {@link #read} reads under {@code world}. */
    public static final Section KEYS = Section.named("world")
            .key("map", TEXT, "A Nav2 map's YAML file.")
            .required("waypoints", anyOf(TEXT, mapOf(WaypointReader.KEYS)))
            .key("edges", listOf(new Shape.Pair(TEXT)));

    private static final Limit PAIRS = Limit.of(25_000_000, "pairs of waypoints", 200);

    public static SiteLayout of(Site site, RobotProfile profile) {
        return new SiteLayout(site, profile, pathFinder(site.map(), profile));
    }

    private static PathFinder pathFinder(Optional<OccupancyMap> map, RobotProfile profile) {
        return map.<PathFinder>map(grid -> new GridPathFinder(grid, profile)).orElse(PathFinder.STRAIGHT);
    }

    /** Reads {@code map}, {@code waypoints} and {@code edges}, and checks each waypoint and edge against the map. */
    public static SiteLayout read(Yaml world, RobotProfile profile, Diagnostics diagnostics) {
        Optional<OccupancyMap> map =
                world.find("map").flatMap(file -> diagnostics.attempt(() -> OccupancyMap.read(file.file())));
        List<WaypointReader.Located> located = WaypointReader.read(world.get("waypoints"), diagnostics);
        if (located.isEmpty()) {
            throw world.get("waypoints").error("a world needs at least one waypoint");
        }
        if (world.items("edges").isEmpty() && (long) located.size() * located.size() > PAIRS.most()) {
            throw world.get("waypoints")
                    .position()
                    .error(PAIRS.passedBy("the world"), "Without 'edges', every pair is joined. List the edges.");
        }
        PathFinder paths = pathFinder(map, profile);
        WaypointGraph graph = new WaypointGraph(paths, false);
        located.forEach(one -> diagnostics.check(() -> at(one.place(), () -> graph.add(one.waypoint()))));
        List<Waypoint> waypoints =
                located.stream().map(WaypointReader.Located::waypoint).toList();
        Set<String> names = waypoints.stream().map(Waypoint::name).collect(Collectors.toSet());
        List<List<String>> edges =
                diagnostics.each(world.find("edges").map(Yaml::list).orElse(List.of()), item -> {
                    List<String> edge = edge(item, names);
                    if (edge.stream().allMatch(graph::has)) {
                        at(item, () -> graph.join(edge.get(0), edge.get(1)));
                    }
                    return edge;
                });
        return new SiteLayout(new Site(map, waypoints, edges), profile, paths);
    }

    public static List<String> edge(Yaml item, Collection<String> waypoints) {
        if (!item.isList() || item.list().size() != 2) {
            throw item.error("an edge is a pair such as [hall, kitchen]");
        }
        return item.list().stream().map(end -> waypoint(end, waypoints)).toList();
    }

    public static String waypoint(Yaml name, Collection<String> waypoints) {
        return name.among("waypoint", waypoints);
    }

    private static void at(Yaml place, Runnable change) {
        try {
            change.run();
        } catch (IllegalArgumentException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }

    /** Whether a document is a file of waypoints, ours or MERLIN2's. */
    public static boolean listsWaypoints(Yaml document) {
        return WaypointReader.merlin2List(document).isPresent()
                || document.fields().stream().anyMatch(field -> isPose(field.value()));
    }

    private static boolean isPose(Yaml value) {
        return value.isMap()
                && value.find("x").isPresent()
                && value.find("y").filter(y -> !y.isList()).isPresent();
    }

    public List<String> names() {
        return site.waypoints().stream().map(Waypoint::name).toList();
    }

    /** A graph of its own for one robot, with every edge open. */
    public WaypointGraph graph() {
        WaypointGraph graph = new WaypointGraph(paths, site.edges().isEmpty());
        site.waypoints().forEach(graph::add);
        site.edges().forEach(edge -> graph.join(edge.get(0), edge.get(1)));
        return graph;
    }

    /** Throws an {@link IndexOutOfBoundsException} for a name that is not among {@link #names}. */
    public Waypoint waypoint(String name) {
        return site.waypoints().get(names().indexOf(name));
    }
}
