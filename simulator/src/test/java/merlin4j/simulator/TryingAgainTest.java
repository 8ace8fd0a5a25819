package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import merlin4j.testing.CareHome;
import org.junit.jupiter.api.Test;

/** What was interrupted or has failed is taken up again, and a failure says why. */
class TryingAgainTest extends CareHomeRuns {
    private static final String SHUT = "at: 0s, block: [hall, kitchen]";

    @Test
    void aReactionThatAbortedIsTriedAgainOnceTheWayOpensAndStillFiresLater() throws IOException {
        Simulated run = run(
                "mission: [wait: 10m]",
                "reactions: [{when: (exists (?p - person) (calling ?p)), do: {achieve: '(forall (?p - person) (not (calling ?p)))'}}]",
                events(
                        SHUT,
                        "at: 5s, add: (calling ana)",
                        "at: 20s, unblock: [hall, kitchen]",
                        "at: 60s, add: (calling luis)"));
        assertThat(run.story("said")).containsExactly("Hello ana.", "Hello luis.");
        assertThat(run.times("step_started").get(0)).isEqualTo(20);
        assertThat(run.story("duty_finished")).containsExactly("succeeded", "succeeded");
    }

    @Test
    void aReactionWithVariablesIsOneDutyForEachAnswer() throws IOException {
        Simulated run = run(
                "mission: [wait: 5m]",
                "reactions: [{name: call, when: (calling ?p), do: {achieve: (attended $p)}}]",
                events("at: 1s, add: [(calling luis), (calling ana)]"));
        assertThat(run.events("duty_due"))
                .extracting(due -> due.get("duty") + " " + due.get("values"))
                .containsExactly("call {p=ana}", "call {p=luis}");
        assertThat(run.facts("(attended")).hasSize(2);
    }

    @Test
    void aMissedReactionRunsItsOtherwiseAndFallsDueAgainWhileLowerWorkGoesOn() throws IOException {
        Simulated run = run(
                "mission: [wait: 20s, say: Meanwhile., wait: 80s]",
                "reactions: [{when: (calling ?p), within: 1m, do: {achieve: (attended $p)}, otherwise: {say: $p needs help.}}]",
                events(SHUT, "at: 1s, add: (calling ana)", "at: 70s, unblock: [hall, kitchen]"));
        assertThat(run.story("said")).containsExactly("Meanwhile.", "ana needs help.", "Hello ana.");
        assertThat(run.story("duty_finished")).containsExactly("aborted timeout", "succeeded");
    }

    @Test
    void aReactionIsTriedAgainFromTheStepThatFailed() throws IOException {
        Simulated run = run(
                "mission: [wait: 1m]",
                "reactions: [{when: (alarm), do: [say: First., require: (bell), say: Second.]}]",
                events("at: 1s, add: (alarm)", "at: 30s, add: (bell)"));
        assertThat(run.story("said")).containsExactly("First.", "Second.");
        assertThat(run.times("said").get(1)).isEqualTo(30);
    }

    @Test
    void aLowBatteryIsRechargedOnceTheDoorOpens() throws IOException {
        Simulated run = run(
                "mission: [{repeat: 12, do: [achieve: (robot_at bedroom), achieve: (robot_at kitchen)]}]",
                "reactions: [{when: (< (battery) 20), do: [achieve: (robot_at hall), wait: (> (battery) 90)]}]",
                "simulation: {battery: {start: 28, per_metre: 1, charge_per_minute: 10}, events: [{at: 15s, block: [hall, kitchen]}, {at: 45s, unblock: [hall, kitchen]}]}");
        assertThat(run.succeeded()).as(run.out()).isTrue();
        assertThat(run.story("duty_finished")).contains("succeeded");
    }

    @Test
    void aWayThatClosedBeforeTheGoalBeganIsWaitedFor() throws IOException {
        Simulated run = run(
                "mission: [wait: 1s, achieve: (attended ana)]",
                "execution: {attempts: 10, back_off: 10s}",
                events(SHUT, "at: 20s, unblock: [hall, kitchen]"));
        assertThat(run.succeeded()).isTrue();
        assertThat(run.times("step_started").get(0)).isEqualTo(20);
    }

    @Test
    void aFailureBlamesTheClosedWayAndNotThePerson() throws IOException {
        Simulated run = run("mission: [wait: 1s, achieve: (attended ana)]", events(SHUT));
        assertThat(run.last()).containsEntry("cause", "blocked");
        assertThat(run.last().get("explanation").toString())
                .contains("between hall and kitchen")
                .doesNotContain("person_at");
    }

    @Test
    void retryPausesBetweenTries() throws IOException {
        assertThat(run("mission: [{do: [say: Try., require: (bell)], retry: 2}]")
                        .times("said"))
                .satisfies(times -> {
                    assertThat(times).hasSize(3);
                    assertThat(times.get(1) - times.get(0)).isGreaterThan(1);
                    assertThat(times.get(2) - times.get(1)).isGreaterThan(times.get(1) - times.get(0));
                });
    }

    @Test
    void anInterruptedBodyGoesBackBeforeItGoesOn() throws IOException {
        Simulated run = run(
                "mission: [navigate: bedroom, wait: 30s, say: Did you take it?, require: (robot_at bedroom)]",
                "reactions: [{when: (alarm), do: [navigate: kitchen, remove: (alarm)]}]",
                events("at: 25s, add: (alarm)"));
        assertThat(run.succeeded()).as(run.out()).isTrue();
        assertThat(run.times("said").get(0)).isGreaterThan(50);
    }

    @Test
    void suspendedWorkDoesNotUseUpItsTimeoutNorCancelTheReaction() throws IOException {
        Simulated run = run(
                "mission: [{do: [say: A, wait: 10s, say: B], timeout: 20s}, say: C]",
                "reactions: [{when: (alarm), do: [wait: 30s, remove: (alarm)]}]",
                events("at: 3s, add: (alarm)"));
        assertThat(run.story("said", "reaction_finished")).containsExactly("A", "(alarm) succeeded", "B", "C");
    }

    @Test
    void aTimedDriveGoesOnForTheTimeThatIsLeft() throws IOException {
        String drive = "mission: [drive: {speed: 0.4, for: 5s}]";
        assertThat((Double) run(drive, CareHome.ALARM, events("at: 4s, add: (alarm)"))
                        .last()
                        .get("distance"))
                .isBetween(1.9, 2.05);
        assertThat((Double) run(drive, events("at: 3100ms, crash: true")).last().get("distance"))
                .isBetween(1.8, 2.05);
    }

    @Test
    void aFactThatAStepTookAndGaveBackStillExpires() throws IOException {
        Simulated run = run(
                "  hand_over: {wait: 5s}",
                "mission: [{achieve: (has ana medicine), cancel_after: 10s}, require: (carrying medicine), wait: 12s, require: (not (carrying medicine))]",
                events("at: 1s, add: (carrying medicine), expires: 20s"));
        assertThat(run.succeeded()).as(run.out()).isTrue();
    }

    @Test
    void aLoopThatTakesNoTimeIsSlowedDownAndWarnedOfOnce() throws IOException {
        Simulated run = run(
                "mission: [{do: {repeat: forever, do: [achieve: (checked kitchen)]}, cancel_after: 1m}]",
                events("at: 30s, remove: (checked kitchen)"));
        assertThat(run.story("said")).hasSize(2);
        assertThat(run.events("goal_started")).hasSizeLessThan(100);
        assertThat(run.err()).containsOnlyOnce("without taking any time");
    }

    @Test
    void aWaypointWithoutAPoseIsRefusedAtLoad() throws IOException {
        home.mission("mission: [achieve: (robot_at porch)]");
        assertThat(Simulated.refusal(home.edit("item: [medicine]", "item: [medicine], wp: [porch]")))
                .contains("'porch'", "no pose");
    }

    @Test
    void explanationsNameOnlyTheUsersThings() throws IOException {
        Simulated run = run(
                "mission: [achieve: '(forall (?p - person) (not (calling ?p)))', achieve: (checked bedroom)]",
                "simulation: {fail: [{action: (navigate kitchen bedroom), times: always, after: 2s}, {action: check, times: always}], events: [{at: 0s, add: (calling ana)}, {at: 3s, add: (calling luis)}]}");
        assertThat(run.succeeded()).isFalse();
        assertThat(run.events().stream()
                        .flatMap(event -> Stream.of(event.get("reason"), event.get("explanation")))
                        .filter(Objects::nonNull)
                        .map(Object::toString))
                .isNotEmpty()
                .noneMatch(text -> text.contains("stopped_here") || text.contains("keeps-failing"));
    }
}
