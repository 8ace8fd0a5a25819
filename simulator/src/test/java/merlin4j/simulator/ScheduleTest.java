package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.runtime.spi.report.Report;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs fall due by the wall's clock, once each, and are done or recorded as missed. */
class ScheduleTest {
    private static final String MONDAY = "2027-01-04 07:00";

    private Ward ward;

    @BeforeEach
    void furnish(@TempDir Path folder) {
        ward = new Ward(folder);
    }

    private Simulated run(String... lines) throws IOException {
        return Simulated.run(ward.mission(Ward.FLAT, lines));
    }

    @Test
    void aWindowOverMidnightEndsBeforeItsLastTimeAndDaysNarrowAJob() throws IOException {
        assertThat(Ward.clocks(
                        run(
                                "schedule: [{name: p, every: 3h, between: ['22:00', '04:00'], do: []}]",
                                Ward.shift(MONDAY, "1d")),
                        "duty_due"))
                .containsExactly("04 22:00+01", "05 01:00+01");
        assertThat(Ward.clocks(
                        run(
                                "schedule: [{name: p, at: [8:00, 8pm], days: [Thursday], do: []}]",
                                Ward.shift(MONDAY, "8d")),
                        "duty_due"))
                .containsExactly("07 08:00+01", "07 20:00+01");
    }

    @Test
    void aTimeThatSummerTimeSkipsIsDueJustAfterAndOneThatComesTwiceIsDueOnce() throws IOException {
        String job = "schedule: [{name: p, at: '02:30', do: []}]";
        assertThat(Ward.clocks(run(job, Ward.shift("2027-03-27 12:00", "2d")), "duty_due"))
                .containsExactly("28 03:00+02", "29 02:30+02");
        assertThat(Ward.clocks(run(job, Ward.shift("2027-10-30 12:00", "2d")), "duty_due"))
                .containsExactly("31 02:30+02", "01 02:30+01");
    }

    @Test
    void whatFellDueWhileTheRobotWasDownIsDoneIfInTimeAndOtherwiseMissed() throws IOException {
        Simulated run = run(
                "schedule: [{name: early, at: '08:00', within: 10m, do: {say: early}, otherwise: {say: sorry}}, {name: late, at: '08:30', within: 1h, do: {say: late}}]",
                Ward.shift(MONDAY, "3h", "at: 30m, crash: true, down: 75m"));
        assertThat(run.story("said")).containsExactly("sorry", "late");
        assertThat(Ward.endings(run)).containsExactly("early aborted", "late succeeded");
        assertThat(run.events("duties_counted").get(0))
                .containsEntry("done", 1.0)
                .containsEntry("missed", 1.0);
    }

    @Test
    void aRoundIsDoneInAnOrderThatSparesDriving() throws IOException {
        Simulated run = run(
                "schedule: [{name: r, at: '08:00', for_each: (resident ?p), within: 1h, " + Ward.VISIT + "}]",
                Ward.shift(MONDAY, "2h"));
        assertThat(run.story("said")).containsExactly("bob", "cat", "ana");
        assertThat((Double) run.last().get("distance")).isCloseTo(50, withinPercentage(1));
    }

    @Test
    void anEarlierDeadlineGoesFirstThoughItCostsDriving() throws IOException {
        Simulated run = run(
                "schedule: [{name: near, at: '08:00', within: 1h, do: {achieve: (seen bob)}}, {name: far, at: '08:00', within: 90s, do: {achieve: (seen ana)}}]",
                Ward.shift(MONDAY, "2h"));
        assertThat(Ward.endings(run)).containsExactly("far succeeded", "near succeeded");
    }

    @Test
    void aDutyThatCannotBeInTimeSaysSoAtOnceAndTheRobotStays() throws IOException {
        Simulated run = run(
                "schedule: [{name: far, at: '08:00', within: 20s, do: {achieve: (seen ana)}, otherwise: {say: sorry}}]",
                Ward.shift(MONDAY, "2h"));
        assertThat(run.times("duty_at_risk")).containsExactly(3600.0);
        assertThat(run.events("duty_finished").get(0))
                .containsEntry("cause", "timeout")
                .hasEntrySatisfying(
                        "explanation", text -> assertThat(text.toString()).contains("cannot be done in time"));
        assertThat(run.story("said")).containsExactly("sorry");
        assertThat((Double) run.last().get("distance")).isLessThan(0.1);
    }

    @Test
    void aJobWithoutADeadlineIsTriedAsOftenAsAStep() throws IOException {
        Simulated run = run(
                "execution: {attempts: 2}",
                "schedule: [{name: j, at: '08:00', do: {achieve: (ready)}, otherwise: {say: sorry}}]",
                Ward.shift(MONDAY, "2h"));
        assertThat(run.events("goal_started")).hasSize(2);
        assertThat(run.story("said")).containsExactly("sorry");
        assertThat(Ward.endings(run)).containsExactly("j aborted");
    }

    @Test
    void theSameDutyIsNeverOpenTwice() throws IOException {
        Simulated run = run("schedule: [{name: slow, every: 1m, do: {wait: 150s}}]", Ward.shift(MONDAY, "10m"));
        Set<Object> open = new HashSet<>();
        for (Map<String, Object> event : run.events("duty_due", "duty_finished")) {
            assertThat(
                            event.get("event").equals("duty_due")
                                    ? open.isEmpty() && open.add(event.get("id"))
                                    : open.remove(event.get("id")))
                    .as(event.toString())
                    .isTrue();
        }
        assertThat(Ward.endings(run)).contains("slow succeeded", "slow aborted");
    }

    @Test
    void quietHoursHoldAFactBetweenTwoTimesEvenAfterAStartInsideThem() throws IOException {
        Simulated run = run(
                "schedule: [{fact: (quiet), between: ['22:00', '07:30']}]",
                "reactions: [{when: (quiet), do: {say: hush}}, {when: (not (quiet)), do: {say: morning}}]",
                Ward.shift(MONDAY, "16h"));
        assertThat(run.story("said")).containsExactly("hush", "morning", "hush");
        assertThat(Ward.clocks(run, "said")).containsExactly("04 07:00+01", "04 07:30+01", "04 22:00+01");
    }

    @Test
    void callsThatComeTogetherAreEachADuty() throws IOException {
        Simulated run = run(
                "reactions: [{name: call, when: (calling ?p), within: 10m, " + Ward.VISIT + "}]",
                Ward.shift(MONDAY, "1h", "at: '2027-01-04 07:10', add: [(calling ana), (calling bob), (calling cat)]"));
        assertThat(Ward.endings(run)).containsExactly("call bob succeeded", "call cat succeeded", "call ana succeeded");
    }

    @Test
    void aClockThatIsSetBackRepeatsNothingAndOneThatIsSetForwardMissesWhatItPassed() throws IOException {
        AtomicReference<EventLoop> loop = new AtomicReference<>();
        Instant start = Instant.parse("2027-01-04T06:59:00Z");
        InstantSource clock = () -> {
            double seconds = loop.get() == null ? 0 : loop.get().seconds();
            return start.plusMillis(Math.round(1000 * (seconds + (seconds > 900 ? 7200 : seconds > 120 ? -600 : 0))));
        };
        Simulated run = Simulated.run(
                ward.mission(
                        Ward.FLAT,
                        "schedule: [{name: j, at: ['08:00', '09:00'], within: 10m, do: {say: now}}]",
                        "simulation: {lasts: 20m}"),
                launch -> launch.option(clock),
                session -> {
                    loop.set(session.loop());
                    return session.fleet().work();
                });
        assertThat(Ward.endings(run)).containsExactly("j succeeded", "j aborted");
    }

    @Test
    void aNewProcessTakesUpTheScheduleAndItsStoreGivesTheReport() throws IOException {
        Path mission = ward.mission(
                Ward.FLAT,
                "schedule: [{name: r, at: '08:00', for_each: (resident ?p), within: 1h, " + Ward.VISIT + "}]",
                Ward.shift(MONDAY, "2d"));
        try (KnowledgeBase store = KnowledgeBase.open("memory:")) {
            Simulated first = Simulated.run(
                    mission,
                    launch -> launch.store(store),
                    session -> session.fleet().work().stoppedAfter(Duration.ofSeconds(3640), new Outcome.Canceled<>()));
            assertThat(Report.ofStore(Snapshot.of(store)).count(Report.Status.OPEN))
                    .isEqualTo(2);
            Simulated second = Simulated.run(mission, launch -> launch.resume(store));
            assertThat(first.story("said").size() + second.story("said").size()).isEqualTo(6);
            Report report = Report.ofStore(Snapshot.of(store));
            assertThat(report.duties()).hasSize(6).allMatch(duty -> Report.Status.of(duty) == Report.Status.DONE);
            assertThat(report.metres())
                    .isCloseTo(
                            (Double) first.last().get("distance")
                                    + (Double) second.last().get("distance"),
                            withinPercentage(1));
        }
    }

    @Test
    void aStoreKeepsAHundredDaysOfDutiesAndNoMore() throws IOException {
        try (KnowledgeBase store = KnowledgeBase.open("memory:")) {
            Simulated.run(
                    ward.mission(Ward.FLAT, "schedule: [{name: j, at: '08:00', do: []}]", Ward.shift(MONDAY, "130d")),
                    launch -> launch.store(store));
            assertThat(Report.ofStore(Snapshot.of(store)).duties()).hasSizeBetween(100, 101);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "at: '25:00'|25:00",
                "at: '08:00', every: 1h|either 'at' or 'every'",
                "at: '08:00', days: [mo0n]|mo0n",
                "every: 0s|once a second",
                "at: []|at least one time",
                "at: '08:00', for_each: (residnt ?p)|resident"
            })
    void aBadJobIsRefusedWithItsPlaceAndCause(String keys, String words) throws IOException {
        assertThat(Simulated.refusal(ward.mission(Ward.FLAT, "schedule: [{name: j, do: [], " + keys + "}]")))
                .contains("ward.yaml:7:", words);
    }

    @Test
    void aSkippedDutyIsRecordedAsCanceledEvenAfterACrashAndTheNextIsDone() throws IOException {
        Path mission = ward.mission(
                Ward.FLAT,
                "schedule: [{name: r, at: '08:00', for_each: (resident ?p), do: {say: $p}}]",
                Ward.shift(MONDAY, "2d", "at: 30m, crash: true"));
        Simulated run = Simulated.run(mission, launch -> launch, session -> {
            session.loop()
                    .after(
                            Duration.ofMinutes(1),
                            () -> Supervisor.of(session.fleet().first().robot())
                                    .agenda()
                                    .skip("r", List.of("bob")));
            return session.fleet().work();
        });
        assertThat(run.story("said")).containsExactly("ana", "cat", "ana", "bob", "cat");
        assertThat(Ward.endings(run)).hasSize(6).containsOnlyOnce("r bob canceled");
    }

    @Test
    void aDeadlineThatPassesDuringAnIrreversibleStepIsNoMiss() throws IOException {
        Path mission = ward.mission(
                Ward.FLAT,
                "schedule: [{name: j, at: '08:00', within: 30s, do: {achieve: (seen bob)}, otherwise: {say: sorry}}]",
                Ward.shift(MONDAY, "2h"));
        Simulated run = Simulated.run(Files.writeString(
                mission,
                Files.readString(mission)
                        .replace("[say: $p, wait: 9s]", "[{say: $p, uninterruptible: true}, wait: 1m]")));
        assertThat(run.story("said")).containsExactly("bob");
        assertThat(Ward.endings(run)).containsExactly("j succeeded");
    }

    @Test
    void aCallThatTakesLongerThanItMayIsMissedOnceAndThenAnswered() throws IOException {
        assertThat(Ward.endings(run(
                        "reactions: [{name: call, when: (calling ?p), within: 5s, " + Ward.VISIT + "}]",
                        Ward.shift(MONDAY, "1h", "at: 1s, add: (calling bob)"))))
                .containsExactly("call bob aborted", "call bob succeeded");
    }

    @Test
    void aDutyThatWillBeLateLetsOneGoFirstThatNeedNotBe() throws IOException {
        assertThat(Ward.endings(run(
                        "schedule: [{name: far, at: '08:00', within: 50s, do: {achieve: (seen ana)}}, {name: near, at: '08:00', within: 1m, do: {achieve: (seen bob)}}]",
                        Ward.shift(MONDAY, "2h"))))
                .containsExactly("near succeeded", "far aborted");
    }

    @Test
    void whatIsMissedUnderTheEmergencyStopCountsAsMissed() throws IOException {
        Simulated run = run(
                "schedule: [{name: j, at: '08:00', within: 10m, do: {say: a}, otherwise: {say: b}}, {name: k, every: 1h, do: {say: c}}]",
                Ward.shift(MONDAY, "150m", "at: 1m, emergency_stop: true"));
        assertThat(Ward.endings(run)).containsExactlyInAnyOrder("k succeeded", "j aborted", "k canceled", "k aborted");
        assertThat(run.events("duties_counted").get(0)).containsEntry("missed", 2.0);
    }

    @Test
    void aJobThatATeamSharesIsDoneOnlyOnceItsTaskIs() throws IOException {
        Simulated run = Simulated.run(ward.mission(
                Ward.FLAT + ", edges: [[hall, a], [hall, b], [hall, c]]",
                "team: [one, two]",
                "schedule: [{name: r, at: '07:05', for_each: (person ?p), within: 10m, do: {task: (seen $p)}}]",
                Ward.shift(MONDAY, "30m", "at: 1s, block: [hall, a]")));
        assertThat(Ward.endings(run)).containsExactlyInAnyOrder("r bob succeeded", "r cat succeeded", "r ana aborted");
    }

    @Test
    void callsThatCameOneAfterAnotherAreAnsweredInAnOrderThatSparesDriving() throws IOException {
        assertThat(callsDuringAWait("1h").story("said")).containsExactly("bob", "cat", "ana");
    }

    @Test
    void aCallIsNotPutOffToSpareDrivingIfThatWouldRiskItsDeadline() throws IOException {
        Simulated run = callsDuringAWait("9m");
        assertThat(run.story("said")).startsWith("ana");
        assertThat(Ward.endings(run)).allMatch(ending -> ending.endsWith("succeeded"));
    }

    private Simulated callsDuringAWait(String within) throws IOException {
        return run(
                "reactions: [{when: (ready), priority: 9, do: {wait: 400s}}, {name: call, when: (calling ?p), within: "
                        + within + ", " + Ward.VISIT + "}]",
                Ward.shift(
                        MONDAY,
                        "1h",
                        "at: 1s, add: (ready)",
                        "at: 2s, add: (calling ana)",
                        "at: 200s, add: (calling cat)",
                        "at: 201s, add: (calling bob)"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{wait: 30m}|urgent",
                "{wait: (ready)}|urgent",
                "{wait: 3m}|slow",
            })
    void workThatHasBegunGivesWayToAnEqualOnlyIfThatCouldNotWait(String body, String first) throws IOException {
        Simulated run = run(
                "schedule: [{name: slow, at: '08:00', within: 5h, do: " + body
                        + "}, {name: urgent, at: '08:01', within: 10m, do: {achieve: (seen ana)}}]",
                Ward.shift(MONDAY, "3h", "at: 100m, add: (ready)"));
        assertThat(Ward.endings(run))
                .startsWith(first + " succeeded")
                .containsExactlyInAnyOrder("slow succeeded", "urgent succeeded");
        assertThat(run.events("duty_at_risk")).isEmpty();
    }

    @Test
    void aDutyBehindLongerAndMoreUrgentWorkSaysAtOnceThatItMayBeLate() throws IOException {
        Simulated run = run(
                "schedule: [{name: slow, at: '08:00', priority: 3, do: {wait: 30m}}, {name: j, at: '08:01', within: 10m, do: {achieve: (seen ana)}}]",
                Ward.shift(MONDAY, "3h"));
        assertThat(Ward.clocks(run, "duty_at_risk")).containsExactly("04 08:01+01");
    }

    @Test
    void aDutyUnderTheEmergencyStopSaysThatItMayBeLateOnceItsWayWouldTakeTooLong() throws IOException {
        Simulated run = run(
                "schedule: [{name: j, at: '08:00', within: 10m, do: {achieve: (seen ana)}}]",
                Ward.shift(MONDAY, "3h", "at: 1m, emergency_stop: true"));
        assertThat(Ward.clocks(run, "duty_at_risk")).containsExactly("04 08:08+01");
    }

    @ParameterizedTest
    @ValueSource(strings = {"schedule: {at: '07:01', for_each:", "reactions: {when:"})
    void pastAThousandOpenDutiesTheOthersWaitAndNoneIsLost(String start) throws IOException {
        Path mission = ward.mission(
                Ward.FLAT,
                start + " '(not (or (calling ?p) (calling ?q)))', do: {wait: 1s}}",
                Ward.shift(MONDAY, "1h"));
        String crowd = IntStream.range(0, 29).mapToObj(i -> "p" + i).collect(Collectors.joining(", "));
        Simulated run = Simulated.run(Files.writeString(
                mission, Files.readString(mission).replace("[ana, bob, cat]", "[ana, bob, cat, " + crowd + "]")));
        assertThat(run.err()).containsOnlyOnce("has reached the limit of 1000 open duties");
        assertThat(run.times("duty_due").stream().filter(run.times("duty_due").get(0)::equals))
                .hasSize(1000);
        assertThat(Ward.endings(run)).hasSize(32 * 32).allMatch(ending -> ending.endsWith("succeeded"));
    }
}
