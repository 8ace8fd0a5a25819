package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import merlin4j.testing.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Teams through the command line. */
class TeamCommandsTest {
    @TempDir
    Path folder;

    @Test
    void aGoalGivenToAServedTeamBecomesATaskAndReplacesNone() throws Exception {
        Path mission = new Home(folder).mission("team: [a, b]");
        try (Served server = Served.start(Map.of(), mission, "--store", "memory:", "--speed", 50)) {
            assertThat(Merlin.run("goal", "add", "(ready)", "--wait", "--server", server.address())
                            .out())
                    .endsWith("1 (ready) succeeded\n");
            Merlin ranked = Merlin.run("goal", "add", "(armed)", "--replace", "--server", server.address());
            assertThat(ranked.status()).isEqualTo(2);
            assertThat(ranked.err()).contains("do not replace each other");
        }
    }

    @Test
    void theExperimentWritesARowForEachRunAndAPlot() throws IOException {
        assertThat(Merlin.run(
                                "experiment",
                                "team",
                                "--runs",
                                1,
                                "--csv",
                                folder.resolve("t.csv"),
                                "--plot",
                                folder.resolve("t.svg"))
                        .status())
                .isZero();
        assertThat(Files.readAllLines(folder.resolve("t.csv")))
                .hasSize(14)
                .filteredOn(row -> row.startsWith("robots"))
                .allSatisfy(row -> {
                    String[] cells = row.split(",");
                    assertThat(Double.parseDouble(cells[3]))
                            .isBetween(Double.parseDouble(cells[5]), 1.15 * Double.parseDouble(cells[5]));
                });
        assertThat(folder.resolve("t.svg")).content().contains("one joins");
    }
}
