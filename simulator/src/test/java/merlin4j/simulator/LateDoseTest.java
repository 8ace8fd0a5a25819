package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Skills;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A dose that was given is never reported as missed. Bob's is given from 20 to 30 s after eight, and is due by 3 minutes. */
class LateDoseTest {
    private static final String CRASH = "at: 85s, crash: true";

    @TempDir
    Path folder;

    private Path mission(String... events) throws IOException {
        Path file = new Ward(folder)
                .mission(
                        Ward.FLAT,
                        "schedule: {name: j, at: '08:00', within: 3m, do: {achieve: (seen bob)}, otherwise: {say: sorry}}",
                        "reactions: {name: r, when: (ready), priority: 5, do: [navigate: hall, wait: 5m]}",
                        Ward.shift("2027-01-04 07:59", "1h", events));
        return Files.writeString(
                file,
                Files.readString(file)
                        .replace(
                                "[say: $p, wait: 9s]",
                                "[{do: [say: dose, wait: 10s], uninterruptible: true}, wait: 1m, say: bye]"));
    }

    private static Simulated settling(Path mission, boolean done) {
        return Simulated.run(
                mission,
                launch -> launch,
                session -> Skills.parallel(List.of(
                                session.fleet().serve(),
                                Skills.sleep(Duration.ofSeconds(150))
                                        .then(slept ->
                                                Skills.of(() -> session.fleet().settle("(visit bob b)", done)))))
                        .stoppedAfter(Duration.ofMinutes(30), new Canceled<>()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"at: 110s, add: (ready)", "at: 110s, crash: true, down: 5m"})
    void whenTheRestOfItsActionIsHeldUpPastTheDeadline(String event) throws IOException {
        Simulated run = Simulated.run(mission(event));
        assertThat(run.story("said")).containsExactly("dose", "bye");
        assertThat(Ward.endings(run)).contains("j succeeded");
    }

    @ParameterizedTest
    @ValueSource(strings = {"140s", "155s"})
    void whenItIsSettledAsDoneAndOtherWorkTakesTheRobotAway(String call) throws IOException {
        Simulated run = settling(mission(CRASH, "at: " + call + ", add: (ready)"), true);
        assertThat(run.story("step_in_doubt")).isNotEmpty();
        assertThat(run.story("said")).containsOnlyOnce("dose").doesNotContain("sorry");
        assertThat(Ward.endings(run)).contains("j succeeded");
    }

    @Test
    void oneThatIsSettledAsNotDoneIsMissedAndTheDoubtIsNotBlamed() throws IOException {
        Simulated run = settling(mission(CRASH, "at: 140s, add: (ready)"), false);
        assertThat(run.story("said")).containsExactly("dose", "sorry");
        assertThat(run.events("duty_finished").toString())
                .contains("not done within")
                .doesNotContain("in doubt");
    }
}
