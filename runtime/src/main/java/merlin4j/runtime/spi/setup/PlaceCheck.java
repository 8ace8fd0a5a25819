package merlin4j.runtime.spi.setup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import merlin4j.navigation.spi.PathFinder;
import merlin4j.reactive.Pose;

/** Tells which places the robot cannot stand at or reach. */
public final class PlaceCheck {
    /** {@code about} is the name of a waypoint, or those of an edge's ends. */
    public record Problem(List<String> about, String message) {}

    private final Places places;
    private final List<PathFinder> floors;
    private final List<Problem> problems = new ArrayList<>();

    /** For each waypoint that the robot fits at, the first of those that it has a path to. */
    private final Map<String, String> region = new LinkedHashMap<>();

    private final Map<String, List<String>> joined = new HashMap<>();

    private PlaceCheck(Places places, List<PathFinder> floors) {
        this.places = places;
        this.floors = floors;
    }

    /** {@code floors} has the paths on each floor, in their order. */
    public static List<Problem> problems(Places places, List<PathFinder> floors) {
        PlaceCheck check = new PlaceCheck(places, floors);
        check.findRegions();
        places.edges().forEach(check::checkEdge);
        check.checkReach();
        return check.problems;
    }

    private void findRegions() {
        List<Places.Place> firsts = new ArrayList<>();
        for (Places.Place place : places.waypoints()) {
            PathFinder paths = floors.get(place.floor());
            Pose pose = place.waypoint().pose();
            if (!paths.fits(pose)) {
                problems.add(new Problem(
                        List.of(place.name()),
                        "The robot cannot stand at " + place.name() + ": it is too near a wall, or not mapped yet."));
                continue;
            }
            Optional<Places.Place> first = firsts.stream()
                    .filter(other -> other.floor() == place.floor()
                            && paths.connects(pose, other.waypoint().pose()))
                    .findFirst();
            if (first.isEmpty()) {
                firsts.add(place);
            }
            region.put(place.name(), first.orElse(place).name());
        }
        if (places.edges().stream().allMatch(Places.Edge::passage)) {
            region.forEach(this::join);
        }
    }

    private void join(String first, String second) {
        joined.computeIfAbsent(first, unseen -> new ArrayList<>()).add(second);
        joined.computeIfAbsent(second, unseen -> new ArrayList<>()).add(first);
    }

    private void checkEdge(Places.Edge edge) {
        if (!region.containsKey(edge.from()) || !region.containsKey(edge.to())) {
            return;
        }
        if (edge.passage() || Objects.equals(region.get(edge.from()), region.get(edge.to()))) {
            join(edge.from(), edge.to());
        } else {
            problems.add(new Problem(
                    List.of(edge.from(), edge.to()),
                    "No path is wide enough between " + edge.from() + " and " + edge.to() + "."));
        }
    }

    private void checkReach() {
        if (!region.containsKey(places.start())) {
            return;
        }
        Set<String> reached = new HashSet<>(Set.of(places.start()));
        Deque<String> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            joined.getOrDefault(open.remove(), List.of()).stream()
                    .filter(reached::add)
                    .forEach(open::add);
        }
        region.keySet().stream()
                .filter(name -> !reached.contains(name))
                .forEach(name -> problems.add(new Problem(
                        List.of(name), "The robot cannot reach " + name + " from " + places.start() + ".")));
    }
}
