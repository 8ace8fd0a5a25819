package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import merlin4j.mission.Mission;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.planning.Planners;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skills;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.testing.Home;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Velocity commands, the laser and the walking person. */
class SteeringTest {
    private static final Path EXAMPLES = Prerequisites.ROOT.resolve("examples/trees");

    private static final double PERSON_RADIUS = 0.15;

    @TempDir
    Path folder;

    /** Runs an example, looking at the robot ten times a second. */
    private static double watch(String example, Consumer<AssembledRobot> look) {
        Scenario scenario = Scenarios.read(EXAMPLES.resolve(example), Target.SIMULATION, warning -> {});
        try (EventLoop loop = EventLoop.virtual();
                Session session = Launch.of(scenario, loop)
                        .planners(() -> Planners.named("native"))
                        .start()) {
            AssembledRobot robot = session.fleet().first();
            loop.start(
                    Skills.sequence(
                            6000,
                            tick -> Skills.sleep(VelocityDrive.PERIOD)
                                    .then(slept -> Skills.of(() -> look.accept(robot)))),
                    ended -> {});
            assertThat(robot.robot()
                            .run(new Mission(
                                    "test", scenario.definition().mission().orElseThrow(), List.of()))
                            .succeeded())
                    .isTrue();
            return robot.navigator().orElseThrow().odometer();
        }
    }

    @Test
    void bumpAndGoRoamsForTenMinutesAndTouchesNeitherWallNorPerson() {
        OccupancyMap map = OccupancyMap.read(EXAMPLES.resolve("../apartment/map.yaml"));
        List<Boolean> touching = new ArrayList<>();
        double metres = watch("bump-and-go.yaml", robot -> {
            Pose at = robot.navigator().orElseThrow().pose();
            touching.add(robot.part(Equipment::person).orElseThrow().distanceTo(at)
                            < RobotProfile.RB1.radius() + PERSON_RADIUS
                    || IntStream.range(0, 63)
                            .mapToObj(step -> map.toGrid(new Pose(
                                    at.x() + RobotProfile.RB1.radius() * Math.cos(step / 10.0),
                                    at.y() + RobotProfile.RB1.radius() * Math.sin(step / 10.0),
                                    0)))
                            .anyMatch(rim -> map.cell((int) rim.x(), (int) rim.y()) != OccupancyMap.Cell.FREE));
        });
        assertThat(touching).hasSize(6000).containsOnly(false);
        assertThat(metres).isGreaterThan(80);
    }

    @Test
    void followPersonStaysNearThePersonThroughDoors() {
        List<Double> distances = new ArrayList<>();
        double metres = watch(
                "follow-person.yaml",
                robot -> distances.add(robot.part(Equipment::person)
                        .orElseThrow()
                        .distanceTo(robot.navigator().orElseThrow().pose())));
        assertThat(distances.subList(600, distances.size())).allMatch(distance -> distance > 0.4 && distance < 4);
        assertThat(metres).isGreaterThan(20);
    }

    @Test
    void afterSteeringTheRobotKnowsThatItLeftItsWaypointAndCanPlanFromThere() throws IOException {
        Simulated run = Simulated.run(
                new Home(folder)
                        .mission(
                                "mission: [{drive: {speed: 0.5, for: 2s}}, {require: (not (robot_at hall))}, {achieve: (robot_at hall)}]"));
        assertThat(run.story("step_finished")).containsExactly("(navigate stopped_here hall) succeeded");
    }

    @Test
    void theEmergencyStopStopsASteeredRobot() throws IOException {
        Simulated run = Simulated.run(new Home(folder)
                .mission(
                        "mission: [{drive: {speed: 0.5}, cancel_after: 5s}]",
                        "simulation: {events: [{at: 1s, emergency_stop: true}]}"));
        assertThat((Double) run.last().get("distance")).isBetween(0.4, 0.6);
    }

    @Test
    void aDriveThatSomethingKeepsFromMovingAborts() throws IOException {
        Path file =
                Files.writeString(folder.resolve("m.yaml"), """
      world: {map: '%s', waypoints: {hall: {x: 11.4, y: 4, yaw: 3.14}}}
      mission: [{drive: {speed: -0.3, for: 8s}}, {say: Back.}, {drive: {speed: -0.3, for: 2s}}]
      """.formatted(EXAMPLES.resolve("../apartment/map.yaml")));
        Simulated run = Simulated.run(file);
        assertThat(run.story("said")).containsExactly("Back.");
        assertThat(run.last())
                .containsEntry("cause", "blocked")
                .containsEntry("explanation", "the robot could not move: something is in its way");
    }
}
