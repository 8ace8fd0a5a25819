package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Missions on {@code merlin sim} when that is as unkind as Nav2, AMCL, a laser or an operator can be. */
class UnkindRobotTest {
    private static final String TO_HALL = "mission: {achieve: (robot_at hall)}";
    private static final String TO_KITCHEN = "mission: {achieve: (robot_at kitchen)}";

    @TempDir
    Path folder;

    private static List<Object> faults(Merlin run) {
        return run.events("health_changed").stream()
                .map(event -> event.get("fault"))
                .toList();
    }

    @Test
    void aNav2ThatIsLateInactiveAndThenRestartedIsWaitedForAndNoRouteIsBlamed() throws Exception {
        try (StandIn robot = new StandIn(
                folder,
                "sim: {events: [{at: 0s, nav2: absent}, {at: 5s, nav2: inactive}, {at: 25s, nav2: active}, {at: 35s, nav2: inactive}, {at: 45s, nav2: active}]}",
                TO_KITCHEN)) {
            Merlin run = robot.runOnSimulator(10);
            assertThat(run.story("step_finished"))
                    .containsExactly("(navigate dock hall) succeeded", "(navigate hall kitchen) succeeded");
            assertThat(faults(run)).hasSizeBetween(2, 4).endsWith("");
        }
    }

    @Test
    void aRunGivesUpOnAnInactiveNav2AfterItsTimeWithOneMessageAndTheDoctorNamesIt() throws Exception {
        try (StandIn robot = new StandIn(folder, "wait: 3s, sim: {events: [{at: 0s, nav2: inactive}]}", TO_KITCHEN)) {
            robot.simulate(1);
            StandIn.Command doctor = robot.start("doctor", robot.file);
            Merlin run = robot.run().end();
            assertThat(run.story("step_finished")).containsExactly("(navigate dock hall) aborted unavailable");
            assertThat(run.last().get("explanation").toString())
                    .contains("rejected the goal", "waited 3 s")
                    .doesNotContain("dock");
            assertThat(faults(run)).hasSize(1);
            assertThat(doctor.end().out()).contains("bt_navigator is inactive", "it leads from map to base_link");
        }
    }

    @Test
    void aServerThatStartsBeforeTheRobotWaitsBeyondItsTimeAndStartsFromTheTruePlace() throws Exception {
        try (StandIn robot = new StandIn(folder, "wait: 100ms, pose_timeout: 1m", TO_HALL)) {
            StandIn.Command server = robot.serve();
            server.await("no pose has come");
            robot.simulate(20);
            server.await("mission_finished");
            assertThat(server.out().toString()).doesNotContain("aborted");
        }
    }

    @ParameterizedTest
    @CsvSource({"study, a goal", "cancel, canceled"})
    void anOperatorKeepsTheRobotUntilItHasRested(String order, String words) throws Exception {
        try (StandIn robot = new StandIn(
                folder, "resume_after: 500ms, sim: {events: [{at: 15s, operator: " + order + "}]}", TO_KITCHEN)) {
            Merlin run = robot.runOnSimulator(8);
            assertThat(run.events("taken_over", "paused", "goal_resumed"))
                    .map(event -> event.get("event"))
                    .containsExactly("taken_over", "paused", "paused", "goal_resumed");
            assertThat(run.events("taken_over").get(0).get("reason").toString()).contains("someone else", words);
            assertThat(run.out()).doesNotContain("aborted");
            assertThat(run.facts("(robot_at")).containsExactly("(robot_at kitchen)");
            assertThat(run.out().contains("(navigate study hall)")).isEqualTo(order.equals("study"));
        }
    }

    @ParameterizedTest
    @CsvSource({"silent, stale", "jump, jumped", "uncertain, uncertain"})
    void aPoseThatCannotBeTrustedIsAFaultAndTheRobotClaimsNoPlace(String state, String word) throws Exception {
        // The alarm marks that the fault has begun, since a busy machine can lose the pose for a moment before that.
        try (StandIn robot = new StandIn(
                folder,
                "wait: 2s, pose_timeout: 1s, sim: {events: [{at: 1s, pose: " + state + "}]}, "
                        + "topics: [{topic: smoke, type: std_msgs/Float32, fact: (alarm), above: 0.6, qos: transient_local}]",
                "simulation: {events: [{at: 2500ms, add: (alarm)}]}",
                "mission: [wait: (robot_at dock), wait: (alarm), wait: (not (robot_at dock)), navigate: hall]")) {
            Merlin run = robot.runOnSimulator(1);
            assertThat(faults(run)).last().asString().contains(word);
            assertThat(run.last()).containsEntry("cause", "unavailable").containsEntry("distance", 0.0);
            assertThat(run.facts("(robot_at")).containsExactly("(robot_at stopped_here)");
        }
    }

    @Test
    void aNavigationThatSucceedsShortIsNotBelieved() throws Exception {
        try (StandIn robot = new StandIn(folder, "sim: {short_by: {hall: 0.7}}", "mission: {navigate: hall}")) {
            Merlin run = robot.runOnSimulator(20);
            assertThat(run.last().get("explanation").toString()).containsPattern("0\\.[67]\\d* m short of hall");
        }
    }

    @Test
    void withOnlyAmclsSparsePoseTheRobotStillArrives() throws Exception {
        try (StandIn robot = new StandIn(folder, "sim: {tf: false}", TO_KITCHEN)) {
            assertThat(robot.runOnSimulator(10).facts("(robot_at")).containsExactly("(robot_at kitchen)");
        }
    }

    @Test
    void theSimulatorPlaysDoorsFailuresAndFacts() throws Exception {
        try (StandIn robot = new StandIn(
                folder,
                "topics: [{topic: smoke, type: std_msgs/Float32, fact: (alarm), above: 0.6, qos: transient_local}]",
                "mission: [wait: (alarm), achieve: (wp_checked kitchen)]",
                "execution: {back_off: 10ms}",
                "simulation: {fail: [{action: check}, {action: (navigate dock hall), after: 1s}], events: [{at: 0s, block: [hall, kitchen]}, {at: 1s, add: (alarm)}]}")) {
            assertThat(robot.runOnSimulator(30).story("step_finished"))
                    .startsWith("(navigate dock hall) aborted blocked")
                    .contains("(navigate hall kitchen) aborted blocked", "(navigate lounge kitchen) succeeded")
                    .endsWith("(check kitchen) aborted error", "(check kitchen) succeeded");
        }
    }

    @Test
    void anRb1IsSteeredAlongTheWallsByStampedVelocitiesOnTheSimulatorsClock() throws Exception {
        try (StandIn robot = new StandIn(
                folder,
                "use_sim_time: true, stamped: true",
                "mission: [drive: {turn: 0.4, for: 1s}, drive: {speed: 0.3, for: 12s}]")) {
            robot.simulate(3);
            Files.writeString(
                    robot.file,
                    Files.readString(robot.file).replace(", stamped: true", "").replace("robot: rb1", ""));
            Merlin run = robot.run().end();
            assertThat(run.last()).containsEntry("outcome", "succeeded");
            assertThat((Double) run.last().get("distance"))
                    .as("12 s of the simulator's, not of the wall's")
                    .isBetween(1.0, 4.5);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sim: {events: [{at: 0s, scan: invalid}]} | 0.3 | readings are invalid",
                "sim: {laser_span: 3.2} | -0.3 | does not look behind",
                "wait: 2s, sim: {events: [{at: 0s, scan: silent}]} | 0.3 | no scan comes"
            })
    void aDriveThatCannotSeeAbortsWithoutMoving(String ros, double speed, String words) throws Exception {
        try (StandIn robot = new StandIn(folder, ros, "mission: {drive: {speed: " + speed + ", for: 500ms}}")) {
            Merlin run = robot.runOnSimulator(1);
            assertThat(run.last()).containsEntry("outcome", "aborted").containsEntry("distance", 0.0);
            assertThat(run.last().get("explanation").toString()).contains(words);
        }
    }
}
