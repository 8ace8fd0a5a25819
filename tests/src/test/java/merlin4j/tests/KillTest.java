package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import merlin4j.executive.BlockingAction;
import merlin4j.executive.Context;
import merlin4j.reactive.Worker;
import merlin4j.testing.CareHome;
import merlin4j.testing.ProcessOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, ended by {@code kill -9}. -Dmerlin.kills=N makes more kills at random moments. */
class KillTest {
    @TempDir
    Path folder;

    private String store() {
        return "file:" + folder.resolve("robot.db");
    }

    private static Merlin goal(Served server, Object... arguments) {
        return Merlin.run(Stream.concat(Stream.of("goal", "--server", server.address()), Stream.of(arguments))
                .toArray());
    }

    @Test
    void acceptedGoalsAndTheStopOutliveAKillWithoutResume() throws Exception {
        Path mission = new CareHome(folder).mission();
        try (Served server = Served.start(Map.of("MERLIN_STORE", store()), mission, "--speed", 100)) {
            Merlin stopped = goal(server, "stop");
            assertThat(stopped.status()).isZero();
            assertThat(stopped.err()).contains("stands still");
            goal(server, "add", "(checked kitchen)");
            goal(server, "add", "(checked bedroom)");
            server.process().destroyForcibly().waitFor();
        }
        try (Served server = Served.start(Map.of(), mission, "--speed", 100, "--store", store())) {
            assertThat(goal(server, "list").out().lines())
                    .containsExactly("1 (checked kitchen)", "2 (checked bedroom)");
            goal(server, "release");
            assertThat(goal(server, "add", "(checked hall)", "--wait").out()).contains("3 (checked hall) succeeded");
            assertThat(Merlin.run("kb", "facts", "--store", "grpc://" + server.address())
                            .out())
                    .contains("(checked kitchen)", "(checked bedroom)");
        }
    }

    @Test
    void aHandOverThatAKillCutShortIsSettledAtTheCommandLineWithOrWithoutAServer() throws Exception {
        Path mission = new CareHome(folder)
                .mission(
                        "  hand_over: {do: [say: HANDING, wait: 9m], uninterruptible: true}",
                        "mission: [achieve: (has ana medicine), say: Done.]");
        Process process = Merlin.launcher("run", mission, "--speed", 40, "--store", store())
                .start();
        ProcessOutput.lineWith(process, "HANDING");
        process.destroyForcibly().waitFor();

        Merlin resumed = Merlin.run("run", mission, "--json", "--store", store(), "--resume");
        assertThat(resumed.events())
                .extracting(event -> event.get("event"))
                .startsWith("mission_started", "step_in_doubt")
                .doesNotContain("said");
        try (Served server = Served.start(Map.of(), mission, "--store", store(), "--resume")) {
            goal(server, "pause");
            assertThat(goal(server, "doubts").out().lines()).containsExactly(CareHome.HAND_OVER);
            assertThat(goal(server, "settle", "(dose ana kitchen)", "done").err())
                    .contains("is not in doubt");
            assertThat(goal(server, "settle", CareHome.HAND_OVER, "perhaps").status())
                    .isEqualTo(2);
        }
        assertThat(Merlin.run("goal", "resume", "--store", store()).status()).isZero();
        assertThat(Merlin.run("goal", "settle", "(HAND_OVER medicine  ana kitchen)", "done", "--store", store())
                        .status())
                .isZero();
        assertThat(Merlin.run("goal", "doubts", "--store", store()).out()).isEmpty();
        Merlin settled = Merlin.run("run", mission, "--json", "--store", store(), "--resume");
        assertThat(settled.story("said")).containsExactly("Done.");
        assertThat(settled.facts("(has")).containsExactly("(has ana medicine)");
    }

    @Test
    void aPasswordIsNotEchoedInAUsageError() {
        String uri = "mongodb://robot:hunter2@127.0.0.1/merlin";
        for (Merlin refused : List.of(
                Merlin.run("run", "--stor", uri),
                Merlin.run("kb", uri),
                Merlin.run("run", uri),
                Merlin.run("serve", "--port", uri))) {
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.out() + refused.err()).doesNotContain("hunter2");
        }
    }

    /** Writes each dose to a file, which therefore tells what the robot truly did. */
    public static final class Dispenser implements BlockingAction {
        @Override
        public void perform(Context context, Worker worker) throws IOException {
            Files.writeString(Path.of(context.value("record")), context.value("p") + "\n", StandardOpenOption.APPEND);
        }
    }

    @Test
    void killsAtRandomMomentsNeverRepeatADoseNorLoseOne() throws Exception {
        Random random = new Random(1);
        int left = Integer.getInteger("merlin.kills", 2);
        for (int round = 0; left > 0; round++) {
            left -= killUntilDone(new CareHome(Files.createDirectory(folder.resolve("round" + round))), left, random);
        }
    }

    /** Returns how many kills it took. */
    private static int killUntilDone(CareHome home, int most, Random random) throws Exception {
        Path given = Files.createFile(home.folder().resolve("given"));
        Path mission = home.mission(
                "  dose: [{do: [class: " + Dispenser.class.getName() + ", wait: 2s], uninterruptible: true}, wait: 1s]",
                "classpath: dispenser.jar",
                "blackboard: {record: '" + given + "'}",
                "reactions: [{when: (calling ?p), do: [remove: (calling $p), achieve: (dosed $p)]}]",
                "mission: [achieve: (dosed luis), add: (calling eva), wait: 1s, achieve: (and (dosed ana) (robot_at hall))]");
        packDispenser(home.folder().resolve("dispenser.jar"));
        home.edit("(pills) 2", "(pills) 9");
        String store = "file:" + home.folder().resolve("robot.db");
        int kills = 0;
        for (boolean ended = false; !ended && kills < most; ) {
            Process process = Merlin.launcher("run", mission, "--json", "--speed", 100, "--store", store, "--resume")
                    .redirectErrorStream(true)
                    .start();
            ProcessOutput.lineWith(process, "mission_started");
            ended = process.waitFor(random.nextInt(400), TimeUnit.MILLISECONDS);
            process.destroyForcibly().waitFor();
            kills += ended ? 0 : 1;
            for (String step :
                    Merlin.run("goal", "doubts", "--store", store).out().lines().toList()) {
                boolean done =
                        Files.readAllLines(given).stream().anyMatch(person -> step.startsWith("(dose " + person));
                Merlin.run("goal", "settle", step, done ? "done" : "not-done", "--store", store);
            }
        }
        Merlin last = Merlin.run("run", mission, "--json", "--store", store, "--resume");
        assertThat(Files.readAllLines(given)).as(last.out()).containsExactlyInAnyOrder("luis", "eva", "ana");
        assertThat(last.facts("")).contains("(= (pills) 6)", "(= (given) 3)", "(robot_at hall)");
        return kills;
    }

    private static void packDispenser(Path jar) throws IOException {
        String name = Dispenser.class.getName().replace('.', '/') + ".class";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                InputStream in = KillTest.class.getResourceAsStream("/" + name)) {
            out.putNextEntry(new JarEntry(name));
            in.transferTo(out);
        }
    }
}
