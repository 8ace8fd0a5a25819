package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A {@code merlin serve} process on a free port, which closing stops by a signal. */
record Served(Process process, int port, BufferedReader err) implements AutoCloseable {
    static Served start(Map<String, String> environment, Object... arguments) throws IOException {
        ProcessBuilder command = Merlin.launcher(Stream.concat(Stream.of("serve", "--port", 0), Stream.of(arguments))
                        .toArray())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        command.environment().putAll(environment);
        Process process = command.start();
        BufferedReader err = process.errorReader(UTF_8);
        List<String> said = new ArrayList<>();
        for (String line = err.readLine(); line != null; line = err.readLine()) {
            said.add(line);
            if (line.contains("serving")) {
                return new Served(process, Integer.parseInt(line.substring(line.lastIndexOf(':') + 1)), err);
            }
        }
        throw new AssertionError("the server did not start: " + said);
    }

    String address() {
        return "127.0.0.1:" + port;
    }

    @Override
    public void close() throws InterruptedException {
        process.toHandle().destroy();
        process.waitFor();
    }
}
