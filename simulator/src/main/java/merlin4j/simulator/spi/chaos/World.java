package merlin4j.simulator.spi.chaos;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import merlin4j.input.spi.Yaml;
import merlin4j.input.spi.YamlText;

/**
 * A file's simulation with some troubles. It is run from its own text, so that what is printed is what was run.
 *
 * @param file the file's section
 * @param kept those of the file's events that happen
 * @param values other keys, as YAML
 */
record World(Yaml file, List<String> kept, List<Trouble> troubles, Map<String, String> values) {
    static World of(Yaml file) {
        return new World(file, texts(file, "events"), List.of(), Map.of());
    }

    private static List<String> texts(Yaml file, String key) {
        return file.items(key).stream().map(YamlText::of).toList();
    }

    World with(List<Trouble> others) {
        return new World(file, kept, List.copyOf(others), values);
    }

    World keeping(List<String> events) {
        return new World(file, List.copyOf(events), troubles, values);
    }

    World with(String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(values);
        more.put(key, value);
        return new World(file, kept, troubles, more);
    }

    int size() {
        return troubles.stream().mapToInt(Trouble::size).sum();
    }

    Duration lastTrouble() {
        return Duration.ofSeconds((long)
                Math.ceil(troubles.stream().mapToDouble(Trouble::last).max().orElse(0)));
    }

    private <T extends Trouble> Stream<T> all(Class<T> kind) {
        return troubles.stream().filter(kind::isInstance).map(kind::cast);
    }

    /** The keys that differ from the file's, as lines of YAML. */
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        values.forEach((key, value) -> lines.add(key + ": " + value));
        list("replies", replies(), lines);
        list(
                "fail",
                Stream.concat(
                                all(Trouble.FailingStep.class).map(Trouble.FailingStep::entry),
                                texts(file, "fail").stream())
                        .toList(),
                lines);
        Stream<String> incidents = all(Trouble.Incident.class)
                .flatMap(Trouble.Incident::entries)
                .sorted(Comparator.comparingDouble(Trouble.Incident.Ending::at))
                .map(entry -> "{at: " + Trouble.seconds(entry.at()) + ", " + entry.what() + "}");
        list("events", Stream.concat(kept.stream(), incidents).toList(), lines);
        return lines;
    }

    private void list(String key, List<String> items, List<String> lines) {
        if (!items.equals(texts(file, key))) {
            lines.add(key + (items.isEmpty() ? ": []" : ":"));
            items.forEach(item -> lines.add("  - " + item));
        }
    }

    private List<String> replies() {
        List<String> replies = new ArrayList<>(texts(file, "replies"));
        all(Trouble.Silence.class)
                .sorted(Comparator.comparingInt(Trouble.Silence::reply).reversed())
                .forEach(silence -> {
                    int at = Math.min(silence.reply(), replies.size());
                    if (silence.questions() == Trouble.Silence.FOR_GOOD) {
                        replies.subList(at, replies.size()).clear();
                    } else {
                        replies.addAll(at, Collections.nCopies(silence.questions(), "\"\""));
                    }
                });
        return replies;
    }
}
