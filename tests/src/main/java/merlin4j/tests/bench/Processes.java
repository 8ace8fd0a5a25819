package merlin4j.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Starts merlin4j as a user would. */
final class Processes {
    private Processes() {}

    static ProcessBuilder merlin(String... arguments) {
        return of(Path.of(System.getProperty("merlin.home"), "merlin"), arguments);
    }

    static ProcessBuilder of(Path launcher, String... arguments) {
        return new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments)).toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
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
