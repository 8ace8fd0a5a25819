package merlin4j.mission.internal.yaml;

import java.util.Map;
import java.util.stream.Collectors;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.Asking;
import merlin4j.input.spi.Yaml;

/** Reads the steps {@code find}, {@code count}, {@code for_each}, {@code switch} and {@code set}. */
final class AskingReader {
    /** The keys that go with only one of them. */
    private static final Map<String, String> OWNERS = Map.of("into", "count", "cases", "switch", "otherwise", "switch");

    private AskingReader() {}

    static void checkKeys(Yaml step, String verb) {
        for (Yaml.Field field : step.fields()) {
            String owner = OWNERS.getOrDefault(field.key().name(), verb);
            if (!owner.equals(verb)) {
                throw field.key()
                        .position()
                        .error(
                                "'" + field.key().name() + "' goes with '" + owner + "'",
                                verb.equals("listen") ? "Put it inside the map under 'listen'." : "");
            }
        }
    }

    static State read(String verb, Yaml value, Yaml step, BodyReader reader) {
        TextChecker texts = reader.texts();
        return switch (verb) {
            case "find" -> {
                texts.variables(value)
                        .forEach(variable -> texts.settable(variable.name().substring(1), value));
                yield States.find(value.text());
            }
            case "count" ->
                Asking.count(
                        texts.pattern(value), texts.settable(step.get("into").name(), step.get("into")));
            case "for_each" ->
                States.forEach(
                        value.text(), reader.knowing(texts.variables(value)).body(step.get("do")));
            case "switch" ->
                Asking.choose(
                        texts.text(value),
                        step.get("cases").fields().stream()
                                .collect(Collectors.toMap(one -> one.key().text(), one -> reader.body(one.value()))),
                        step.find("otherwise").map(reader::body));
            default ->
                Asking.set(value.fields().stream()
                        .collect(Collectors.toMap(
                                one -> texts.settable(one.key().name(), one.key()), one -> texts.text(one.value()))));
        };
    }
}
