package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import merlin4j.app.Main;
import merlin4j.app.output.Terminal;
import merlin4j.testing.Home;
import merlin4j.testing.Patience;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command that takes {@code --dashboard} feeds the page. */
class DashboardCommandsTest {
    private static final Pattern ADDRESS = Pattern.compile("the dashboard is at (http://127\\.0\\.0\\.1:\\d+/)");

    @TempDir
    Path folder;

    /** Runs the command until its feed has had the text, and gives the dashboard's address. */
    private static String feeds(String text, Object... arguments) throws Exception {
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
        Thread command = new Thread(
                () -> Main.run(new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), false), words));
        command.start();
        try {
            Patience.eventually(() -> assertThat(err.toString()).containsPattern(ADDRESS));
            String address = ADDRESS.matcher(err.toString())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            try (BufferedReader feed = new BufferedReader(
                    new InputStreamReader(URI.create(address + "feed").toURL().openStream(), UTF_8))) {
                assertThat(feed.lines().anyMatch(line -> line.contains(text))).isTrue();
            }
            return address;
        } finally {
            command.interrupt();
            command.join();
        }
    }

    @Test
    void aRunAServerAndAReplayAreShown() throws Exception {
        Path mission = new Home(folder).mission("mission: [say: Hello., wait: 1h]");
        Path trace = folder.resolve("run.trace");
        String address = feeds("Hello.", "run", mission, "--dashboard", "--trace", trace);
        assertThat(feeds(
                        "Hello.",
                        "serve",
                        mission,
                        "--port",
                        0,
                        "--store",
                        "memory:",
                        "--dashboard-port",
                        URI.create(address).getPort()))
                .isEqualTo(address);
        feeds("Hello.", "replay", trace, "--dashboard");
    }
}
