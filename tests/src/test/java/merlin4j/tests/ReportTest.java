package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import merlin4j.testing.Home;
import merlin4j.testing.Patience;
import merlin4j.testing.Transcript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code merlin report}, and duties through {@code merlin goal}. */
class ReportTest {
    private static final String HOSTILE = "=<script>alert(1)</script>";

    @TempDir
    Path folder;

    private Path mission() throws IOException {
        return new Home(folder)
                .mission(
                        "timezone: Europe/Madrid",
                        "schedule: [{name: round, at: '08:00', for_each: (lit ?w), within: 5m, do: {navigate: $w}}, {name: '"
                                + HOSTILE + "', at: '09:00', within: 1m, do: {require: (spare)}}]",
                        "reactions: [{name: call, when: (alarm), within: 1m, do: [wait: (ready), remove: (alarm)]}]",
                        "simulation: {starts: '2027-01-04 07:00', lasts: 2d, events: [{at: 3h, add: (alarm)}, {at: 3h150s, add: (ready)}]}");
    }

    @Test
    void aStoreAndATraceGiveTheSameReportWithEachMissExplained() throws IOException {
        Path trace = folder.resolve("trace.jsonl");
        String store = "file:" + folder.resolve("robot.db");
        assertThat(Merlin.run("run", mission(), "--store", store, "--trace", trace)
                        .out())
                .contains("Duties: 7 done, 4 missed");
        String text = Merlin.run("report", trace).out();
        assertThat(text)
                .contains(
                        "Monday 4 January 2027: 4 done, 3 missed",
                        "08:00  round (kitchen) done after",
                        "(spare)",
                        "call: 1 answered, half within 2 min 30 s")
                .isEqualTo(Merlin.run("report", "--store", store).out());
        Map<String, Object> json =
                Transcript.json(Merlin.run("report", trace, "--json").out());
        assertThat(json).containsEntry("done", 7.0).containsEntry("missed", 4.0);
        assertThat((List<?>) json.get("duties")).hasSize(11);
    }

    @Test
    void usersTextStaysTextInThePageAndTheCsvAndTheTraceIsNeverReplaced() throws IOException {
        Path trace = folder.resolve("trace.jsonl");
        Merlin.run("run", mission(), "--trace", trace);
        assertThat(Merlin.run("report", trace, "--csv", trace).err()).contains("would replace it");
        assertThat(Merlin.run("report", trace, "--html", folder.resolve("r.html"), "--csv", folder.resolve("r.csv"))
                        .status())
                .isZero();
        assertThat(folder.resolve("r.html"))
                .content()
                .contains("=&lt;script&gt;", "Tuesday 5 January 2027")
                .doesNotContain("<script", "src=", "href=");
        assertThat(Files.readAllLines(folder.resolve("r.csv")))
                .hasSize(12)
                .anyMatch(row -> row.contains(",'" + HOSTILE + ","));
    }

    @Test
    void aReportNeedsOneSourceThatExists() {
        assertThat(Merlin.run("report").err()).contains("either a trace or --store");
        assertThat(Merlin.run("report", "--store", "file:" + folder.resolve("typo.db"))
                        .err())
                .contains("no such store");
    }

    @Test
    void aRunningRobotsDutiesAreListedCanceledAndSkipped() throws Exception {
        Path mission = new Home(folder)
                .mission(
                        "schedule: [{name: round, at: '08:00', for_each: (lit ?w), do: []}]",
                        "reactions: [{name: call, when: (key), do: {wait: (spare)}}]",
                        "simulation: {starts: '2027-01-04 07:00'}");
        try (Served server = Served.start(Map.of(), mission, "--store", "file:" + folder.resolve("robot.db"))) {
            String at = "--server=" + server.address();
            Patience.eventually(() -> assertThat(
                            Merlin.run("goal", "duties", at).out())
                    .contains("1 open call, due 2027-01-04 07:00:00", "- coming round, due 2027-01-04 08:00:00"));
            assertThat(Merlin.run("goal", "cancel", 1, at).out()).isEqualTo("1 call priority 1 canceled\n");
            assertThat(Merlin.run("goal", "skip", "round", at).out()).contains("2027-01-04 08:00");
            assertThat(Merlin.run("goal", "skip", "round", "Kitchen", at).out()).contains("2027-01-05 08:00");
            assertThat(Merlin.run("goal", "skip", "ruond", at).err()).contains("no job 'ruond'", "round");
            assertThat(Merlin.run("goal", "duties", at).out())
                    .contains("skipped round (kitchen)", "coming round, due 2027-01-05")
                    .doesNotContain("call");
            assertThat(Merlin.run("report", "--store", "grpc://" + server.address())
                            .out())
                    .contains("call canceled after");
        }
    }
}
