package merlin4j.dashboard.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.UsageException;
import merlin4j.navigation.Waypoint;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.setup.Places;

/** {@link Places} as a page has them. */
final class PlacesJson {
    private static final double FURTHEST = 1e7;
    private static final int MOST = 5000;

    private PlacesJson() {}

    static Map<String, Object> write(Places places) {
        return Map.of(
                "floors", places.floors(),
                "waypoints", places.waypoints().stream().map(PlacesJson::write).toList(),
                "edges", places.edges(),
                "start", places.start());
    }

    private static Map<String, Object> write(Places.Place place) {
        Waypoint waypoint = place.waypoint();
        Map<String, Object> fields = new HashMap<>(Map.of(
                "name",
                place.name(),
                "was",
                place.was(),
                "floor",
                place.floor(),
                "charger",
                place.charger(),
                "x",
                waypoint.x(),
                "y",
                waypoint.y()));
        waypoint.yaw().ifPresent(yaw -> fields.put("yaw", yaw));
        return fields;
    }

    /** Throws a {@link UsageException} for what no page of ours would send. */
    static Places read(Backend.Request draft) {
        List<Places.Storey> floors = draft.items("floors").stream()
                .map(floor -> new Places.Storey(Names.fold(floor.text("name")), floor.text("map")))
                .toList();
        List<Places.Place> waypoints = draft.items("waypoints").stream()
                .map(place -> new Places.Place(
                        waypoint(place),
                        place.text("was"),
                        (int) place.numberBetween("floor", 0, floors.size() - 1),
                        place.isTrue("charger")))
                .toList();
        List<Places.Edge> edges = draft.items("edges").stream()
                .map(edge -> new Places.Edge(
                        Names.fold(edge.text("from")), Names.fold(edge.text("to")), edge.isTrue("passage")))
                .toList();
        String start = Names.fold(draft.text("start"));
        Set<String> names = waypoints.stream().map(Places.Place::name).collect(Collectors.toSet());
        if (waypoints.isEmpty() || waypoints.size() > MOST) {
            throw new UsageException("a world has from 1 to " + MOST + " waypoints here");
        } else if (names.size() < waypoints.size()) {
            throw new UsageException("two waypoints have the same name");
        } else if (!names.contains(start)
                || !edges.stream().allMatch(edge -> names.contains(edge.from()) && names.contains(edge.to()))) {
            throw new UsageException("the start and the ends of each edge must be waypoints");
        } else if (floors.size() > 1
                && floors.stream()
                                .map(Places.Storey::name)
                                .filter(Names::isName)
                                .distinct()
                                .count()
                        < floors.size()) {
            throw new UsageException("each floor needs a name of its own, of letters, digits, _ and -");
        }
        return new Places(floors, waypoints, edges, start);
    }

    static Waypoint waypoint(Backend.Request place) {
        Pose pose = pose(place);
        String name = Names.fold(place.text("name"));
        if (!Names.isName(name) || name.equals(Navigator.STOP)) {
            throw new UsageException("'" + name + "' cannot name a waypoint; use letters, digits, _ and -");
        }
        return new Waypoint(
                name,
                pose.x(),
                pose.y(),
                place.fields().containsKey("yaw") ? OptionalDouble.of(pose.yaw()) : OptionalDouble.empty());
    }

    static Pose pose(Backend.Request place) {
        return new Pose(
                place.numberBetween("x", -FURTHEST, FURTHEST),
                place.numberBetween("y", -FURTHEST, FURTHEST),
                place.fields().containsKey("yaw") ? place.numberBetween("yaw", -FURTHEST, FURTHEST) : 0);
    }
}
