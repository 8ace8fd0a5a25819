package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** {@code merlin test}, {@code merlin experiment} and {@code --set}, on the mission that {@code merlin init} writes. */
class TestCommandsTest {
    @TempDir
    Path folder;

    private Path mission;

    @BeforeEach
    void init() {
        Merlin.run("init", folder);
        mission = folder.resolve("mission.yaml");
    }

    private static Document xml(Path file) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    }

    @Test
    void theFirstMissionPassesItsTestsAndChaos() {
        Merlin run = Merlin.run("test", mission, "--chaos", 20);
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("Of 20 worlds", "3 passed, 0 failed");
    }

    @Test
    void aFailureExitsWithOneKeepsItsTextInTheXmlAndLeavesATraceThatReplays() throws Exception {
        Path report = folder.resolve("report.xml");
        Path traces = folder.resolve("traces");
        Merlin run = Merlin.run(
                "test",
                mission,
                "--junit",
                report,
                "--traces",
                traces,
                "--set",
                "tests.0.name=\"../<b>]]> & \\e\"",
                "--set",
                "tests.0.expect.within=1s");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).doesNotContain("\u001b");
        Document results = xml(report);
        assertThat(results.getDocumentElement().getAttribute("failures")).isEqualTo("1");
        assertThat(results.getElementsByTagName("testcase")
                        .item(0)
                        .getAttributes()
                        .getNamedItem("name")
                        .getNodeValue())
                .startsWith("../<b>]]> &");
        assertThat(Merlin.run("replay", traces.resolve("first-round-b.trace")).out())
                .contains("Mission succeeded");
    }

    @Test
    void setChangesAKeyAnItemOfAListAndAFileBesideTheMission() throws IOException {
        Files.move(folder.resolve("domain.pddl"), folder.resolve("other.pddl"));
        Merlin run = Merlin.run(
                "run", mission, "--json", "--set", "domain=other.pddl", "--set", "mission[1]={say: 'a=b, c'}");
        assertThat(run.story("said")).endsWith("a=b, c");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "execution.atempts=5|Did you mean 'attempts'?",
                "execution.attempts=many|--set execution.attempts:1:1",
                "mission.7.say=a|no item '7'",
                "name.first=a|single value",
                "world..start=a|empty",
                "attempts|KEY=VALUE"
            })
    void aBadSetIsRefusedByEveryCommand(String assignment, String words) {
        for (String command : List.of("run", "check", "test", "serve", "experiment")) {
            Merlin run = Merlin.run(command, mission, "--set", assignment);
            assertThat(run.status()).as(command).isEqualTo(2);
            assertThat(run.err()).as(command).contains(words);
        }
    }

    @Test
    void aMissionIsNotResumedWithOtherValues() {
        String store = "file:" + folder.resolve("robot.db");
        Merlin.run("run", mission, "--store", store, "--set", "mission.1={say: a}");
        assertThat(Merlin.run("run", mission, "--store", store, "--resume").err())
                .contains("before it was edited");
        assertThat(Merlin.run("run", mission, "--store", store, "--resume", "--set", "mission.1={say: a}")
                        .status())
                .isZero();
    }

    @Test
    void aServerReportsABreachAsAFaultAndGoesOnServing() throws Exception {
        Path trace = folder.resolve("served.trace");
        try (Served server = Served.start(
                Map.of(),
                mission,
                "--store",
                "memory:",
                "--speed",
                "max",
                "--trace",
                trace,
                "--set",
                "always=(not (robot_at kitchen))")) {
            assertThat(Merlin.run("goal", "add", "(checked hall)", "--wait", "--server", server.address())
                            .status())
                    .isZero();
            assertThat(Merlin.run("kb", "query", "(checked ?w)", "--store", "grpc://" + server.address())
                            .out())
                    .contains("kitchen");
        }
        assertThat(Merlin.run("replay", trace).out())
                .contains("Fault: (not (robot_at kitchen)) must always hold", "holds again");
    }

    @Test
    void anExperimentGivesARowForEachRunThatMerlinRunRepeats() throws Exception {
        Path csv = folder.resolve("runs.csv");
        Path plot = folder.resolve("plot.svg");
        String flaky = "simulation.fail={action: check, probability: 0.5}";
        Merlin run = Merlin.run(
                "experiment",
                mission,
                "--runs",
                10,
                "--set",
                flaky,
                "--vary",
                "execution.attempts=1,20",
                "--vary",
                "name=<a>,'=b, c'",
                "--vary",
                "planner=native",
                "--csv",
                csv,
                "--plot",
                plot);
        assertThat(run.out()).contains("100.0 [72.2, 100.0]");
        assertThat(xml(plot).getDocumentElement().getTextContent()).contains("20, <a>, native");
        List<String> rows = Files.readAllLines(csv);
        assertThat(rows).hasSize(41).anyMatch(row -> row.startsWith("1,\"'=b, c\",native,"));
        assertThat(rows.subList(1, 11)).anyMatch(row -> row.contains("aborted"));
        String[] cells = rows.get(24).split(",", -1);
        Merlin again = Merlin.run(
                "run", mission, "--json", "--set", flaky, "--set", "execution.attempts=20", "--seed", cells[4]);
        assertThat((Double) again.last().get("time")).isCloseTo(Double.parseDouble(cells[7]), within(0.001));
    }

    @Test
    void optionsBeforeThePublishedExperimentAreRefused() {
        assertThat(Merlin.run("experiment", "--runs", 3, "patrol").err()).contains("go after its name");
    }
}
