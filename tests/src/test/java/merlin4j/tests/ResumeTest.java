package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import merlin4j.testing.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A mission outlives its process. */
class ResumeTest {
    @TempDir
    Path folder;

    @Test
    void aMissionKilledInMidStepResumesWithoutRepeatingWhatItFinished() throws Exception {
        Path mission = new Home(folder)
                .write(
                        Home.WORLD + Home.BODIES + "  arm: {wait: 1h}\nexecution: {watchdog: 2h}\n"
                                + "mission: [achieve: (checked kitchen), remove: (checked kitchen), say: Arming., achieve: (armed)]");
        String store = "file:" + folder.resolve("m.db");
        ProcessBuilder command = Merlin.launcher("run", mission, "--json", "--speed", 40, "--store", store);
        command.environment().put("MERLIN_OPTS", "-Djava.io.tmpdir=" + folder);
        Process process = command.start();
        assertThat(process.inputReader()
                        .lines()
                        .anyMatch(line -> line.contains("step_started") && line.contains("(arm)")))
                .isTrue();
        process.destroyForcibly().waitFor();
        assertThat(Merlin.run("kb", "facts", "--store", store).out())
                .contains("(= (battery) 65)")
                .doesNotContain("(key)");

        Merlin resumed = Merlin.run("run", mission, "--json", "--store", store, "--resume");
        assertThat(resumed.story("goal_finished", "said")).as(resumed.err()).containsExactly("(armed) succeeded");
        assertThat(resumed.facts("")).contains("(= (battery) 65)", "(robot_at kitchen)");
        Files.writeString(mission, "\n# edited", StandardOpenOption.APPEND);
        assertThat(Merlin.run("run", mission, "--store", store, "--resume").err())
                .contains("before it was edited");
    }
}
