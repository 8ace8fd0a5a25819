package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Waypoint;
import merlin4j.navigation.spi.Floor;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.setup.PlaceCheck;
import merlin4j.runtime.spi.setup.Places;
import merlin4j.runtime.spi.setup.Places.Place;
import merlin4j.runtime.spi.setup.PlacesFile;
import merlin4j.testing.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Saving places into mission files, as people write those. */
class PlacesFileTest {
    private static final String IN_BLOCKS = """
            # the flat
            domain: domain.pddl
            world:
                waypoints:
                    # downstairs
                    hall:
                        x: 0 # by the door
                        y: 0
                    Kitchen: {x: 4, y: 0}   # the oven
                    bedroom: {x: 4, y: 3} # upstairs
                edges:
                - [hall, kitchen] # wide
                - - kitchen
                  - bedroom # narrow
                chargers: hall
                position: robot_at
            """;
    private static final String IN_BRACES = """
            domain: domain.pddl
            world: {waypoints: {hall: {x: 0, y: 0}, # by the door
              "kitchen": {x: 4, y: 0}, # the oven
              bedroom: {x: 4, y: 3}}, position: robot_at}""";
    private static final String IN_A_FILE =
            "domain: domain.pddl\nworld:\n  waypoints: places.yaml # shared\n  edges:\n";
    private static final String OF_MERLIN2 = "domain: domain.pddl\nworld:\n  waypoints: merlin2.yaml # theirs";
    private static final String MERLIN2 =
            "node: {ros__parameters: {wps: [hall, 0, 0, 0, 1, kitchen, 4, 0, 0, 1, bedroom, 4, 3, 0, 1]}}";

    @TempDir
    Path folder;

    private PlacesFile open(String text) throws IOException {
        Files.writeString(
                folder.resolve("places.yaml"),
                "hall: {x: 0, y: 0} # first\nkitchen: {x: 4, y: 0}\n# last\nbedroom: {x: 4, y: 3}");
        Files.writeString(folder.resolve("merlin2.yaml"), MERLIN2);
        return new PlacesFile(Scenarios.read(new Home(folder).write(text), Target.SIMULATION, warning -> {}));
    }

    private String mission() throws IOException {
        return Files.readString(folder.resolve("mission.yaml"));
    }

    private List<String> comments() throws IOException {
        return Pattern.compile("#.*")
                .matcher(mission() + "\n" + Files.readString(folder.resolve("places.yaml")))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static Place renamed(Place place, String name) {
        Waypoint old = place.waypoint();
        return new Place(new Waypoint(name, old.x(), old.y(), old.yaw()), place.was(), place.floor(), place.charger());
    }

    /** Any of the changes that the page can make, with a place on each floor. */
    private static Places edited(Places before, Random random) {
        List<Places.Storey> floors = new ArrayList<>(before.floors());
        if (random.nextInt(5) == 0) {
            floors.set(0, new Places.Storey("ground", ""));
            floors.add(new Places.Storey("floor" + floors.size(), ""));
        }
        List<String> names = new ArrayList<>(
                List.of("hall", "kitchen", "bedroom", "no", "null", "1", "baño", "a", "b", "c", "d", "e"));
        Collections.shuffle(names, random);
        List<Place> places = new ArrayList<>();
        List<Place> kept = before.waypoints().stream()
                .filter(any -> random.nextInt(4) > 0)
                .limit(5)
                .toList();
        List<Place> unnamed =
                kept.stream().filter(any -> random.nextInt(3) == 0).toList();
        kept.stream().filter(place -> !unnamed.contains(place)).forEach(place -> names.remove(place.name()));
        for (Place place : kept) {
            String name = unnamed.contains(place) ? names.remove(0) : place.name();
            Waypoint moved = random.nextBoolean() ? renamed(place, name).waypoint() : somewhere(name, random);
            places.add(new Place(moved, place.was(), place.floor(), random.nextInt(4) == 0));
        }
        for (int floor = 0; floor < floors.size(); floor++) {
            places.add(new Place(somewhere(names.remove(0), random), "", floor, random.nextBoolean()));
        }
        List<Places.Edge> edges = new ArrayList<>();
        for (Place from : places) {
            places.subList(0, places.indexOf(from)).stream()
                    .filter(any -> random.nextInt(3) == 0)
                    .forEach(to -> edges.add(new Places.Edge(
                            from.name(), to.name(), from.floor() != to.floor() || random.nextInt(4) == 0)));
        }
        return new Places(
                floors, places, edges, places.get(random.nextInt(places.size())).name());
    }

    private static Waypoint somewhere(String name, Random random) {
        return new Waypoint(
                name,
                random.nextInt(-900, 900) / 100.0,
                random.nextInt(-900, 900) / 100.0,
                random.nextBoolean() ? OptionalDouble.empty() : OptionalDouble.of(random.nextInt(-300, 300) / 100.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {IN_BLOCKS, IN_BRACES, IN_A_FILE, OF_MERLIN2})
    void anySeriesOfEditsIsSavedAndNoCommentIsLost(String text) throws IOException {
        for (int seed = 0; seed < 25; seed++) {
            PlacesFile file = open(text);
            List<String> comments = comments();
            Random random = new Random(seed);
            for (int save = 0; save < 3; save++) {
                Places wanted = edited(file.read(), random);
                assertThatCode(() -> file.write(file.read(), wanted))
                        .as("seed %d: %s in%n%s", seed, wanted, mission())
                        .doesNotThrowAnyException();
                assertThat(file.read().waypoints())
                        .extracting(Place::waypoint)
                        .containsExactlyInAnyOrderElementsOf(
                                wanted.waypoints().stream().map(Place::waypoint).toList());
                assertThat(comments()).as(mission()).containsExactlyInAnyOrderElementsOf(comments);
            }
        }
        assertThat(folder.resolve("merlin2.yaml")).hasContent(MERLIN2);
    }

    private static Places withKitchenAs(Places before, String name) {
        UnaryOperator<String> now = old -> old.equals("kitchen") ? name : old;
        return new Places(
                before.floors(),
                before.waypoints().stream()
                        .map(place -> renamed(place, now.apply(place.name())))
                        .toList(),
                before.edges().stream()
                        .map(edge -> new Places.Edge(now.apply(edge.from()), now.apply(edge.to()), false))
                        .toList(),
                before.start());
    }

    @Test
    void aNewNameReachesTheWholeMissionButNotWhatIsSaidAndTheLineEndingsStay() throws IOException {
        String text = (Home.WORLD
                        + "mission: [navigate: Kitchen, say: kitchen, achieve: (and (checked kitchen) (lit hall))]\n")
                .replace("  position", "  start: hall\n  position")
                .replace("\n", "\r\n");
        PlacesFile file = open(text);
        file.write(file.read(), withKitchenAs(file.read(), "cocina"));
        assertThat(mission()).isEqualTo(text.replaceAll("(?<!say: )[Kk]itchen", "cocina"));
    }

    @Test
    void whatWouldBreakTheMissionOrCannotBeSaidIsNotWritten() throws IOException {
        Files.writeString(
                folder.resolve("t.xml"), "<root><BehaviorTree><Navigate to='kitchen'/></BehaviorTree></root>");
        String text = Home.WORLD + "mission: {tree: t.xml}";
        PlacesFile file = open(text);
        assertThatThrownBy(() -> file.write(file.read(), withKitchenAs(file.read(), "cocina")))
                .hasMessageContaining("t.xml:1:35: unknown waypoint 'kitchen'");
        assertThat(mission()).isEqualTo(text);

        String anchored = "world:\n  waypoints:\n    hall: &both {x: 0, y: 0}\n    kitchen: *both\n";
        PlacesFile shared = open(anchored);
        Places before = shared.read();
        Places moved = new Places(
                before.floors(),
                List.of(before.waypoints().get(0), new Place(new Waypoint("kitchen", 1, 1), "kitchen", 0, false)),
                List.of(),
                "hall");
        assertThatThrownBy(() -> shared.write(before, moved)).hasMessageContaining("by hand");
        assertThat(mission()).isEqualTo(anchored);
    }

    @Test
    void aPlaceThatTheRobotCannotStandAtOrReachIsNamed() {
        OccupancyMap twoRooms = OccupancyMap.of(
                60,
                20,
                0.1,
                new Pose(0, 0, 0),
                index -> index % 60 == 30 ? OccupancyMap.Cell.OCCUPIED : OccupancyMap.Cell.FREE);
        List<Place> places = Stream.of(
                        new Waypoint("a", 1, 1),
                        new Waypoint("b", 2, 1),
                        new Waypoint("wall", 3.05, 1),
                        new Waypoint("c", 5, 1))
                .map(waypoint -> new Place(waypoint, "", 0, false))
                .toList();
        Function<List<Places.Edge>, List<String>> problems = edges -> PlaceCheck.problems(
                        new Places(List.of(new Places.Storey("", "")), places, edges, "a"),
                        List.of(Floor.of("", Optional.empty(), Optional.of(twoRooms), RobotProfile.RB1)
                                .paths()))
                .stream()
                .map(problem -> String.join("-", problem.about()))
                .toList();
        assertThat(problems.apply(List.of())).containsExactly("wall", "c");
        assertThat(problems.apply(List.of(new Places.Edge("a", "c", false)))).containsExactly("wall", "a-c", "b", "c");
        assertThat(problems.apply(List.of(new Places.Edge("b", "c", true)))).containsExactly("wall");
    }
}
