package merlin4j.navigation.internal;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;
import static merlin4j.input.spi.Shape.listOf;
import static merlin4j.input.spi.Shape.mapOf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Limit;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Shape;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Site;
import merlin4j.navigation.spi.Floor;
import merlin4j.navigation.spi.Passage;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.navigation.spi.WaypointGraph;

/** Reads the floors, the waypoints and the edges under {@code world}, and checks each against its map. */
public final class SiteReader {
    private static final Section PLACES = Section.EMPTY
            .key("map", TEXT, "A Nav2 map's YAML file.")
            .key("waypoints", anyOf(TEXT, mapOf(WaypointReader.KEYS)));
    private static final Section FLOOR = Section.named("floor").and(PLACES);
    private static final Section PASSAGE = Section.named("passage")
            .required("between", new Shape.Pair(TEXT))
            .key("takes", DURATION, "How long the whole crossing takes.")
            .key("by", new Shape.Reference("body"), "Crosses it, with $from and $to.")
            .key(
                    "verify",
                    new Shape.Reference("body"),
                    "After a ride that was cut short: succeeds if the robot is at $to.");
    public static final Section KEYS = Section.named("world")
            .and(PLACES)
            .key("floors", mapOf(FLOOR), "In place of 'map' and 'waypoints'.")
            .key("edges", listOf(anyOf(new Shape.Pair(TEXT), PASSAGE)));

    private static final Limit PAIRS = Limit.of(25_000_000, "pairs of waypoints", 200);

    private final RobotProfile profile;
    private final Diagnostics diagnostics;
    private final List<Floor> floors = new ArrayList<>();
    private final Map<String, Floor> floorOf = new HashMap<>();
    private final List<WaypointReader.Located> located = new ArrayList<>();
    private final List<List<String>> edges = new ArrayList<>();
    private final List<Passage> passages = new ArrayList<>();
    private final List<Yaml> doors = new ArrayList<>();

    public SiteReader(RobotProfile profile, Diagnostics diagnostics) {
        this.profile = profile;
        this.diagnostics = diagnostics;
    }

    public SiteLayout read(Yaml world) {
        Optional<Yaml> listed = world.find("floors");
        if (listed.isEmpty()) {
            readFloor("", world);
        } else {
            world.find("map").or(() -> world.find("waypoints")).ifPresent(value -> {
                throw value.error("with 'floors', each floor has its own map and waypoints");
            });
            listed.get()
                    .fields()
                    .forEach(
                            floor -> readFloor(floor.key().name(), floor.value().allow(FLOOR)));
        }
        Yaml place = listed.orElseGet(() -> world.get("waypoints"));
        if (located.isEmpty()) {
            throw place.error("a world needs at least one waypoint");
        }
        if (world.items("edges").stream()
                        .allMatch(item -> item.isMap() && item.find("by").isPresent())
                && (long) located.size() * located.size() > PAIRS.most()) {
            throw place.position()
                    .error(PAIRS.passedBy("the world"), "Without 'edges', every pair is joined. List the edges.");
        }
        WaypointGraph graph = new WaypointGraph(floors.get(0), false);
        located.forEach(one -> diagnostics.check(() -> at(
                one.place(),
                () -> graph.add(
                        one.waypoint(),
                        Objects.requireNonNull(floorOf.get(one.waypoint().name()))))));
        world.find("edges")
                .map(Yaml::list)
                .orElse(List.of())
                .forEach(item -> diagnostics.check(() -> readEdge(item, graph)));
        for (Yaml door : doors) {
            door.find("verify")
                    .ifPresent(look -> diagnostics.warn(
                            look.position(),
                            "only a ride between floors is verified",
                            "A door is simply asked for again."));
            if (edges.isEmpty() && located.size() > 2) {
                diagnostics.warn(
                        door.position(),
                        "all other pairs of waypoints are joined, so a route may pass this door without asking",
                        "List the plain edges too.");
            }
        }
        return new SiteLayout(
                new Site(
                        floors.get(0).map(),
                        located.stream().map(WaypointReader.Located::waypoint).toList(),
                        edges),
                profile,
                floors,
                floorOf,
                passages);
    }

    private void readFloor(String name, Yaml keys) {
        Optional<Path> file = keys.find("map").flatMap(path -> diagnostics.attempt(path::file));
        Floor floor = Floor.of(
                name,
                file,
                file.flatMap(path -> diagnostics.attempt(() -> OccupancyMap.read(path, diagnostics.warnings()))),
                profile);
        floors.add(floor);
        for (WaypointReader.Located one : WaypointReader.read(keys.get("waypoints"), diagnostics)) {
            Floor earlier = floorOf.putIfAbsent(one.waypoint().name(), floor);
            if (earlier != null && !earlier.equals(floor)) {
                diagnostics.add(one.place()
                        .error("the floor '" + earlier.name() + "' has a waypoint '"
                                + one.waypoint().name() + "' too; each needs a name of its own"));
            } else {
                located.add(one);
            }
        }
    }

    private void readEdge(Yaml item, WaypointGraph graph) {
        List<String> ends = SiteLayout.edge(item.isMap() ? item.allow(PASSAGE).get("between") : item, floorOf.keySet());
        if (item.isMap() && item.find("by").isPresent()) {
            Passage passage =
                    new Passage(ends.get(0), ends.get(1), item.find("takes").map(Yaml::duration));
            if (passages.stream()
                    .anyMatch(other -> Set.of(other.first(), other.second()).containsAll(ends))) {
                throw item.error("another body crosses this edge already");
            }
            if (ends.stream().allMatch(graph::has)) {
                at(item, () -> graph.join(passage, profile.speed()));
            }
            passages.add(passage);
            if (Objects.equals(floorOf.get(ends.get(0)), floorOf.get(ends.get(1)))) {
                doors.add(item);
            }
        } else if (item.isMap() && item.fields().size() > 1) {
            throw item.position()
                    .error("this edge has no 'by'", "An edge that is simply driven is a pair such as [hall, kitchen].");
        } else {
            if (ends.stream().allMatch(graph::has)) {
                at(item, () -> graph.join(ends.get(0), ends.get(1)));
            }
            edges.add(ends);
        }
    }

    private static void at(Yaml place, Runnable change) {
        try {
            change.run();
        } catch (IllegalArgumentException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }
}
