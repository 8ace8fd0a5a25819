package merlin4j.tests.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import merlin4j.simulator.MissionTests;

/** Troubled worlds of the demo mission, beside a script that starts {@code merlin run} for each run. */
public final class ChaosBenchmark {
    private static final int WORLDS = 3000;
    private static final int ROUNDS = 3;
    private static final int PROCESSES = 10;

    private ChaosBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path demo = Path.of(System.getProperty("merlin.home", ".")).resolve("examples/apartment/care-round.yaml");
        MissionTests tests = MissionTests.of(demo);
        for (int round = 1; round <= ROUNDS; round++) {
            long start = System.nanoTime();
            tests.verifyChaos(WORLDS, round);
            print(
                    "round " + round + " of " + WORLDS + " worlds in one process",
                    WORLDS,
                    (System.nanoTime() - start) / 1e6);
        }
        print(
                "merlin test --chaos 1000, the whole process",
                1000,
                Processes.millis("test", demo.toString(), "--chaos", "1000"));
        double millis = 0;
        for (int seed = 0; seed < PROCESSES; seed++) {
            millis += Processes.millis("run", demo.toString(), "--seed", Integer.toString(seed));
        }
        print("baseline: merlin run, one process after another", PROCESSES, millis);
    }

    private static void print(String what, int worlds, double millis) {
        System.out.printf(Locale.ROOT, "%s: %.1f a second%n", what, 1000 * worlds / millis);
    }
}
