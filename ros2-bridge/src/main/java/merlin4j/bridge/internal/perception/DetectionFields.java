package merlin4j.bridge.internal.perception;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.bridge.internal.RosYaml;
import merlin4j.input.spi.Yaml;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;

/** Where a message has its detections, and each its parts. A path leads through any arrays on its way. */
record DetectionFields(
        String list,
        Optional<String> id,
        Optional<String> name,
        Optional<String> kind,
        Optional<String> confidence,
        Optional<String> position,
        boolean framed) {
    private static final String USUAL_TYPE = "Detection3DArray";
    private static final String FRAME = "header.frame_id";

    /** One thing that was detected. Its name is empty if it has no identity; its position, in {@code frame}, if that is not told. */
    record Detection(String name, String kind, double confidence, String frame, Optional<Message> position) {}

    static DetectionFields read(Yaml keys, MessageType type) {
        boolean usual = type.name().endsWith(USUAL_TYPE);
        Yaml listed = keys.find("each").orElse(keys);
        String list = keys.find("each")
                .map(Yaml::text)
                .or(() -> Optional.of("detections").filter(any -> usual))
                .orElseThrow(() ->
                        keys.error("'each' is missing: name the array of " + type + " that lists the detections"));
        Object sample = RosYaml.at(listed, () -> sample(type.create(), list));
        BiFunction<String, Class<?>, Optional<String>> field =
                (key, wanted) -> keys.find(key).map(path -> {
                    if (!wanted.isInstance(RosYaml.at(path, () -> sample(sample, path.text())))) {
                        throw path.error("'" + path.text() + "' is not "
                                + (wanted == String.class
                                        ? "a text"
                                        : wanted == Number.class ? "a number" : "a point"));
                    }
                    return path.text();
                });
        Function<String, Optional<String>> bundled = path -> Optional.of(path).filter(any -> usual);
        Optional<String> name = field.apply("name", String.class);
        Optional<String> kind = field.apply("class", String.class)
                .or(() -> bundled.apply("results.hypothesis.class_id"))
                .or(() -> Optional.of("").filter(any -> sample instanceof String));
        Optional<String> position =
                field.apply("position", Message.class).or(() -> bundled.apply("bbox.center.position"));
        position.ifPresent(path -> RosYaml.at(keys.find("position").orElse(keys), () -> sample(sample, path + ".x")));
        if (name.isEmpty() && kind.isEmpty()) {
            throw keys.error("give 'name' or 'class': the field that says what was detected");
        }
        return new DetectionFields(
                list,
                bundled.apply("id"),
                name,
                kind,
                field.apply("confidence", Number.class).or(() -> bundled.apply("results.hypothesis.score")),
                position,
                type.fieldNames().contains("header"));
    }

    /** A value of the type that the path leads to. Throws an {@link IllegalArgumentException} if there is no such field. */
    private static Object sample(Object start, String path) {
        Object at = start;
        for (String field : path.split("\\.", -1)) {
            if (!(at instanceof Message message)) {
                throw new IllegalArgumentException("there is no field '" + field + "' in '" + path + "'");
            }
            at = message.get(field) instanceof List ? element(message, field) : message.get(field);
        }
        return at;
    }

    private static Object element(Message message, String array) {
        try {
            return ((List<?>) message.with(array, List.of(Map.of())).get(array)).get(0);
        } catch (IllegalArgumentException notOfMessages) {
            return ((List<?>) message.with(array, List.of("0")).get(array)).get(0);
        }
    }

    private static List<?> values(Object start, String path) {
        List<?> found = List.of(start);
        for (String field : path.isEmpty() ? new String[0] : path.split("\\.", -1)) {
            found = found.stream()
                    .map(message -> ((Message) message).get(field))
                    .flatMap(value -> value instanceof List<?> items ? items.stream() : Stream.of(value))
                    .toList();
        }
        return found;
    }

    /** Of several hypotheses for one detection, the surest counts. */
    List<Detection> in(Message message) {
        return values(message, list).stream()
                .map(item -> {
                    List<Double> scores = confidence.map(path -> values(item, path)).orElse(List.of()).stream()
                            .map(score -> ((Number) score).doubleValue())
                            .toList();
                    int best = scores.isEmpty() ? 0 : scores.indexOf(Collections.max(scores));
                    Function<Optional<String>, String> text = path -> path.map(given -> values(item, given))
                            .filter(all -> !all.isEmpty())
                            .map(all -> all.get(Math.min(best, all.size() - 1)).toString())
                            .orElse("");
                    String kindOf = text.apply(kind);
                    String own = item instanceof Message one
                                    && one.type().fieldNames().contains("header")
                            ? one.text(FRAME)
                            : "";
                    String tracked = text.apply(id);
                    return new Detection(
                            name.isPresent()
                                    ? text.apply(name)
                                    : tracked.matches("\\d+") ? kindOf + "_" + tracked : tracked,
                            kindOf,
                            scores.isEmpty() ? 1 : scores.get(best),
                            own.isEmpty() && framed ? message.text(FRAME) : own,
                            position.flatMap(path -> values(item, path).stream().findFirst())
                                    .map(Message.class::cast));
                })
                .toList();
    }
}
