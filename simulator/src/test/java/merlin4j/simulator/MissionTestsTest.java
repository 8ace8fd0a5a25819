package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import merlin4j.input.InputException;
import merlin4j.runtime.spi.MissionText;
import merlin4j.simulator.spi.check.Suite;
import merlin4j.simulator.spi.check.TraceFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a mission file's {@code tests} and {@code always} hold it to. */
class MissionTestsTest {
    private static final String VISIT = "mission: [achieve: (seen bob), say: done]";

    private Ward ward;

    @BeforeEach
    void furnish(@TempDir Path folder) {
        ward = new Ward(folder);
    }

    private MissionTests tests(String... lines) throws IOException {
        return MissionTests.of(ward.mission(Ward.FLAT, lines));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "outcome: aborted|Expected the outcome aborted, but it succeeded",
                "facts: (seen ana)|Expected (seen ana) at the end, but it is false",
                "facts: (seen nobody)|it cannot be read",
                "facts: (< (distance hall a) 1)|(distance hall a) is 30",
                "said: hello|but it said \"bob\", \"done\"",
                "said: [done, bob]|came too early",
                "not_said: done|not to say \"done\"",
                "within: 5s|within 5 s, but it took",
                "missed: 1|Expected 1 missed duties, but there were 0"
            })
    void aFailureSaysWhatWasExpectedWhatHappenedAndTheLastEvents(String expect, String words) {
        assertThatThrownBy(
                        () -> tests(VISIT, "tests: {expect: {" + expect + "}}").verify())
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(words, "> (visit bob b)", "merlin replay");
    }

    @Test
    void aTestsKeysReplaceTheFilesAndTheOthersStay() throws Exception {
        MissionTests tests = tests(
                VISIT,
                "simulation: {fail: {action: visit, times: 2}, events: {at: 0s, block: b}}",
                "tests:",
                "- {name: shut, expect: {cause: blocked}}",
                "- {name: open, simulation: {events: []}, expect: {facts: (seen bob), said: [bob, done], within: 1m}}",
                "- {name: impatient, simulation: {events: []}, set: {execution.attempts: 1}, expect: {explanation: made it fail}}");
        assertThat(tests.names()).containsExactly("shut", "open", "impatient");
        assertThatCode(tests::verify).doesNotThrowAnyException();
    }

    @Test
    void aFileWithoutTestsIsExpectedToSucceed() {
        assertThatThrownBy(() -> tests("mission: {achieve: (ready)}").verify())
                .hasMessageContaining("Expected the outcome succeeded, but it aborted");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tests: {expect: {outcome: sucess}}|succeeded",
                "tests: {expect: {facts: (sen bob)}}|seen",
                "tests: {expected: {}}|expect",
                "tests: [{name: a}, {name: a}]|another test",
                "tests: {simulation: {events: {at: 1s, block: [hall, z]}}}|waypoint 'z'",
                "tests: {set: {execution.atempts: 1}}|attempts",
                "tests: {expect: {outcome: succeeded, cause: safety}}|only a run that aborts",
                "always: (sen bob)|seen"
            })
    void aBadTestIsRefusedWithItsPlaceAndCause(String line, String words) {
        assertThatThrownBy(() -> tests(VISIT, line))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("ward.yaml:8:", words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mission: {add: (ready)}|",
                "mission: [add: (ready), remove: (ready), wait: 1s]|",
                "mission: {wait: 1m}|simulation: {events: [{at: 1s, crash: true, down: 9s}, {at: 2s, add: (ready), expires: 1s}]}",
                "schedule: {name: j, at: '08:00', do: {add: (ready)}}|",
                "team: [one, two]|simulation: {lasts: 1m, events: {at: 2s, add: (ready)}}"
            })
    void aBreachAbortsASimulationAsSafetyHoweverBrief(String work, String world) throws IOException {
        Simulated run =
                Simulated.run(ward.mission(Ward.FLAT, "always: (not (ready))", work, world == null ? "" : world));
        assertThat(run.last()).containsEntry("outcome", "aborted").containsEntry("cause", "safety");
        assertThat(run.last().get("explanation").toString()).contains("(not (ready)) must always hold");
    }

    @Test
    void aFreeVariableStandsForEveryObjectAndTheBreachNamesTheOneAndTheStep() throws IOException {
        Simulated run = Simulated.run(ward.mission(Ward.FLAT, "always: (not (seen ?p))", VISIT));
        assertThat(run.last().get("explanation").toString()).contains("(not (seen bob))", "(visit bob b)");
        assertThat(run.story("said")).doesNotContain("done");
    }

    @Test
    void aBreachFailsATestThatExpectsAnAbortUnlessItNamesTheCause() throws IOException {
        MissionTests tests = tests(
                "always: (not (seen bob))",
                VISIT,
                "tests: [{name: any, expect: {outcome: aborted}}, {name: safety, expect: {cause: safety}}]");
        assertThatThrownBy(() -> tests.verify("any")).hasMessageContaining("a broken 'always'");
        assertThatCode(() -> tests.verify("safety")).doesNotThrowAnyException();
    }

    @Test
    void aScheduleIsTriedForAWeekFromAMondayWhateverTheDay() {
        assertThatCode(() -> tests(
                                "schedule: {name: j, at: '08:00', days: [mon, sun], within: 1s, do: {wait: 1m}}",
                                "tests: {expect: {missed: 2}}")
                        .verify())
                .doesNotThrowAnyException();
    }

    @Test
    void aCallWithoutADeadlineOnAShortShiftIsFoundNeverToEnd() {
        assertThatThrownBy(() -> tests(
                                "reactions: {name: call, when: (calling ?p), " + Ward.VISIT + "}",
                                "mission: {achieve: (seen ana)}",
                                "simulation: {lasts: 10m}")
                        .verifyChaos(150, 1))
                .hasMessageContainingAll("a duty that never ends", "'within' would end it", "lasts:");
    }

    @Test
    void whatNoRunReachedIsListedWithItsPlace() throws Exception {
        Files.writeString(
                ward.folder().resolve("t.xml"),
                "<root><BehaviorTree ID='t'><Fallback><Say text='a'/>\n<Say name='spare' text='b'/></Fallback></BehaviorTree></root>");
        Path mission = ward.mission(
                Ward.FLAT,
                "mission: {states: {A: {tree: t.xml, next: {aborted: B}}, B: {achieve: (robot_at a)}}}",
                "reactions: [{when: (ready), do: []}, {name: hush, when: (quiet), do: []}]",
                "tests: [{name: a}, {name: b, simulation: {events: {at: 0s, add: (quiet)}}, set: {name: other}}]");
        Suite suite = Suite.load(
                MissionText.read(mission), launch -> launch, new TraceFolder(Optional.of(ward.folder())), any -> {});
        suite.run(0);
        suite.run(1);
        assertThat(suite.unreached())
                .map(part -> part.name() + " " + Path.of(part.place().label()).getFileName())
                .containsExactlyInAnyOrder(
                        "navigate ward.yaml:6",
                        "visit ward.yaml:6",
                        "(ready) ward.yaml:8",
                        "B ward.yaml:7",
                        "spare (Say) t.xml:2");
    }
}
