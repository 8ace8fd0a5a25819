package merlin4j.navigation.spi;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Site;
import merlin4j.navigation.Waypoint;
import merlin4j.navigation.internal.SiteReader;
import merlin4j.navigation.internal.WaypointReader;

/**
 * A site as one size of robot can drive it. The path finders are the costly part, so graphs share them.
 *
 * @param site with the first floor's map, the waypoints of all floors, and the edges that are simply driven
 */
public record SiteLayout(
        Site site,
        RobotProfile profile,
        List<Floor> floors,
        Map<String, Floor> floorOfWaypoint,
        List<Passage> passages) {
    /** What {@link #read} reads under {@code world}. */
    public static final Section KEYS = SiteReader.KEYS;

    public static SiteLayout of(Site site, RobotProfile profile) {
        return new SiteLayout(
                site, profile, List.of(Floor.of("", Optional.empty(), site.map(), profile)), Map.of(), List.of());
    }

    public static SiteLayout read(Yaml world, RobotProfile profile, Diagnostics diagnostics) {
        return new SiteReader(profile, diagnostics).read(world);
    }

    /** The same site for a robot of another size. */
    public SiteLayout with(RobotProfile other) {
        Map<Floor, Floor> resized = new LinkedHashMap<>();
        floors.forEach(floor -> resized.put(floor, Floor.of(floor.name(), floor.mapFile(), floor.map(), other)));
        Map<String, Floor> placed = new HashMap<>(floorOfWaypoint);
        placed.replaceAll((name, floor) -> Objects.requireNonNull(resized.get(floor)));
        return new SiteLayout(site, other, List.copyOf(resized.values()), placed, passages);
    }

    public Floor floorOf(String waypoint) {
        return floorOfWaypoint.getOrDefault(waypoint, floors.get(0));
    }

    /** A graph of its own for one robot, with every edge open. Without plain edges, all on one floor are joined. */
    public WaypointGraph graph() {
        WaypointGraph graph = new WaypointGraph(floors.get(0), site.edges().isEmpty());
        site.waypoints().forEach(waypoint -> graph.add(waypoint, floorOf(waypoint.name())));
        site.edges().forEach(edge -> graph.join(edge.get(0), edge.get(1)));
        passages.forEach(passage -> graph.join(passage, profile.speed()));
        return graph;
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

    /** Throws an {@link IndexOutOfBoundsException} for a name that is not among {@link #names}. */
    public Waypoint waypoint(String name) {
        return site.waypoints().get(names().indexOf(name));
    }
}
