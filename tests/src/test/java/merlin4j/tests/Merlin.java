package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.app.Main;
import merlin4j.app.output.Terminal;
import merlin4j.testing.Prerequisites;
import merlin4j.testing.Transcript;

/** What one command printed, and its exit status. */
record Merlin(int status, String out, String err) implements Transcript {

    /** Runs the command line in this process. */
    static Merlin run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Terminal(new PrintWriter(out), new PrintWriter(err), false),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Merlin(status, out.toString(), err.toString());
    }

    /** The launcher, as a user would start it. */
    static ProcessBuilder launcher(Object... arguments) {
        return new ProcessBuilder(
                Stream.concat(Stream.of(Prerequisites.ROOT.resolve("merlin")), Arrays.stream(arguments))
                        .map(Object::toString)
                        .toList());
    }

    static Merlin finish(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.start();
        CompletableFuture<String> err = CompletableFuture.supplyAsync(
                () -> process.errorReader(UTF_8).lines().collect(Collectors.joining("\n")));
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Merlin(process.waitFor(), out, err.join());
    }
}
