package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Skills;
import merlin4j.testing.CareHome;
import org.junit.jupiter.api.Test;

/** An irreversible step is done at most once, by one robot or by a team. */
class NeverTwiceTest extends CareHomeRuns {
    private static final String GIVE = "mission: [achieve: (has ana medicine), say: Done.]";
    private static final String CRASH = events("at: 11s, crash: true");
    private static final String TEAM = "team: [{name: a, start: hall}, {name: b, start: bedroom}]";

    /** Serves for ten minutes, and says after one whether the step in doubt was done. */
    private static Simulated settled(Path mission, boolean done) {
        return Simulated.run(
                mission,
                launch -> launch,
                session -> Skills.parallel(List.of(
                                session.fleet().serve(),
                                Skills.sleep(Duration.ofMinutes(1))
                                        .then(slept -> Skills.of(() -> session.fleet()
                                                .doubts()
                                                .forEach(step -> session.fleet().settle(step, done))))))
                        .stoppedAfter(Duration.ofMinutes(10), new Canceled<>()));
    }

    @Test
    void aStepThatACrashCutShortIsInDoubtAndNothingThatDependsOnItRuns() throws IOException {
        Simulated run = run(GIVE, CRASH);
        assertThat(run.story("said", "step_in_doubt")).containsExactly("HANDING", CareHome.HAND_OVER);
        assertThat(run.last().get("explanation").toString()).contains("in doubt", "merlin goal settle");
        assertThat(run.facts("")).doesNotContain("(has ana medicine)", "(carrying medicine)");
    }

    @Test
    void aServedMissionGoesOnOnceAPersonHasSettledTheDoubt() throws IOException {
        assertThat(settled(home.mission(GIVE, CRASH), true).story("said")).containsExactly("HANDING", "Done.");
        assertThat(settled(home.mission(GIVE, CRASH), false).story("said"))
                .containsExactly("HANDING", "HANDING", "HANDED", "Done.");
    }

    @Test
    void aVerifyBodySettlesTheDoubtEitherWay() throws IOException {
        String body = "  hand_over: {do: [say: HANDING, wait: 5s], uninterruptible: true, verify: {require: %s}}";
        assertThat(run(body.formatted("(open)"), GIVE, CRASH).story("said")).containsExactly("HANDING", "Done.");
        assertThat(run(body.formatted("(bell)"), GIVE, CRASH).story("said"))
                .containsExactly("HANDING", "HANDING", "Done.");
    }

    @Test
    void anActionGoesOnFromItsFinishedIrreversiblePart() throws IOException {
        String body = "  hand_over: [{say: HANDING, uninterruptible: true}, wait: 3s, say: Enjoy.]";
        assertThat(run(body, GIVE, CareHome.ALARM, events("at: 9s, add: (alarm)"))
                        .story("said"))
                .containsExactly("HANDING", "ALARM", "Enjoy.", "Done.");
        assertThat(run(body, GIVE, CRASH).story("said")).containsExactly("HANDING", "Enjoy.", "Done.");
    }

    @Test
    void theWatchdogEndsAStuckStepAndTheAlarmIsAnswered() throws IOException {
        Simulated run = run(
                "  hand_over: {wait: (bell), uninterruptible: true}",
                GIVE,
                CareHome.ALARM,
                "execution: {watchdog: 1m}",
                events("at: 12s, add: (alarm)", "at: 2000s, add: (bell)"));
        assertThat(run.story("said", "step_in_doubt")).containsExactly(CareHome.HAND_OVER, "ALARM");
        assertThat(run.times("said").get(0)).isLessThan(80);
    }

    @Test
    void theEmergencyStopCutsAnIrreversibleStepShortAndLeavesItInDoubt() throws IOException {
        Simulated run = run(GIVE, events("at: 11s, emergency_stop: true", "at: 20s, emergency_stop: false"));
        assertThat(run.story("said", "step_in_doubt")).containsExactly("HANDING", CareHome.HAND_OVER);
    }

    @Test
    void twoRobotsNeverBothSpendTheLastPillHoweverManyMessagesAreLost() throws IOException {
        Path mission = home.mission(
                "team: [{name: a, start: hall}, {name: b, start: kitchen}, {name: c, start: bedroom}]",
                "tasks: [(dosed ana), (dosed luis), (dosed eva)]",
                "simulation: {radio: {loss: 0.2, delay: 300ms}}");
        for (long seed : LongStream.range(0, 20).toArray()) {
            Simulated run = Simulated.run(mission, launch -> launch.seed(seed));
            assertThat(run.story("said")).as("seed %d", seed).hasSize(2);
            assertThat(run.facts("(= (")).as("seed %d", seed).contains("(= (pills) 0)", "(= (given) 2)");
            assertThat(run.last().get("explanation").toString()).contains("no robot that is left can do (dosed");
        }
    }

    @Test
    void whatBothSidesOfAPartitionSpentIsCountedOnceItHeals() throws IOException {
        home.mission(
                "team: [{name: a, start: hall}, {name: b, start: hall}]",
                "tasks: [(dosed luis), {goal: (checked hall), at: 60s}]",
                events("at: 0s, partition: [[a], [b]]", "at: 30s, heal: true"));
        Simulated run = Simulated.run(home.edit("(pills) 2", "(pills) 1"));
        assertThat(run.facts("(= (")).contains("(= (pills) -1)", "(= (given) 2)");
        assertThat(run.events("team_finished").get(0)).containsEntry("done_twice", 1.0);
    }

    @Test
    void aRobotThatComesBackCountsNoChangeTwice() throws IOException {
        Simulated run = run(
                TEAM,
                "tasks: [(dosed luis), (dosed eva), {goal: (checked hall), at: 90s}]",
                events("at: 30s, kill: a", "at: 40s, join: a", "at: 60s, kill: b"));
        assertThat(run.facts("(= (")).contains("(= (pills) 0)", "(= (given) 2)");
    }

    @Test
    void aKilledRobotDoesNothingMoreAndItsHandOverIsInDoubtForAll() throws IOException {
        Path mission = home.mission(TEAM, "tasks: [(has ana medicine)]", events("at: 11s, kill: b"));
        Simulated run = Simulated.run(mission);
        assertThat(run.story("said")).containsExactly("HANDING");
        assertThat(run.events("step_in_doubt"))
                .extracting(event -> event.get("robot"))
                .containsExactly("a");
        assertThat(run.last().get("explanation").toString()).contains(CareHome.HAND_OVER + " is in doubt");
        assertThat(settled(mission, true).story("said", "task_finished"))
                .containsOnlyOnce("HANDING")
                .contains("(has ana medicine) succeeded");
        assertThat(settled(mission, false).story("said")).containsExactly("HANDING", "HANDING", "HANDED");
    }

    @Test
    void aRobotThatComesBackDoesNotRepeatItsOwnHandOver() throws IOException {
        Path mission =
                home.mission(TEAM, "tasks: [(has ana medicine)]", events("at: 11s, kill: b", "at: 13s, join: b"));
        assertThat(Simulated.run(mission).events("step_in_doubt"))
                .extracting(event -> event.get("robot"))
                .contains("a", "b");
        Simulated run = settled(mission, true);
        assertThat(run.story("said")).containsExactly("HANDING");
        assertThat(run.events("step_settled"))
                .extracting(event -> event.get("robot"))
                .containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void aDoubtThatOnlySilenceCausedEndsWhenTheRobotIsHeardAgain() throws IOException {
        Simulated run = run(
                TEAM, "tasks: [(has ana medicine)]", events("at: 10s, partition: [[a], [b]]", "at: 40s, heal: true"));
        assertThat(run.story("said", "step_in_doubt", "step_settled"))
                .containsExactly("HANDING", "HANDED", CareHome.HAND_OVER, CareHome.HAND_OVER);
        assertThat(run.succeeded()).isTrue();
    }

    @Test
    void neitherARetryNorAPlannedCancelReachesInsideAnIrreversibleStep() throws IOException {
        assertThat(run("  hand_over: {do: [say: HANDING, require: (bell)], uninterruptible: true, retry: 2}", GIVE)
                        .story("said", "step_in_doubt"))
                .containsExactly("HANDING", CareHome.HAND_OVER);
        assertThat(run(
                                "  hand_over: {do: [say: HANDING, wait: 5s], uninterruptible: true, timeout: 3s, retry: 1}",
                                GIVE)
                        .story("said", "step_in_doubt"))
                .containsExactly("HANDING", CareHome.HAND_OVER);
        assertThat(run(
                                "  hand_over: {do: [say: HANDING, wait: 5s, say: HANDED], uninterruptible: true, cancel_after: 2s}",
                                GIVE)
                        .story("said"))
                .containsExactly("HANDING", "HANDED", "Done.");
    }

    @Test
    void aHalfDoneActionWaitsForASuspendedGoalButFallsIntoDoubtOnceNoGoalWantsIt() throws IOException {
        String body = "  hand_over: [{say: HANDING, uninterruptible: true}, wait: 5s]";
        assertThat(run(body, GIVE, "reactions: [{when: (alarm), do: {wait: 2h}}]", events("at: 10s, add: (alarm)"))
                        .story("said", "step_in_doubt"))
                .containsExactly("HANDING", "Done.");
        Simulated dropped = run(
                body,
                "mission: [{achieve: (has ana medicine), cancel_after: 10s}, wait: 12h, achieve: (has ana medicine)]");
        assertThat(dropped.times("step_in_doubt")).containsExactly(610.0);
        assertThat(dropped.succeeded()).isFalse();
    }

    @Test
    void aStepThatIsSettledAsDoneIsRecordedThoughItsGoalIsGone() throws IOException {
        assertThat(settled(
                                home.mission(
                                        "mission: [{achieve: (has ana medicine), cancel_after: 10s}, wait: 5m]", CRASH),
                                true)
                        .events("mission_finished")
                        .get(0)
                        .get("facts")
                        .toString())
                .contains("(has ana medicine)");
    }

    @Test
    void anActionWhoseRestKeepsFailingIsLeftToAPerson() throws IOException {
        Path mission = home.mission("  hand_over: [{say: HANDING, uninterruptible: true}, require: (bell)]", GIVE);
        assertThat(Simulated.run(mission).last().get("explanation").toString())
                .contains("(bell) does not hold", "is in doubt");
        assertThat(settled(mission, true).story("said")).containsExactly("HANDING", "Done.");
    }

    @Test
    void aDoubtInsideAnotherActionIsNamedAsTheCause() throws IOException {
        assertThat(run("  dose: {achieve: (has $p medicine)}", "mission: [achieve: (dosed ana)]", CRASH)
                        .last()
                        .get("explanation")
                        .toString())
                .startsWith(CareHome.HAND_OVER + " is in doubt");
    }

    @Test
    void noLossOfMessagesOrOfRobotsMakesATeamGiveADoseTwice() throws IOException {
        for (long seed :
                LongStream.range(0, Integer.getInteger("merlin.teams", 20)).toArray()) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            int death = random.nextInt(25_000);
            Path mission = home.mission(
                    "  dose: [{do: [say: DOSING $p, wait: 3s], uninterruptible: true}, wait: 2s]",
                    "team: [{name: a, start: hall}, {name: b, start: kitchen}, {name: c, start: hall}]",
                    "tasks: [(dosed ana), (dosed luis), (dosed eva)]",
                    "simulation: {radio: {loss: 0.2, delay: 200ms}, events: [{at: %dms, kill: %2$s}, {at: %3$dms, join: %2$s}]}"
                            .formatted(
                                    death,
                                    List.of("a", "b", "c").get(random.nextInt(3)),
                                    death + random.nextInt(1, 20_000)));
            Simulated run = Simulated.run(mission, launch -> launch.seed(seed));
            assertThat(run.story("said"))
                    .as("seed %d: %s", seed, run.story())
                    .doesNotHaveDuplicates()
                    .hasSizeBetween(1, 2);
        }
    }
}
