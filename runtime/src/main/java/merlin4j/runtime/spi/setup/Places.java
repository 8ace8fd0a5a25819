package merlin4j.runtime.spi.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.navigation.Waypoint;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.World;

/**
 * What a person sets up of a mission's {@code world}.
 *
 * @param floors one, whose name is empty, in a world without floors
 */
public record Places(List<Storey> floors, List<Place> waypoints, List<Edge> edges, String start) {
    /** {@code map} is a path from the mission's folder, or empty for open ground. */
    public record Storey(String name, String map) {}

    /** {@code was} is its name in the file, or empty if it is new. {@code floor} counts from 0. */
    public record Place(Waypoint waypoint, String was, int floor, boolean charger) {
        public String name() {
            return waypoint.name();
        }
    }

    /** A {@code passage} is crossed by a body: it is a door, or between floors a lift. */
    public record Edge(String from, String to, boolean passage) {
        /** The same, whichever end was named first. */
        Edge ordered() {
            return from.compareTo(to) <= 0 ? this : new Edge(to, from, passage);
        }
    }

    public static Places of(Scenario scenario) {
        World world = scenario.world().orElseThrow();
        SiteLayout layout = world.layout();
        Path folder = scenario.folder().toAbsolutePath().normalize();
        return new Places(
                layout.floors().stream()
                        .map(floor -> new Storey(
                                floor.name(),
                                floor.mapFile()
                                        .map(file -> folder.relativize(
                                                        file.toAbsolutePath().normalize())
                                                .toString())
                                        .orElse("")))
                        .toList(),
                layout.site().waypoints().stream()
                        .map(waypoint -> new Place(
                                waypoint,
                                waypoint.name(),
                                layout.floors().indexOf(layout.floorOf(waypoint.name())),
                                world.chargers().contains(waypoint.name())))
                        .toList(),
                Stream.concat(
                                layout.site().edges().stream().map(ends -> new Edge(ends.get(0), ends.get(1), false)),
                                layout.passages().stream().map(way -> new Edge(way.first(), way.second(), true)))
                        .toList(),
                world.start());
    }

    /** The new name of each waypoint that has one. */
    public Map<String, String> renamed() {
        return waypoints.stream()
                .filter(place -> !place.was().isEmpty() && !place.was().equals(place.name()))
                .collect(Collectors.toMap(Place::was, Place::name, (first, second) -> first));
    }

    public Optional<Place> named(String name) {
        return waypoints.stream().filter(place -> place.name().equals(name)).findFirst();
    }

    /** Whether both would be written as the same world, in whatever order. */
    boolean saysTheSameAs(Places other) {
        return floors.equals(other.floors)
                && start.equals(other.start)
                && contents().equals(other.contents());
    }

    private Set<Object> contents() {
        return Stream.concat(
                        waypoints.stream()
                                .map(place -> new Place(place.waypoint(), "", place.floor(), place.charger())),
                        edges.stream().map(Edge::ordered))
                .collect(Collectors.toSet());
    }
}
