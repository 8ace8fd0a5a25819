package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.app.Main;
import merlin4j.app.Terminal;
import merlin4j.app.events.EventJson;

/** What one command printed, and its exit status. */
record Merlin(int status, String out, String err) {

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

    static Map<String, Object> json(String line) {
        try {
            Map<String, Object> fields = new LinkedHashMap<>();
            EventJson.parse(line).forEach((key, value) -> fields.put((String) key, value));
            return fields;
        } catch (IOException e) {
            throw new UncheckedIOException(line, e);
        }
    }

    List<Map<String, Object>> events(String... kinds) {
        return out.lines()
                .map(Merlin::json)
                .filter(event -> kinds.length == 0 || List.of(kinds).contains(event.get("event")))
                .toList();
    }

    /** Each event of these kinds as its subject, followed by its outcome and cause if it has them. */
    List<String> story(String... kinds) {
        return events(kinds).stream()
                .map(event -> Stream.of("step", "goal", "text", "when", "outcome", "cause")
                        .map(event::get)
                        .filter(Objects::nonNull)
                        .map(Object::toString)
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    List<Double> times(String kind) {
        return events(kind).stream().map(event -> (Double) event.get("time")).toList();
    }

    Map<String, Object> last() {
        List<Map<String, Object>> all = events();
        assertThat(all).as(err).isNotEmpty();
        assertThat(all.get(all.size() - 1)).containsEntry("event", "mission_finished");
        return all.get(all.size() - 1);
    }

    List<String> facts(String prefix) {
        return ((List<?>) last().get("facts"))
                .stream()
                        .map(Object::toString)
                        .filter(fact -> fact.startsWith(prefix))
                        .toList();
    }
}
