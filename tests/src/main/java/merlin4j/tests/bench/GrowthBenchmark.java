package merlin4j.tests.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import merlin4j.planning.spi.ScratchFolder;

/** Whole commands in a heap of 256 MB, on input of a usual size and at 10 and 100 times that (on Linux). */
public final class GrowthBenchmark {
    private static final int POLL_MILLIS = 10;

    private interface Input {
        List<String> command(int size) throws IOException, InterruptedException;
    }

    private GrowthBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        try (ScratchFolder scratch = new ScratchFolder()) {
            LargeInputs inputs = new LargeInputs(scratch.path());
            // The first start of each kind records its class data.
            Processes.millis(inputs.problem(1).toArray(String[]::new));
            Processes.millis("run");
            row("facts of a problem", 1000, inputs::problem);
            row("steps of a plan", 1000, inputs::plan);
            row("facts of a mission", 500, inputs::facts);
            row("steps of a mission", 200, inputs::steps);
            row("waypoints", 50, inputs::waypoints);
            row("cells of a map", 100_000, inputs::map);
            row("words of a grammar", 500, inputs::grammar);
            row("nodes of a tree", 90, inputs::tree);
            row("scripts of a tree", 20, inputs::scripts);
            LargeDuties duties = new LargeDuties(inputs);
            row("jobs of a day", 10, duties::jobs);
            row("residents of a job", 10, duties::residents);
            row("calls at once", 5, duties::calls);
            row("floors", 2, duties::floors);
            row("rooms of a search", 6, duties::search);
            row("tests", 5, duties::tests);
            row("invariants", 5, duties::invariants);
            row("duties of a report", 350, duties::report);
        }
    }

    private static void row(String what, int usual, Input input) throws IOException, InterruptedException {
        System.out.printf(Locale.ROOT, "%,8d %-20s", usual, what);
        for (int times : List.of(1, 10, 100)) {
            ProcessBuilder command = Processes.merlin(
                            input.command(usual * times).toArray(String[]::new))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD);
            command.environment().put("MERLIN_OPTS", "-Xmx256m");
            long start = System.nanoTime();
            Process process = command.start();
            long kilobytes = 0;
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                kilobytes = Math.max(kilobytes, Processes.kilobytes(process, "VmHWM"));
            }
            if (process.exitValue() != 0) {
                throw new IllegalStateException(command.command() + " ended with status " + process.exitValue());
            }
            System.out.printf(
                    Locale.ROOT, "  %3dx: %4.1f s, %3d MB", times, (System.nanoTime() - start) / 1e9, kilobytes / 1024);
        }
        System.out.println();
    }
}
