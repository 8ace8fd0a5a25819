package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeldTeamTest {
    @ParameterizedTest
    @CsvSource({"emergency_stop, merlin goal release", "pause, merlin goal resume"})
    void aTeamThatGivesUpWhileItIsHeldSaysWhatHoldsIt(String hold, String remedy, @TempDir Path folder)
            throws IOException {
        Simulated run = Simulated.run(new Ward(folder)
                .mission(
                        Ward.FLAT,
                        "team: [one, two]",
                        "tasks: [(seen ana)]",
                        CareHomeRuns.events("at: 5s, " + hold + ": true")));
        assertThat(run.last().get("explanation").toString()).contains("(seen ana)", remedy);
    }
}
