package merlin4j.runtime.spi.setup;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Assignment;
import merlin4j.input.spi.AtomicFile;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.input.spi.YamlDocument;
import merlin4j.navigation.Waypoint;
import merlin4j.reactive.Navigator;

/** Makes the fewest changes to a mission's text, and to its files of waypoints, that have it say what is wanted. */
final class WorldEditor {
    private static final List<Object> DOOR = List.of(Map.of("say", "Please open the door."), Map.of("wait", "10s"));

    /** It waits for a person's word, since a robot that only counted the seconds would believe in any floor. */
    private static final List<Object> LIFT = List.of(
            Map.of("say", "Please take me to $to."),
            Map.of("wait", "30s"),
            Map.of("say", "Please say yes when we are there."),
            Map.of("listen", Map.of("into", "arrived")),
            new TreeMap<>(Map.of("switch", "$arrived", "cases", Map.of("yes", List.of()))).descendingMap());

    private final YamlDocument mission;
    private final Path folder;
    private final Places before;
    private final Places wanted;

    /** The files of waypoints that are edited in place, by the number of their floor. */
    private final Map<Integer, YamlDocument> apart = new HashMap<>();

    WorldEditor(Source source, Path folder, Places before, Places wanted) {
        mission = new YamlDocument(source);
        this.folder = folder;
        this.before = before;
        this.wanted = wanted;
    }

    /** The texts of all the files, the mission's last. */
    List<Source> edit() {
        for (int floor = 0; floor < before.floors().size(); floor++) {
            openWaypoints(floor);
            removeWaypoints(floor);
        }
        removeItems("edges", item -> !survives(edgeOf(item)));
        Renaming.apply(wanted.renamed(), mission, "");
        apart.values().forEach(file -> Renaming.apply(wanted.renamed(), file, "waypoints"));
        if (world().find("floors").isEmpty() && wanted.floors().size() > 1) {
            introduceFloors();
        }
        for (int floor = 0; floor < wanted.floors().size(); floor++) {
            editFloor(floor);
        }
        addEdges();
        editChargers();
        if (!world().find("start").map(Yaml::name).equals(Optional.of(wanted.start()))) {
            mission.put(world(), "start", wanted.start());
        }
        return Stream.concat(apart.values().stream(), Stream.of(mission))
                .map(YamlDocument::source)
                .toList();
    }

    /** The edited mission, with the edited waypoints in place of the names of their files, which are not yet written. */
    Yaml whole() {
        Yaml root = mission.root();
        for (Map.Entry<Integer, YamlDocument> file : apart.entrySet()) {
            String floor = world().find("floors").isEmpty()
                    ? ""
                    : "floors." + wanted.floors().get(file.getKey()).name() + ".";
            Yaml key = Yaml.scalar("world." + floor + "waypoints", root.position(), 0);
            root = new Assignment(key, file.getValue().root()).applyTo(root);
        }
        return root;
    }

    private Yaml world() {
        return mission.root().get("world");
    }

    private Yaml keysOf(int floor) {
        return world().find("floors")
                .map(floors -> floors.fields().get(floor).value())
                .orElse(world());
    }

    private YamlDocument documentOf(int floor) {
        return apart.getOrDefault(floor, mission);
    }

    private Yaml waypointsOf(int floor) {
        return apart.containsKey(floor)
                ? documentOf(floor).root()
                : keysOf(floor).get("waypoints");
    }

    private static Map<String, Object> posesOn(int floor, Places places) {
        Map<String, Object> poses = new LinkedHashMap<>();
        places.waypoints().stream()
                .filter(place -> place.floor() == floor)
                .forEach(place -> poses.put(place.name(), pose(place.waypoint())));
        return poses;
    }

    private static Map<String, Object> pose(Waypoint waypoint) {
        Map<String, Object> pose = new LinkedHashMap<>();
        pose.put("x", waypoint.x());
        pose.put("y", waypoint.y());
        waypoint.yaw().ifPresent(yaw -> pose.put("yaw", yaw));
        return pose;
    }

    /** A file that is MERLIN2's, or outside the folder, is left alone, and its waypoints move into the mission if they change. */
    private void openWaypoints(int floor) {
        Yaml value = keysOf(floor).get("waypoints");
        if (value.isMap() || value.isEmpty() || posesOn(floor, before).equals(posesOn(floor, wanted))) {
            return;
        }
        YamlDocument file = new YamlDocument(Source.read(value.file()));
        boolean ours = file.root().isMap()
                && file.root().fields().stream()
                        .allMatch(field -> field.value().find("x").isPresent());
        if (ours && AtomicFile.isInside(value.file(), folder)) {
            apart.put(floor, file);
        } else {
            mission.put(keysOf(floor), "waypoints", posesOn(floor, before));
        }
    }

    private Optional<Places.Place> now(String oldName) {
        return wanted.waypoints().stream()
                .filter(place -> place.was().equals(oldName))
                .findFirst();
    }

    /** Before the renaming, since another may take the name. A map laid out by indentation cannot be empty, so a stand-in keeps it. */
    private void removeWaypoints(int floor) {
        List<String> gone = before.waypoints().stream()
                .filter(place -> place.floor() == floor && now(place.name()).isEmpty())
                .map(Places.Place::name)
                .toList();
        for (String name : gone) {
            if (waypointsOf(floor).fields().size() == 1) {
                documentOf(floor).put(waypointsOf(floor), Navigator.STOP, Map.of());
            }
            documentOf(floor).remove(waypointsOf(floor), name);
        }
    }

    private void introduceFloors() {
        Map<String, Object> keys = new LinkedHashMap<>();
        world().find("map").ifPresent(map -> keys.put("map", map.text()));
        Yaml waypoints = world().get("waypoints");
        keys.put("waypoints", waypoints.isMap() ? posesOn(0, wanted) : waypoints.text());
        mission.put(world(), "floors", Map.of(wanted.floors().get(0).name(), keys));
        keys.keySet().forEach(key -> mission.remove(world(), key));
    }

    private void editFloor(int floor) {
        Places.Storey storey = wanted.floors().get(floor);
        boolean isNew = floor >= before.floors().size();
        if (isNew) {
            mission.put(world().get("floors"), storey.name(), Map.of("waypoints", posesOn(floor, wanted)));
        } else if (waypointsOf(floor).isEmpty()) {
            mission.put(keysOf(floor), "waypoints", posesOn(floor, wanted));
        } else if (waypointsOf(floor).isMap()) {
            wanted.waypoints().stream().filter(place -> place.floor() == floor).forEach(this::editWaypoint);
            documentOf(floor).remove(waypointsOf(floor), Navigator.STOP);
        }
        if (!storey.map().equals(isNew ? "" : before.floors().get(floor).map())) {
            mission.put(keysOf(floor), "map", storey.map());
        }
    }

    private void editWaypoint(Places.Place place) {
        Map<String, Object> pose = pose(place.waypoint());
        if (!before.named(place.was()).map(old -> pose(old.waypoint())).equals(Optional.of(pose))) {
            documentOf(place.floor()).put(waypointsOf(place.floor()), place.name(), pose);
        }
    }

    private static Places.Edge edgeOf(Yaml item) {
        List<Yaml> ends = (item.isMap() ? item.get("between") : item).list();
        return new Places.Edge(
                        ends.get(0).name(),
                        ends.get(1).name(),
                        item.isMap() && item.find("by").isPresent())
                .ordered();
    }

    /** For an edge under the old names. */
    private boolean survives(Places.Edge edge) {
        return now(edge.from())
                .flatMap(from ->
                        now(edge.to()).map(to -> new Places.Edge(from.name(), to.name(), edge.passage()).ordered()))
                .filter(kept ->
                        wanted.edges().stream().map(Places.Edge::ordered).anyMatch(kept::equals))
                .isPresent();
    }

    private void addEdges() {
        Set<Places.Edge> written =
                world().items("edges").stream().map(WorldEditor::edgeOf).collect(Collectors.toSet());
        for (Places.Edge edge : wanted.edges()) {
            if (!written.contains(edge.ordered())) {
                addItem("edges", edge.passage() ? passage(edge) : List.of(edge.from(), edge.to()));
            }
        }
    }

    private Map<String, Object> passage(Places.Edge edge) {
        boolean lift = !wanted.named(edge.from())
                .map(Places.Place::floor)
                .equals(wanted.named(edge.to()).map(Places.Place::floor));
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("between", List.of(edge.from(), edge.to()));
        keys.put("by", lift ? LIFT : DOOR);
        return keys;
    }

    private void editChargers() {
        List<String> chargers = wanted.waypoints().stream()
                .filter(Places.Place::charger)
                .map(Places.Place::name)
                .toList();
        removeItems("chargers", item -> !chargers.contains(item.name()));
        for (String charger : chargers) {
            if (world().items("chargers").stream().noneMatch(item -> item.name().equals(charger))) {
                addItem("chargers", charger);
            }
        }
    }

    private void addItem(String key, Object item) {
        Optional<Yaml> list = world().find(key).filter(Yaml::isList);
        if (list.isPresent()) {
            mission.append(list.get(), item);
        } else {
            mission.put(
                    world(),
                    key,
                    Stream.concat(world().items(key).stream().map(Yaml::text), Stream.of(item))
                            .toList());
        }
    }

    private void removeItems(String key, Predicate<Yaml> unwanted) {
        for (int index = world().items(key).size() - 1; index >= 0; index--) {
            if (!unwanted.test(world().items(key).get(index))) {
                continue;
            }
            if (world().items(key).size() == 1) {
                mission.remove(world(), key);
            } else {
                mission.remove(world().get(key), index);
            }
        }
    }
}
