package merlin4j.tests.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Starts merlin4j as a user would. */
final class Processes {
    private Processes() {}

    static ProcessBuilder merlin(String... arguments) {
        return of(Path.of(System.getProperty("merlin.home"), "merlin"), arguments);
    }

    private static ProcessBuilder of(Path launcher, String... arguments) {
        return new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments))
                        .toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
    }

    static List<String> output(Path program, String... arguments) throws IOException, InterruptedException {
        Process process = of(program, arguments).start();
        List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
        process.waitFor();
        return lines;
    }

    /** The CPU time of all the processes that this one has started and seen end, which Linux counts in hundredths. */
    static double childrenCpuMillis() throws IOException {
        // One that was killed at its limit may not have been seen to end yet, and would be charged to the next.
        ProcessHandle.current().children().forEach(child -> child.onExit().join());
        String status = Files.readString(Path.of("/proc/self/stat"));
        String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", -1);
        return 10.0 * (Long.parseLong(fields[13]) + Long.parseLong(fields[14]));
    }

    /** How long the whole command takes; NaN if it fails, since failing fast is no speed. */
    static double millis(String... arguments) throws IOException, InterruptedException {
        long start = System.nanoTime();
        int status = merlin(arguments)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        return status == 0 ? (System.nanoTime() - start) / 1e6 : Double.NaN;
    }

    /** A figure such as VmRSS from Linux's status of the process; zero once the process has gone. */
    static long kilobytes(Process process, String figure) {
        try {
            return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith(figure))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException gone) {
            return 0;
        }
    }
}
