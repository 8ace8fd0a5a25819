package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import merlin4j.reactive.Pose;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Missions on a base that finds its own way, and that says where it is. */
class SensedBaseTest {
    private static final String LINE = "[[a, b], [b, c], [c, d], [d, e], [c, side], [side, d]]";
    private static final Pose E = new Pose(12, 0, 0);

    private FreeBase base = new FreeBase(0, 0);

    @TempDir
    Path folder;

    private Simulated run(String edges, String body, String... rest) throws IOException {
        String text = """
            domain: '%s'
            world:
              waypoints: {a: {x: 0, y: 0}, b: {x: 3, y: 0.2}, c: {x: 6, y: 0}, d: {x: 9, y: 0}, e: {x: 12, y: 0}, side: {x: 7.5, y: 4}}
              edges: %s
              position: robot_at
              connected: connected
              distance: distance
            actions: {navigate: %s}
            """.formatted(Prerequisites.ROOT.resolve("examples/apartment/domain.pddl"), edges, body);
        return Simulated.run(
                Files.writeString(folder.resolve("m.yaml"), text + String.join("\n", rest)),
                launch -> launch.equipment(base));
    }

    private Simulated go(String edges, String... rest) throws IOException {
        return run(edges, "{navigate: $to}", rest);
    }

    @ParameterizedTest
    @ValueSource(strings = {"navigate: e", "achieve: (robot_at e)"})
    void waypointsOnTheWayArePassedWithoutStopping(String step) throws IOException {
        Simulated run = go(LINE, "mission: {" + step + "}");
        assertThat(run.facts("(robot_at")).containsExactly("(robot_at e)");
        assertThat(base.goals).hasSize(4);
        assertThat(base.stops).singleElement().matches(stop -> stop.distanceTo(E) < 0.1);
        assertThat((Double) run.last().get("time")).isLessThan(24 * 1.05);
    }

    @Test
    void aStepEndsOnlyAsItsWaypointIsPassed() throws IOException {
        List<Double> ends = go(LINE, "mission: {achieve: (robot_at e)}").times("step_finished");
        IntStream.range(0, 4).forEach(i -> assertThat(ends.get(i)).isBetween(6.0 * (i + 1) - 1.3, 6.0 * (i + 1) + 0.3));
    }

    @Test
    void aBodyThatDoesMoreThanDriveStopsAtEachWaypoint() throws IOException {
        run(LINE, "[{navigate: $to}, {say: Here.}]", "mission: {achieve: (robot_at e)}");
        assertThat(base.stops).hasSize(4);
    }

    @Test
    void anEdgeThatClosesAfterTheBaseWasSentOnIsNotCrossed() throws IOException {
        Simulated run =
                go(LINE, "mission: {achieve: (robot_at e)}", "simulation: {events: [{at: 10.2s, block: [c, d]}]}");
        assertThat(run.story("step_finished"))
                .contains("(navigate side d) succeeded")
                .endsWith("(navigate d e) succeeded");
    }

    @Test
    void aCancelAtAnyMomentLeavesTheBaseStandingWhereTheRobotSaysItIs() throws IOException {
        for (int tenths = 35; tenths < 65; tenths++) {
            base = new FreeBase(0, 0);
            Simulated run =
                    go(LINE, "mission: [{achieve: (robot_at e), cancel_after: " + tenths * 100 + "ms}, {wait: 10s}]");
            assertThat(base.odometer()).isLessThan(tenths * 0.05 + 0.11);
            assertThat(run.facts("(robot_at"))
                    .singleElement()
                    .isIn(
                            base.pose().x() > 2.4
                                    ? List.of("(robot_at b)", "(robot_at stopped_here)")
                                    : List.of("(robot_at stopped_here)"));
        }
    }

    @Test
    void anArrivalThatIsShortIsNoneAndSaysByHowMuch() throws IOException {
        base.shortBy = 0.7;
        Simulated run = go("[]", "mission: {achieve: (robot_at e)}");
        assertThat(run.last().get("explanation").toString()).containsPattern("0\\.7\\d* m short of e");
        assertThat(run.facts("(robot_at")).containsExactly("(robot_at stopped_here)");
    }

    @Test
    void anArrivalWithinTheLocalisersErrorCounts() throws IOException {
        base.shortBy = 0.42;
        assertThat(go("[]", "mission: {achieve: (wp_checked e)}").succeeded()).isTrue();
    }

    @Test
    void aClosedRoomIsTriedAsOftenAsAStepAndFromNowhereElse() throws IOException {
        base.isClosed = (from, to) -> to.equals(E) && from.x() > 10;
        Simulated run = go("[]", "mission: {achieve: (wp_checked e)}");
        assertThat(base.goals).containsExactly(E, E, E);
        assertThat(run.last()).containsEntry("cause", "blocked");
        assertThat(run.last().get("explanation").toString())
                .contains("e was tried 3 times")
                .doesNotContain("out-of-reach");
    }

    @Test
    void aGoalThatCanDoWithoutTheClosedRoomIsStillReached() throws IOException {
        base.isClosed = (from, to) -> to.x() == 3;
        assertThat(go("[]", "mission: {achieve: (or (wp_checked b) (wp_checked e))}")
                        .facts("(wp_checked"))
                .containsExactly("(wp_checked e)");
    }

    @Test
    void anEdgeThatTheBaseCannotCrossIsGoneRoundAndTheOneBeforeItIsNotBlamed() throws IOException {
        base.isClosed = (from, to) -> to.x() == 9 && from.y() < 1 && from.x() < 7.5;
        Simulated run = go(LINE, "mission: {achieve: (robot_at e)}");
        assertThat(run.story("step_finished"))
                .contains("(navigate b c) succeeded", "(navigate side d) succeeded")
                .endsWith("(navigate d e) succeeded");
    }

    @Test
    void fromBetweenWaypointsTheRobotDoesNotGoBackToTheNearest() throws IOException {
        for (String edges : List.of("[]", LINE)) {
            base = new FreeBase(1.1, 0);
            go(edges, "mission: {navigate: b}");
            assertThat(base.odometer()).isLessThan(2);
        }
    }

    @Test
    void waitingForTheBaseDoesNotWakeTheWatchdog() throws IOException {
        base.readyAt = 3600;
        assertThat(go("[]", "mission: {achieve: (robot_at b)}").story("step_finished"))
                .containsExactly("(navigate a b) succeeded");
    }
}
