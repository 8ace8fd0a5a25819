package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import merlin4j.testing.Home;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A goal is pursued truthfully through failures and a changing world. */
class ExecutionTest {
    private static final String CHECK_KITCHEN = "mission: [achieve: (checked kitchen)]";

    private Home home;

    @BeforeEach
    void settle(@TempDir Path folder) {
        home = new Home(folder);
    }

    private Simulated checkKitchenWhile(String simulation) throws IOException {
        return Simulated.run(home.mission(CHECK_KITCHEN, "simulation: " + simulation));
    }

    @Test
    void aNumericEffectIsStored() throws IOException {
        assertThat(Simulated.run(home.mission(CHECK_KITCHEN)).facts("(= (battery)"))
                .containsExactly("(= (battery) 70)");
    }

    @Test
    void afterAMoveAbortsNothingFollowsAndTheRobotIsAtItsOneTruePlace() throws IOException {
        Simulated run = Simulated.run(home.mission(
                CHECK_KITCHEN,
                "execution: {attempts: 1}",
                "simulation: {fail: [{action: navigate, times: always, after: 1s}]}"));
        assertThat(run.last()).containsEntry("outcome", "aborted");
        assertThat(run.story("step_started")).noneMatch(step -> step.startsWith("(check"));
        assertThat(run.facts("(checked")).isEmpty();
        assertThat(run.facts("(robot_at")).containsExactly("(robot_at stopped_here)");
    }

    @Test
    void aBlockedEdgeLeadsToAnotherRouteAndKnowledgeFollows() throws IOException {
        Simulated run = checkKitchenWhile("{events: [{at: 3s, block: [hall, kitchen]}]}");
        assertThat(run.story("step_finished"))
                .containsExactly(
                        "(navigate hall kitchen) aborted blocked",
                        "(navigate stopped_here hall) succeeded",
                        "(navigate hall bedroom) succeeded",
                        "(navigate bedroom kitchen) succeeded",
                        "(check kitchen) succeeded");
        assertThat(run.facts(""))
                .contains("(= (distance hall kitchen) 8)")
                .doesNotContain("(connected hall kitchen)")
                .noneMatch(fact -> fact.contains("stopped_here"));
    }

    @Test
    void withEveryWayBlockedItWaitsALittleAndThenSaysWhy() throws IOException {
        String blocks = "{at: 3s, block: [hall, kitchen]}, {at: 3s, block: [bedroom, kitchen]}";
        Simulated stuck = checkKitchenWhile("{events: [" + blocks + "]}");
        assertThat(stuck.story("goal_finished")).containsExactly("(checked kitchen) aborted blocked");
        assertThat(stuck.last().get("explanation").toString())
                .contains("is blocked", "(checked kitchen) is out of reach", "(connected");
        assertThat(checkKitchenWhile("{events: [" + blocks + ", {at: 5s, unblock: [hall, kitchen]}]}")
                        .succeeded())
                .isTrue();
    }

    @Test
    void aStepThatKeepsFailingIsSetAsideForAnotherWay() throws IOException {
        Simulated run = checkKitchenWhile("{fail: [{action: (navigate hall kitchen), times: always}]}");
        assertThat(run.story("step_started"))
                .containsExactly(
                        "(navigate hall kitchen)",
                        "(navigate hall kitchen)",
                        "(navigate hall kitchen)",
                        "(navigate hall bedroom)",
                        "(navigate bedroom kitchen)",
                        "(check kitchen)");
        assertThat(run.times("step_started")).startsWith(0.0, 0.0, 1.0);
    }

    @Test
    void withNoOtherWayTheGoalAbortsWithTheCauseAndThePlannersExplanation() throws IOException {
        Simulated run = checkKitchenWhile("{fail: [{action: check, times: always, cause: unavailable}]}");
        assertThat(run.story("goal_finished")).containsExactly("(checked kitchen) aborted unavailable");
        assertThat(run.events("goal_finished").get(0).get("explanation").toString())
                .contains("(check kitchen) failed 3 times", "(checked kitchen) is out of reach");
    }

    @Test
    void anIrrelevantChangeCausesNoReplan() throws IOException {
        assertThat(checkKitchenWhile("{events: [{at: 2s, add: (alarm)}, {at: 3s, block: [hall, bedroom]}]}")
                        .events("plan_found"))
                .hasSize(1);
    }

    @Test
    void aChangeThatSpoilsALaterStepReplansAtOnceAndKeepsTheRunningStep() throws IOException {
        Simulated run = checkKitchenWhile("{events: [{at: 2s, add: (spare), remove: (lit kitchen)}]}");
        assertThat(run.times("plan_found")).containsExactly(0.0, 2.0);
        assertThat(run.story("step_finished"))
                .containsExactly(
                        "(light kitchen) succeeded", "(navigate hall kitchen) succeeded", "(check kitchen) succeeded");
    }

    @Test
    void aDeletedFactThatNothingRestoresAbortsWithItsName() throws IOException {
        Simulated run = checkKitchenWhile("{events: [{at: 2s, remove: (lit kitchen)}]}");
        assertThat(run.story("step_finished", "goal_finished"))
                .containsExactly("(navigate hall kitchen) canceled", "(checked kitchen) aborted condition_unmet");
        assertThat(run.last().get("explanation").toString()).contains("(lit kitchen)");
    }

    @Test
    void aGoalThatComesTrueByOtherMeansEndsEarly() throws IOException {
        Simulated run = checkKitchenWhile("{events: [{at: 2s, add: (checked kitchen)}]}");
        assertThat(run.story("step_finished", "goal_finished"))
                .containsExactly("(navigate hall kitchen) canceled", "(checked kitchen) succeeded");
        assertThat(run.events("plan_found")).hasSize(1);
    }

    @Test
    void aQuantifiedOverAllConditionIsMonitoredAndStartEffectsAreTakenBack() throws IOException {
        Simulated run = Simulated.run(
                home.mission("mission: [achieve: (armed)]", "simulation: {events: [{at: 4s, remove: (closed back)}]}"));
        assertThat(run.story("step_finished")).containsExactly("(arm) aborted condition_unmet");
        assertThat(run.times("step_finished")).containsExactly(4.0);
        assertThat(run.facts("")).contains("(key)", "(= (battery) 80)").doesNotContain("(armed)");
    }

    @Test
    void whatSomeoneElseChangedSinceIsNotTakenBack() throws IOException {
        Simulated run = Simulated.run(home.mission(
                "mission: [{achieve: (armed), cancel_after: 5s}]",
                "simulation: {events: [{at: 1s, add: [(key), (= (battery) 33)]}, {at: 2s, remove: (key)}]}"));
        assertThat(run.facts("")).contains("(= (battery) 33)").doesNotContain("(key)");
    }

    @Test
    void aStepThatNeedsAPlaceThroughoutNeverOverlapsTheMoveAway() throws IOException {
        Simulated run = Simulated.run(home.mission("mission: [achieve: (and (checked hall) (robot_at kitchen))]"));
        assertThat(run.story("step_started", "step_finished"))
                .containsExactly(
                        "(check hall)",
                        "(check hall) succeeded",
                        "(navigate hall kitchen)",
                        "(navigate hall kitchen) succeeded");
    }

    @Test
    void plainStepsRunOneAtATimeUnlessTheFileLetsThemOverlapAndTheyShareNoResource() throws IOException {
        String both = "mission: [achieve: (and (done front) (done back))]";
        String overlap = "execution: {overlap: true}";
        assertThat(Simulated.run(home.mission("  finish: {wait: 5s}", both)).times("step_started"))
                .containsExactly(0.0, 0.0, 5.0);
        assertThat(Simulated.run(home.mission("  finish: {wait: 5s}", both, overlap))
                        .times("step_started"))
                .containsExactly(0.0, 0.0, 0.0);
        assertThat(Simulated.run(home.mission("  finish: {wait: 5s, uses: [arm]}", both, overlap))
                        .times("step_started"))
                .containsExactly(0.0, 0.0, 5.0);
    }

    @Test
    void stepsThatNeedTheSamePortTakeTurns() throws IOException {
        Simulated run = Simulated.run(home.mission(
                "  finish: {say: one two three four five}", "mission: [achieve: (and (done front) (done back))]"));
        assertThat(run.times("step_started")).containsExactly(0.0, 0.0, 2.0);
    }

    @Test
    void whereStepsMayOverlapASlowOneDelaysOnlyWhatDependsOnIt() throws IOException {
        Simulated run = Simulated.run(home.mission(
                "  prepare: {wait: 5m}",
                "execution: {overlap: true}",
                "mission: [achieve: (and (done front) (checked kitchen))]"));
        assertThat(run.story("step_finished"))
                .containsExactly(
                        "(navigate hall kitchen) succeeded",
                        "(check kitchen) succeeded",
                        "(prepare) succeeded",
                        "(finish front) succeeded");
    }

    @Test
    void twoLoadsThatNeedEmptyAtTheirStartOverlap() throws IOException {
        Simulated run = Simulated.ofPddl(
                Files.writeString(home.folder().resolve("d.pddl"), """
                (define (domain d) (:predicates (empty) (in ?x)) (:durative-action load :parameters (?x) :duration (= ?duration 4)
                  :condition (at start (empty)) :effect (and (at end (not (empty))) (at end (in ?x)))))"""),
                Files.writeString(
                        home.folder().resolve("p.pddl"),
                        "(define (problem p) (:domain d) (:objects a b) (:init (empty)) (:goal (and (in a) (in b))))"),
                "auto");
        assertThat(run.times("step_started")).containsExactly(0.0, 0.0);
        assertThat(run.facts("")).containsExactly("(in a)", "(in b)");
    }

    @Test
    void theWatchdogStopsAStepThatNeverEnds() throws IOException {
        Simulated run = Simulated.run(home.mission(
                "  prepare: {wait: (alarm)}",
                "execution: {attempts: 1, watchdog: 30s}",
                "mission: [achieve: (ready)]"));
        assertThat(run.story("step_finished")).containsExactly("(prepare) aborted timeout");
        assertThat(run.times("step_finished")).containsExactly(30.0);
    }

    @Test
    void aStepThatClaimsAPlaceWithoutDrivingThereIsNotBelieved() throws IOException {
        Simulated run = Simulated.run(home.write(
                Home.WORLD + "actions: {navigate: {say: Off I go.}}\nmission: [achieve: (robot_at kitchen)]"));
        assertThat(run.last()).containsEntry("outcome", "aborted");
        assertThat(run.facts("(robot_at")).containsExactly("(robot_at hall)");
    }

    @Test
    void aGoalOverAllWaypointsLeavesOutTheTemporaryOne() throws IOException {
        Simulated run = Simulated.run(home.mission(
                "mission: [{navigate: kitchen, cancel_after: 4s}, {achieve: '(forall (?w - wp) (checked ?w))'}]"));
        assertThat(run.facts("(checked")).containsExactly("(checked bedroom)", "(checked hall)", "(checked kitchen)");
        assertThat(run.story("step_started").get(0)).startsWith("(navigate stopped_here");
    }

    @Test
    void aTimeoutOnAGoalSaysSo() throws IOException {
        assertThat(Simulated.run(home.mission("mission: [{achieve: (checked kitchen), timeout: 2s}, {say: never}]"))
                        .story("goal_finished", "said", "mission_finished"))
                .containsExactly("(checked kitchen) aborted timeout", "aborted timeout");
    }

    @Test
    void aReactionInterruptsFiresOnceAndTheGoalResumes() throws IOException {
        Simulated run = Simulated.run(home.mission(
                CHECK_KITCHEN,
                "reactions: [{when: (alarm), priority: 10, do: [achieve: (robot_at hall)]}]",
                "simulation: {events: [{at: 3s, add: (alarm)}, {at: 4s, add: (spare)}]}"));
        assertThat(run.story("step_finished", "goal_finished"))
                .containsExactly(
                        "(navigate hall kitchen) canceled",
                        "(navigate stopped_here hall) succeeded",
                        "(robot_at hall) succeeded",
                        "(navigate hall kitchen) succeeded",
                        "(check kitchen) succeeded",
                        "(checked kitchen) succeeded");
        assertThat(run.events("reaction_started")).hasSize(1);
    }

    @Test
    void aLowerReactionWaitsForAHigherOneAndAHigherOneInterruptsIt() throws IOException {
        Simulated run = Simulated.run(home.mission(
                "mission: [wait: 5s]",
                "reactions: [{when: (alarm), priority: 9, do: [say: fire fire fire]}, {when: (spare), priority: 2, do: [say: tea is ready, say: bye]}]",
                "simulation: {events: [{at: 4.5s, add: (spare)}, {at: 5s, add: (alarm)}]}"));
        assertThat(run.story("said")).containsExactly("tea is ready", "fire fire fire", "tea is ready", "bye");
    }

    @Test
    void theEmergencyStopHoldsEverythingUntilReleased() throws IOException {
        Simulated run = Simulated.run(
                home.mission(
                        CHECK_KITCHEN,
                        "reactions: [{when: (alarm), priority: 99, do: [navigate: hall]}]",
                        "simulation: {events: [{at: 3s, emergency_stop: true}, {at: 5s, add: (alarm)}, {at: 60s, emergency_stop: false}]}"));
        assertThat(run.story("step_finished").get(0)).isEqualTo("(navigate hall kitchen) aborted safety");
        assertThat(run.events().stream()
                        .filter(event -> (Double) event.get("time") > 5 && (Double) event.get("time") < 60))
                .isEmpty();
        assertThat(run.succeeded()).isTrue();
    }

    @Test
    void aPauseStopsTheRobotAndResumingReplans() throws IOException {
        Simulated run = checkKitchenWhile("{events: [{at: 3s, pause: true}, {at: 20s, pause: false}]}");
        assertThat(run.times("plan_found")).containsExactly(0.0, 20.0);
        assertThat(run.story("goal_started", "goal_finished"))
                .containsExactly("(checked kitchen)", "(checked kitchen) succeeded");
    }

    @Test
    void anEmptyBatteryStopsTheBase() throws IOException {
        Simulated run = Simulated.run(home.write(Home.WORLD.replace("  distance:", "  battery: battery\n  distance:")
                + Home.BODIES + CHECK_KITCHEN + "\nsimulation: {battery: {start: 10, per_metre: 5}}"));
        assertThat(run.story("goal_finished")).containsExactly("(checked kitchen) aborted unavailable");
        assertThat(run.facts("(= (battery)")).containsExactly("(= (battery) 0)");
        assertThat((Double) run.last().get("distance")).isBetween(1.9, 2.6);
    }

    @Test
    void anUninterruptibleStepFinishesDespiteACancelButNotDespiteTheEmergencyStop() throws IOException {
        String arming = "  arm: {wait: 10s, uninterruptible: true}\nmission: [{achieve: (armed), cancel_after: 2s}]\n";
        assertThat(Simulated.run(home.mission(arming)).story("step_finished")).containsExactly("(arm) succeeded");
        assertThat(Simulated.run(
                                home.mission(
                                        arming
                                                + "simulation: {events: [{at: 4s, emergency_stop: true}, {at: 20s, emergency_stop: false}]}"))
                        .times("step_finished"))
                .containsExactly(4.0);
    }
}
