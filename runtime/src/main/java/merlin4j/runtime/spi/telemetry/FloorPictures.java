package merlin4j.runtime.spi.telemetry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import merlin4j.navigation.Site;
import merlin4j.navigation.spi.Floor;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.navigation.spi.WaypointGraph;
import merlin4j.reactive.Pose;

/** The pictures of a site's floors, and of the waypoints and edges on them. */
final class FloorPictures {
    /** Among more waypoints that are all joined, the edges would hide the map. */
    private static final int MOST_JOINED = 12;

    private final SiteLayout layout;
    private final Map<String, SitePicture> pictures = new LinkedHashMap<>();

    FloorPictures(SiteLayout layout) {
        this.layout = layout;
        for (Floor floor : layout.floors()) {
            pictures.put(
                    floor.name(),
                    SitePicture.of(new Site(
                            floor.map(),
                            layout.site().waypoints().stream()
                                    .filter(waypoint ->
                                            layout.floorOf(waypoint.name()).equals(floor))
                                    .toList(),
                            List.of())));
        }
    }

    Pose place(Floor floor, Pose pose) {
        return Objects.requireNonNull(pictures.get(floor.name())).place(pose);
    }

    /** A floor is named only in a world that has floors. */
    static Map<String, ?> on(String floor, Map<String, ?> fields) {
        Map<String, Object> all = new TreeMap<>(fields);
        if (!floor.isEmpty()) {
            all.put("storey", floor);
        }
        return all;
    }

    /** By the floor's name. */
    Map<String, Map<String, ?>> sites() {
        Map<String, Map<String, ?>> sites = new LinkedHashMap<>();
        pictures.forEach((name, site) -> sites.put(
                name,
                on(
                        name,
                        Map.of(
                                "box",
                                List.of(site.left(), site.top(), site.width(), site.height()),
                                "floor",
                                site.floor(),
                                "walls",
                                site.walls(),
                                "radius",
                                layout.profile().radius()))));
        return sites;
    }

    Map<String, ?> graph(WaypointGraph graph) {
        List<String> names = graph.names();
        List<Object> edges = new ArrayList<>();
        boolean legible = !graph.isComplete() || names.size() <= MOST_JOINED;
        for (int i = 0; legible && i < names.size(); i++) {
            String from = names.get(i);
            Floor floor = graph.floorOf(from);
            names.subList(i + 1, names.size()).stream()
                    .filter(to -> graph.hasEdge(from, to) && graph.floorOf(to).equals(floor))
                    .forEach(to -> edges.add(on(
                            floor.name(),
                            Map.of(
                                    "from",
                                    from,
                                    "to",
                                    to,
                                    "open",
                                    graph.isOpen(from, to),
                                    "path",
                                    floor
                                            .paths()
                                            .path(
                                                    graph.get(from).pose(),
                                                    graph.get(to).pose())
                                            .orElse(List.of())
                                            .stream()
                                            .map(corner -> place(floor, corner))
                                            .toList()))));
        }
        return Map.of(
                "waypoints",
                names.stream()
                        .map(name -> on(
                                graph.floorOf(name).name(),
                                Map.of(
                                        "name",
                                        name,
                                        "pose",
                                        place(
                                                graph.floorOf(name),
                                                graph.get(name).pose()))))
                        .toList(),
                "edges",
                edges);
    }
}
