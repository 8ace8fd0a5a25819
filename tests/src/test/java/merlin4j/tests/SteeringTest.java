package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.ScenarioReader;
import merlin4j.app.scenario.ScenarioRobot;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.Mission;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.internal.steering.Helm;
import merlin4j.navigation.internal.steering.Reflexes;
import merlin4j.navigation.internal.steering.Scan;
import merlin4j.navigation.internal.steering.Velocity;
import merlin4j.navigation.internal.steering.Walker;
import merlin4j.planning.Planners;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skills;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Velocity commands, the laser and the walking person. */
class SteeringTest {
    private static final Path EXAMPLES = Prerequisites.ROOT.resolve("examples/trees");
    private static final Reflexes REFLEXES = new Reflexes(RobotProfile.RB1);
    private static final Velocity AHEAD = new Velocity(0.5, 0);

    @TempDir
    Path folder;

    private static Optional<Scan> somethingAt(double bearing, double metres) {
        return Optional.of(new Scan(0, bearing, List.of(Double.POSITIVE_INFINITY, metres)));
    }

    /** Runs an example, looking at the robot ten times a second. */
    private static double watch(String example, Consumer<ScenarioRobot> look) {
        Scenario scenario = ScenarioReader.mission(EXAMPLES.resolve(example), RobotKind.SIM, warning -> {});
        try (EventLoop loop = EventLoop.virtual();
                ScenarioRobot robot =
                        new ScenarioRobot(scenario, loop, KnowledgeBase.open("memory:"), Planners.named("native"), 1)) {
            loop.start(
                    Skills.sequence(
                            6000, tick -> Skills.sleep(Helm.PERIOD).then(slept -> Skills.of(() -> look.accept(robot)))),
                    ended -> {});
            assertThat(robot.robot()
                            .run(new Mission("test", scenario.file().mission().orElseThrow(), List.of()))
                            .succeeded())
                    .isTrue();
            return robot.navigator().orElseThrow().odometer();
        }
    }

    @Test
    void theSafetyStopOutranksAvoidanceWhichOutranksTheTask() {
        assertThat(REFLEXES.decide(AHEAD, somethingAt(0.1, 3))).isEqualTo(AHEAD);
        assertThat(REFLEXES.decide(AHEAD, somethingAt(0.1, 0.6))).isEqualTo(new Velocity(0.25, -0.6));
        assertThat(REFLEXES.decide(AHEAD, somethingAt(0.1, 0.28)).speed()).isZero();
        assertThat(REFLEXES.decide(AHEAD, Optional.empty()).isStill()).isTrue();
        assertThat(REFLEXES.decide(new Velocity(-0.3, 0), somethingAt(0.1, 3)).isStill())
                .as("backwards, where it cannot see")
                .isTrue();
    }

    @Test
    void bumpAndGoRoamsForTenMinutesAndTouchesNeitherWallNorPerson() {
        OccupancyMap map = OccupancyMap.read(EXAMPLES.resolve("../apartment/map.yaml"));
        List<Boolean> touching = new ArrayList<>();
        double metres = watch("bump-and-go.yaml", robot -> {
            Pose at = robot.navigator().orElseThrow().pose();
            touching.add(robot.walker().orElseThrow().distanceTo(at) < 0.22 + Walker.RADIUS
                    || IntStream.range(0, 63)
                            .mapToObj(step -> map.toGrid(new Pose(
                                    at.x() + 0.22 * Math.cos(step / 10.0), at.y() + 0.22 * Math.sin(step / 10.0), 0)))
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
                robot -> distances.add(robot.walker()
                        .orElseThrow()
                        .distanceTo(robot.navigator().orElseThrow().pose())));
        assertThat(distances.subList(600, 1200)).allMatch(distance -> distance > 0.4 && distance < 3);
        assertThat(metres).isGreaterThan(20);
    }

    @Test
    void afterSteeringTheRobotKnowsThatItLeftItsWaypointAndCanPlanFromThere() throws IOException {
        Merlin run = new Home(folder)
                .run(
                        "mission: [{drive: {speed: 0.5, for: 2s}}, {require: (not (robot_at hall))}, {achieve: (robot_at hall)}]");
        assertThat(run.story("step_finished")).containsExactly("(navigate stopped_here hall) succeeded");
    }

    @Test
    void theEmergencyStopStopsASteeredRobot() throws IOException {
        Merlin run = new Home(folder)
                .run(
                        "mission: [{drive: {speed: 0.5}, cancel_after: 5s}]",
                        "simulation: {events: [{at: 1s, emergency_stop: true}]}");
        assertThat((Double) run.last().get("distance")).isBetween(0.4, 0.6);
    }

    @Test
    void overRosTheRobotIsSteeredByTwistAndSeesTheWallByLaserScan() throws Exception {
        Path file = Files.writeString(folder.resolve("ros.yaml"), """
                world: {map: '%1$s/map.yaml', waypoints: {hall: {x: 10.3, y: 4}}}
                ros: {wait: 60s}
                mission:
                  - drive: {turn: 0.01, for: 3s}
                  - states:
                      LOOK: {sense: {obstacle: 1.0}, next: {succeeded: succeeded, aborted: GO}}
                      GO: {drive: {speed: 0.3, for: 0.5s}, next: {succeeded: LOOK}}
                """.formatted(EXAMPLES.resolve("../apartment")));
        try (RosStage stage = new RosStage()) {
            BlockingQueue<Message> twists = stage.hear("/cmd_vel", "geometry_msgs/Twist", Qos.RELIABLE);
            stage.keep(stage.merlin("sim", "--ros2", file).start());
            Merlin run = RosStage.rest(stage.keep(
                    stage.merlin("run", file, "--robot", "ros2", "--json").start()));
            assertThat(run.last()).containsEntry("outcome", "succeeded");
            Patience.eventually(() -> assertThat(twists.stream()
                            .map(twist -> twist.number("linear.x"))
                            .toList())
                    .contains(0.3)
                    .endsWith(0.0));
        }
    }
}
