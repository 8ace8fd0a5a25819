package merlin4j.bridge.internal.perception;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.executive.spi.Edits;
import merlin4j.executive.spi.Query;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Effect;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.ros2.MessageType;

/**
 * What the key {@code detect} makes of each detection.
 *
 * @param facts with {@code ?name}, {@code ?class} and {@code ?place}; the first has the name and the place
 * @param types the type of each of those that is used
 * @param classes those that count; all if there are none
 */
public record Perception(
        DetectionFields fields,
        List<Atom> facts,
        Map<String, List<String>> types,
        Set<String> classes,
        double atLeast,
        Duration expiry) {
    static final String NAME = "?name";
    static final String CLASS = "?class";
    static final String PLACE = "?place";

    public static final Section KEYS = Section.named("detect")
            .required("facts", oneOrMore(TEXT))
            .keys(TEXT, "each", "name", "class", "confidence", "position")
            .key("only", oneOrMore(TEXT), "The classes that count.")
            .key("at_least", NUMBER)
            .key("expire", DURATION);

    public static Perception read(Yaml keys, MessageType type, Vocabulary vocabulary) {
        keys.allow(KEYS);
        Map<String, List<String>> types = new HashMap<>();
        List<Atom> facts = keys.get("facts").oneOrMore().stream()
                .map(text -> {
                    Excerpt pattern = new Excerpt(
                            text.text().replace('$', '?'), text.excerpt().places());
                    if (!(Edits.pattern(new Fragments(vocabulary), pattern, false) instanceof Effect.Add fact)) {
                        throw text.error("expected a plain fact, such as (item_at $name $place)");
                    }
                    for (TypedName variable : Query.read(pattern, vocabulary).variables()) {
                        if (!Set.of(NAME, CLASS, PLACE).contains(variable.name())) {
                            throw text.position()
                                    .unknown(
                                            "value",
                                            "$" + variable.name().substring(1),
                                            List.of("$name", "$class", "$place"));
                        }
                        types.putIfAbsent(variable.name(), variable.types());
                    }
                    return fact.atom();
                })
                .toList();
        if (facts.isEmpty() || !facts.get(0).arguments().containsAll(List.of(NAME, PLACE))) {
            throw keys.get("facts").error("the first fact says where the thing is, as (item_at $name $place) does");
        }
        return new Perception(
                DetectionFields.read(keys, type),
                facts,
                types,
                keys.items("only").stream().map(kind -> asName(kind.text())).collect(Collectors.toSet()),
                keys.find("at_least").map(least -> least.numberBetween(0, 1)).orElse(0.5),
                keys.find("expire").map(Yaml::duration).orElse(Duration.ofMinutes(10)));
    }

    /** Whatever a detector calls a thing stays one name. */
    static String asName(String text) {
        return Names.fold(text.strip()).replaceAll("[^\\p{L}\\p{N}-]+", "_").replaceAll("^[-_]+|_+$", "");
    }
}
