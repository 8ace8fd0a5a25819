package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import merlin4j.app.Main;
import merlin4j.app.Terminal;

/** A command with {@code --dashboard} that runs in this process until it is closed. */
record DashboardRun(Thread thread, int port) implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("the dashboard is at http://127\\.0\\.0\\.1:(\\d+)/");

    static DashboardRun start(Object... arguments) {
        StringWriter err = new StringWriter();
        String[] words = Stream.concat(Arrays.stream(arguments).map(Object::toString), Stream.of("--dashboard"))
                .toArray(String[]::new);
        Thread thread = new Thread(
                () -> Main.run(new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), false), words),
                "dashboard-run");
        thread.setDaemon(true);
        thread.start();
        Patience.eventually(() ->
                assertThat(err.toString()).matches(text -> ADDRESS.matcher(text).find() || !thread.isAlive()));
        Matcher address = ADDRESS.matcher(err.toString());
        assertThat(address.find()).as(err.toString()).isTrue();
        return new DashboardRun(thread, Integer.parseInt(address.group(1)));
    }

    /** Serves a mission file in the small home, at twenty times real time. */
    static DashboardRun serve(Path folder, String text, Object... more) throws IOException {
        return start(Stream.concat(
                        Stream.of(
                                "serve",
                                new Home(folder).write(Home.WORLD + text),
                                "--port",
                                0,
                                "--store",
                                "memory:",
                                "--speed",
                                20),
                        Arrays.stream(more))
                .toArray());
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join();
    }
}
