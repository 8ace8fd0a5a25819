package merlin4j.navigation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.internal.WaypointReader;

/**
 * Where a robot works.
 *
 * @param map without one, the robot drives straight lines
 * @param edges two-way, each a pair of names; with none, every pair of waypoints that has a path is joined
 */
public record Site(Optional<OccupancyMap> map, List<Waypoint> waypoints, List<List<String>> edges) {
    public Site {
        waypoints = List.copyOf(waypoints);
        edges = edges.stream()
                .map(edge -> edge.stream().map(Names::fold).toList())
                .toList();
    }

    /** Open ground with these waypoints, all joined. */
    public static Site of(Waypoint... waypoints) {
        return new Site(Optional.empty(), List.of(waypoints), List.of());
    }

    /** Reads a file of waypoints, ours or MERLIN2's; throws an {@link InputException} if it is bad. */
    public static List<Waypoint> readWaypoints(Path file) {
        Diagnostics diagnostics = new Diagnostics(warning -> {});
        List<WaypointReader.Located> read = WaypointReader.readDocument(Yaml.read(file), diagnostics);
        diagnostics.throwIfAny();
        return read.stream().map(WaypointReader.Located::waypoint).toList();
    }
}
