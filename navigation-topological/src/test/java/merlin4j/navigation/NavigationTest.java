package merlin4j.navigation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NavigationTest {
    private static final List<Waypoint> TRIANGLE =
            List.of(new Waypoint("hall", 0, 0), new Waypoint("kitchen", 4, 0), new Waypoint("bedroom", 4, 3));
    private static final List<List<String>> EDGES = List.of(List.of("hall", "kitchen"), List.of("kitchen", "bedroom"));
    private static final Path APARTMENT = Path.of(System.getProperty("merlin.home"), "examples", "apartment");

    private final EventLoop loop = EventLoop.virtual();
    private final SimulatedNavigation world =
            new SimulatedNavigation(loop, new Site(Optional.empty(), TRIANGLE, EDGES), RobotProfile.RB1, "hall");
    private final Navigator navigator = world.navigator();

    @Test
    void aRouteFollowsTheEdges() {
        assertThat(loop.run(navigator.goTo("Bedroom")).succeeded()).isTrue();
        assertThat(navigator.odometer()).isCloseTo(7, within(1e-6));
        assertThat(navigator.place()).contains("bedroom");
    }

    @Test
    void aCanceledRobotBrakesAndIsAtATemporaryWaypointJoinedToBothEnds() {
        loop.run(navigator.goTo("kitchen").withTimeout(Duration.ofSeconds(4)));
        assertThat(navigator.pose().x()).isCloseTo(2, within(1e-6));
        assertThat(navigator.place()).contains(Navigator.STOP);
        assertThat(navigator.neighbours(Navigator.STOP)).containsExactly("hall", "kitchen");
        assertThat(navigator.distancesFrom(Navigator.STOP).get("bedroom")).isCloseTo(5, within(1e-6));
        loop.run(navigator.goTo("hall"));
        assertThat(navigator.neighbours(Navigator.STOP)).isEmpty();
    }

    @Test
    void aBlockedEdgeStopsTheRobotAndLeavesOnlyTheWayBack() {
        loop.after(Duration.ofSeconds(4), () -> world.setBlocked("kitchen", "hall", true));
        assertThat(loop.run(navigator.goTo("kitchen")))
                .isEqualTo(new Aborted<>(Cause.BLOCKED, "the way from hall to kitchen is blocked"));
        assertThat(navigator.neighbours(Navigator.STOP)).containsExactly("hall");
        assertThat(loop.run(navigator.goTo("bedroom"))).isInstanceOf(Aborted.class);
        assertThat(loop.run(navigator.goTo("hall")).succeeded()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"false, true, 12", "true, false, 6"})
    void aRouteChangesWhenAnEdgeFurtherOnClosesOrOpens(boolean before, boolean after, double metres) {
        Site loopWay = new Site(
                Optional.empty(),
                List.of(
                        new Waypoint("a", -4, 0),
                        new Waypoint("b", -3, 0),
                        new Waypoint("c", -2, 0),
                        new Waypoint("d", 0, 0),
                        new Waypoint("e", 2, 0),
                        new Waypoint("round", -2, 3),
                        new Waypoint("about", 2, 3)),
                Stream.of("a b", "b c", "c d", "d e", "c round", "round about", "about e")
                        .map(edge -> List.of(edge.split(" ")))
                        .toList());
        SimulatedNavigation site = new SimulatedNavigation(loop, loopWay, RobotProfile.RB1, "a");
        site.setBlocked("d", "e", before);
        loop.after(Duration.ofSeconds(1), () -> site.setBlocked("d", "e", after));
        assertThat(loop.run(site.navigator().goTo("e")).succeeded()).isTrue();
        assertThat(site.navigator().odometer()).isCloseTo(metres, within(1e-6));
    }

    @Test
    void aWaypointAddedAtRunTimeCanBeDrivenTo() {
        world.addWaypoint(new Waypoint("balcony", 0, 2, OptionalDouble.of(1)), "hall");
        loop.run(navigator.goTo("balcony"));
        assertThat(navigator.pose().distanceTo(new Pose(0, 2, 0))).isLessThan(1e-6);
        assertThat(navigator.pose().yaw()).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theBaseKeepsItsLimitsAndItsDistanceFromWallsThroughRandomCancels(boolean tiago) {
        RobotProfile profile = tiago ? RobotProfile.TIAGO : RobotProfile.RB1;
        OccupancyMap map = OccupancyMap.read(APARTMENT.resolve("map.yaml"));
        List<Waypoint> rooms = Site.readWaypoints(APARTMENT.resolve("waypoints.yaml"));
        Navigator robot = new SimulatedNavigation(loop, new Site(Optional.of(map), rooms, List.of()), profile, "dock")
                .navigator();
        double step = 0.05;
        List<Pose> poses = new ArrayList<>();
        Random random = new Random(7);
        loop.run(race(
                Skills.sequence(
                        Integer.MAX_VALUE,
                        i -> Skills.of(() -> poses.add(robot.pose()))
                                .then(done -> Skills.sleep(Duration.ofMillis(50)))),
                Skills.sequence(
                        40,
                        i -> robot.goTo(rooms.get(random.nextInt(rooms.size())).name())
                                .stoppedAfter(Duration.ofMillis(random.nextInt(25_000)), new Succeeded<>(Done.DONE)))));
        assertThat(robot.odometer()).isGreaterThan(80);
        ToDoubleFunction<Integer> speed = i -> poses.get(i).distanceTo(poses.get(i - 1)) / step;
        ToDoubleFunction<Integer> turn =
                i -> Math.IEEEremainder(poses.get(i).yaw() - poses.get(i - 1).yaw(), 2 * Math.PI) / step;
        for (int i = 2; i < poses.size(); i++) {
            assertThat(speed.applyAsDouble(i)).isLessThan(profile.speed() + 1e-4);
            assertThat(Math.abs(turn.applyAsDouble(i))).isLessThan(profile.turnSpeed() + 1e-4);
            assertThat(Math.abs(speed.applyAsDouble(i) - speed.applyAsDouble(i - 1)) / step)
                    .isLessThan(profile.acceleration() + 1e-2);
            assertThat(Math.abs(turn.applyAsDouble(i) - turn.applyAsDouble(i - 1)) / step)
                    .isLessThan(profile.turnAcceleration() + 1e-2);
            for (double angle = 0; angle < 6.3; angle += 0.4) {
                double reach = profile.radius() - map.resolution();
                Pose rim = map.toGrid(new Pose(
                        poses.get(i).x() + reach * Math.cos(angle), poses.get(i).y() + reach * Math.sin(angle), 0));
                assertThat(map.cell((int) rim.x(), (int) rim.y())).isEqualTo(OccupancyMap.Cell.FREE);
            }
        }
    }

    @Test
    void aDoorThatIsTooNarrowForTheRobotJoinsNothing() {
        Site site = new Site(
                Optional.of(OccupancyMap.read(APARTMENT.resolve("map.yaml"))),
                List.of(new Waypoint("hall", 6, 4), new Waypoint("study", 10.2, 2)),
                List.of());
        assertThat(new SimulatedNavigation(loop, site, RobotProfile.RB1, "hall")
                        .navigator()
                        .neighbours("hall"))
                .containsExactly("study");
        assertThat(new SimulatedNavigation(loop, site, new RobotProfile(0.55, 1, 1, 1, 1, 0.25), "hall")
                        .navigator()
                        .neighbours("hall"))
                .isEmpty();
    }

    private static Skill<Done> race(Skill<Done> first, Skill<Done> second) {
        return run -> List.of(first, second).forEach(skill -> run.start(skill, run::end));
    }
}
