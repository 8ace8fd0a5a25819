package merlin4j.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Reads what another process prints. */
public final class ProcessOutput {
    private ProcessOutput() {}

    public static String lineWith(Process process, String text) throws IOException {
        List<String> before = new ArrayList<>();
        for (String line = process.inputReader(UTF_8).readLine();
                line != null;
                line = process.inputReader(UTF_8).readLine()) {
            if (line.contains(text)) {
                return line;
            }
            before.add(line);
        }
        throw new AssertionError("no line has '" + text + "': " + before);
    }

    /** All that is left of it, once the process has closed it. */
    public static String rest(BufferedReader output) {
        return output.lines().collect(Collectors.joining("\n"));
    }
}
