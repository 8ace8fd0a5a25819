package merlin4j.tests.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import merlin4j.planning.spi.ScratchFolder;
import merlin4j.simulator.spi.experiment.Sample;

/** Cold starts through the launcher, beside a Java that does nothing, and what an idle server uses (on Linux). */
public final class StartBenchmark {
    private static final int RUNS = 11;
    private static final int IDLE_SECONDS = 20;

    private StartBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        try (ScratchFolder scratch = new ScratchFolder()) {
            measure(scratch.path());
        }
    }

    private static void measure(Path folder) throws IOException, InterruptedException {
        Path domain = Files.writeString(
                folder.resolve("d.pddl"),
                "(define (domain d) (:predicates (a) (b)) (:action go :precondition (a) :effect (b)))");
        Path problem =
                Files.writeString(folder.resolve("p.pddl"), "(define (problem p) (:domain d) (:init (a)) (:goal (b)))");
        until(
                "baseline: java --version",
                new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(), "--version"),
                "");
        until("merlin plan, to its plan", Processes.merlin("plan", domain.toString(), problem.toString()), "(go)");
        until("merlin run, to the demo's first step", Processes.merlin("run", "--json"), "step_started");
        idle("--store", "memory:");
        idle("--store", "file:" + folder.resolve("k.db"));
        idle(
                "--store",
                "file:" + folder.resolve("robot.db"),
                "--dashboard",
                Path.of(System.getProperty("merlin.home"), "examples/apartment/closed-door.yaml")
                        .toString(),
                "--speed",
                "100");
    }

    private static void until(String what, ProcessBuilder command, String sign)
            throws IOException, InterruptedException {
        List<Double> millis = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            Process process = command.start();
            if (process.inputReader(UTF_8).lines().noneMatch(line -> line.contains(sign))) {
                throw new IllegalStateException(what + " never printed " + sign);
            }
            millis.add((System.nanoTime() - start) / 1e6);
            process.destroy();
            process.waitFor();
        }
        System.out.printf(Locale.ROOT, "%-40s median %.0f ms%n", what, new Sample(millis).quantile(0.5));
    }

    private static void idle(String... options) throws IOException, InterruptedException {
        Process server = Processes.merlin(Stream.concat(Stream.of("serve", "--port", "0"), Stream.of(options))
                        .toArray(String[]::new))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        TimeUnit.SECONDS.sleep(8);
        Duration before = server.info().totalCpuDuration().orElseThrow();
        TimeUnit.SECONDS.sleep(IDLE_SECONDS);
        long resident = Processes.kilobytes(server, "VmRSS");
        if (resident == 0) {
            throw new IllegalStateException("the server has ended");
        }
        System.out.printf(
                Locale.ROOT,
                "idle with %s: %d ms of CPU in %d s, VmRSS: %d kB%n",
                List.of(options),
                server.info().totalCpuDuration().orElseThrow().minus(before).toMillis(),
                IDLE_SECONDS,
                resident);
        server.destroy();
        server.waitFor();
    }
}
