package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Skills;
import org.junit.jupiter.api.Test;

/** Where a crash, a stop, a doubt, a search or a team meets another of them. */
class TwoTroublesTest extends CareHomeRuns {
    private static final String GIVE = "mission: [achieve: (has ana medicine)]";
    private static final String TEAM = "team: [{name: a, start: kitchen}, {name: b, start: hall}]";
    private static final String SEARCH = "search: [{fact: (person_at ?p ?w), place: '?w', look: {say: '$p?'}}]";

    /** The keys with this prefix that the ledger has after the mission. */
    private static List<String> keptAfter(Path mission, String prefix) {
        List<String> kept = new ArrayList<>();
        Simulated run = Simulated.run(
                mission,
                launch -> launch,
                session -> session.fleet()
                        .work()
                        .then(done -> Skills.of(() -> kept.addAll(
                                Supervisor.of(session.fleet().first().robot())
                                        .ledger()
                                        .keys(prefix)))));
        assertThat(run.succeeded()).as(run.out()).isTrue();
        return kept;
    }

    @Test
    void aRetryDoesNotRepeatAnIrreversibleStepThatTurnsOutToHaveBeenDone() throws IOException {
        String body =
                "  hand_over: {do: [say: HANDING, require: (bell)], uninterruptible: true, retry: 1, verify: {require: (open)}}";
        Simulated run = run(body, GIVE);
        assertThat(run.story("said")).containsExactly("HANDING");
        assertThat(run.succeeded()).isTrue();
    }

    @Test
    void theWordThatAStepWasDoneDoesNotOutliveThatStep() throws IOException {
        String body =
                "  hand_over: {do: [wait: 5s, require: (bell)], uninterruptible: true, retry: 1, cancel_after: 2s, verify: {require: (open)}}";
        assertThat(keptAfter(home.mission(body, GIVE), "act-")).isEmpty();
    }

    @Test
    void aCrashTakesAStepBackThoughAnIrreversibleOneBeganBesideIt() throws IOException {
        Simulated run = run(
                "  check: [wait: 1s, {wait: 1s, uninterruptible: true}]",
                "mission: [achieve: (and (checked hall) (dosed luis))]",
                "execution: {overlap: true}",
                events("at: 4s, crash: true"));
        assertThat(run.facts("(= (")).contains("(= (pills) 1)", "(= (given) 1)");
    }

    @Test
    void aTimedLiteralThatFellDueWhileTheRobotWasDownHoldsOnceItIsBack() throws IOException {
        Files.writeString(
                home.folder().resolve("timed.pddl"),
                "(define (problem p) (:domain care) (:init (at 5 (alarm)) (at 30 (bell))) (:goal (and)))");
        Simulated run = run(
                "problem: timed.pddl",
                "mission: [wait: 2m, require: (and (bell) (not (alarm)))]",
                events("at: 7s, remove: (alarm)", "at: 10s, crash: true, down: 1m"));
        assertThat(run.succeeded()).as(run.out()).isTrue();
    }

    @Test
    void aWayThatOpenedWhileTheRobotWasDownIsKnownToBeOpen() throws IOException {
        Simulated run = run(
                "mission: [wait: 2m, achieve: (attended ana)]",
                events(
                        "at: 3s, block: [hall, kitchen]",
                        "at: 10s, crash: true, down: 1m",
                        "at: 30s, unblock: [hall, kitchen]"));
        assertThat(run.succeeded()).as(run.out()).isTrue();
    }

    @Test
    void aStoppedTeamTakesOnNothingAndDoesItsTasksOnceReleased() throws IOException {
        Simulated run = run(
                TEAM,
                "tasks: [{goal: (attended luis), at: 10s}]",
                events("at: 3s, emergency_stop: true", "at: 2h, emergency_stop: false"));
        assertThat(run.times("task_started")).singleElement().matches(time -> time >= 7200);
        assertThat(run.succeeded()).isTrue();
    }

    @Test
    void aTaskThatALongStopInterruptedDoesNotCountAsFailed() throws IOException {
        Simulated run = run(
                "team: [{name: a, start: hall}]",
                "tasks: [(attended luis)]",
                events("at: 3s, emergency_stop: true", "at: 1805s, emergency_stop: false"));
        assertThat(run.times("task_started")).hasSize(2).allMatch(time -> time < 1807);
        assertThat(run.succeeded()).isTrue();
    }

    @Test
    void aSimulatedTeamThatIsNeverReleasedComesToAnEnd() throws IOException {
        assertThat(run(TEAM, "tasks: [(attended luis)]", events("at: 3s, emergency_stop: true"))
                        .succeeded())
                .isFalse();
    }

    @Test
    void aRobotThatLookedInVainDoesNotKeepTheOthersFromWhatItWouldHaveSpent() throws IOException {
        Simulated run = run(
                TEAM,
                SEARCH,
                "tasks: [(dosed ana), {goal: (dosed luis), at: 20s}]",
                "simulation: {truth: [(person_at ana bedroom), (person_at luis hall)]}");
        assertThat(run.story("said")).contains("DOSING ana", "DOSING luis");
        assertThat(run.times("said")).allMatch(time -> time < 30);
    }

    @Test
    void whatWasLearntOfAThingsPlacesGoesWhenTheThingDoes() throws IOException {
        String arrives = "mission: [add: [(:objects guest - person), (person_at guest hall)], wait: 1s%s]";
        assertThat(keptAfter(home.mission(SEARCH, arrives.formatted("")), "sightings-"))
                .hasSize(1);
        assertThat(keptAfter(
                        home.mission(SEARCH, arrives.formatted(", remove: (:objects guest - person), wait: 1s")),
                        "sightings-"))
                .isEmpty();
    }

    @Test
    void theTimesOfAJobDoNotPileUpWhileTheRobotIsPaused() throws IOException {
        Simulated run = run(
                "timezone: UTC",
                "schedule: [{name: chime, every: 1m, do: {say: Ding.}}]",
                "simulation: {starts: '2027-01-04 07:05', lasts: 30h50s, events: [{at: 30s, pause: true}, {at: 30h30s, pause: false}]}");
        assertThat(run.events("duty_finished")).hasSize(1002);
        assertThat(run.err()).contains("only the last times are on record");
        assertThat(run.story("said")).hasSize(3);
    }
}
