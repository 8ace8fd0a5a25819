package merlin4j.input.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import merlin4j.input.InputException;
import merlin4j.input.spi.Limit;
import merlin4j.input.spi.Source;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** Turns text into YAML nodes within limits. */
public final class YamlComposer {
    private static final int MAX_DEPTH = 100;
    private static final Limit VALUES = Limit.of(2_000_000, "values, aliases included", 1000);
    private static final Limit CHARACTERS = Limit.of(16 << 20, "characters", 24);

    /** Before a line that holds no key and no item, so that its depth decides nothing. */
    private static final Pattern CONTINUATION_INDENT = Pattern.compile("(?m)^[ \\t]++(?![-?](?:\\s|$)|.*:(?:\\s|$))");
    /** These only repeat what a value is. Any other would be dropped, and with it perhaps the first word of a text. */
    private static final Pattern PLAIN_TAG = Pattern.compile(
            "tag:yaml\\.org,2002:(str|int|float|bool|null|timestamp|seq|map|python/(tuple|unicode|str))");

    private record Open(String anchor, long valuesBefore) {}

    private YamlComposer() {}

    public static Node compose(YamlPlaces places) {
        Source source = places.source;
        if (source.text().length() > CHARACTERS.most()) {
            throw new InputException(source.name(), CHARACTERS.passedBy("the YAML"));
        }
        // Yaml merges for itself, and the library would do so first if it saw this tag.
        String text = source.text().replace("!!merge <<:", "<<        :");
        try {
            try {
                return compose(places, text);
            } catch (MarkedYamlEngineException refusal) {
                return composeWithoutTabs(places, text, refusal);
            }
        } catch (YamlEngineException | NumberFormatException e) {
            throw YamlComplaints.of(e, places);
        }
    }

    /** The library refuses some legal tabs. Spaces in their place keep every mark true. */
    private static Node composeWithoutTabs(YamlPlaces places, String text, MarkedYamlEngineException refusal) {
        if (text.indexOf('\t') < 0) {
            throw refusal;
        }
        try {
            return compose(
                    places,
                    CONTINUATION_INDENT
                            .matcher(text)
                            .replaceAll(indent -> " ".repeat(indent.group().length())));
        } catch (MarkedYamlEngineException again) {
            // Unless it got to a later line, the tab was the fault, and only the first refusal names it.
            throw line(again) > line(refusal) ? again : refusal;
        }
    }

    private static int line(MarkedYamlEngineException failure) {
        return failure.getProblemMark().map(Mark::getLine).orElse(0);
    }

    private static Node compose(YamlPlaces places, String text) {
        LoadSettings settings = LoadSettings.builder()
                // With less, the library copies a long value again for every piece of it that it reads.
                .setBufferSize(text.length() + 2)
                // The library's own refusals of these name no place.
                .setCodePointLimit(Integer.MAX_VALUE)
                .setMaxAliasesForCollections(Integer.MAX_VALUE)
                .setAllowNonScalarKeys(true)
                .build();
        check(places, new Parse(settings).parseString(text));
        return new Compose(settings)
                .composeString(text)
                .orElseThrow(() -> places.source.at(0).error("the file is empty"));
    }

    /** The library composes by recursion and lets an alias name its own parent, so the events are checked first. */
    private static void check(YamlPlaces places, Iterable<Event> events) {
        Deque<Open> open = new ArrayDeque<>();
        Map<String, Long> sizes = new HashMap<>();
        long values = 0;
        int documents = 0;
        for (Event event : events) {
            if (event instanceof DocumentStartEvent && ++documents > 1) {
                throw places.at(event.getStartMark())
                        .error("a second YAML document starts here", "A file holds one. Remove this line.");
            } else if (event instanceof NodeEvent node) {
                checkTag(places, node);
                String anchor = node.getAnchor().map(Object::toString).orElse("");
                if (event instanceof CollectionStartEvent) {
                    open.push(new Open(anchor, values));
                } else if (event instanceof AliasEvent) {
                    if (open.stream().anyMatch(parent -> parent.anchor().equals(anchor))) {
                        throw places.at(event.getStartMark()).error("this alias refers to a value that holds it");
                    }
                    values += sizes.getOrDefault(anchor, 0L);
                }
                if (++values > VALUES.most()) {
                    throw places.at(event.getStartMark()).error(VALUES.passedBy("the YAML"));
                } else if (open.size() > MAX_DEPTH) {
                    throw places.at(event.getStartMark()).error("the YAML nests deeper than the limit of " + MAX_DEPTH);
                }
            } else if (event instanceof CollectionEndEvent) {
                Open closed = open.pop();
                sizes.put(closed.anchor(), values - closed.valuesBefore());
            }
        }
    }

    private static void checkTag(YamlPlaces places, NodeEvent node) {
        Optional<String> tag = node instanceof ScalarEvent scalar
                ? scalar.getTag().filter(given -> scalar.isPlain() || !given.equals("!"))
                : node instanceof CollectionStartEvent start ? start.getTag() : Optional.empty();
        if (tag.isPresent() && !PLAIN_TAG.matcher(tag.get()).matches()) {
            throw places.at(node.getStartMark())
                    .error("YAML tags are not supported", "Put text in quotes if it starts with '!'.");
        }
    }
}
