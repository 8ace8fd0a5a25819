package merlin4j.input.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.InputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** Turns text into YAML nodes within limits, and the library's complaints into ours. */
final class YamlComposer {
    private static final int MAX_DEPTH = 100;
    private static final Limit VALUES = Limit.of(2_000_000, "values, aliases included", 1000);
    private static final Limit CHARACTERS = Limit.of(16 << 20, "characters", 24);

    private record Open(String anchor, long valuesBefore) {}

    private YamlComposer() {}

    static Node compose(YamlPlaces places) {
        Source source = places.source;
        if (source.text().length() > CHARACTERS.most()) {
            throw new InputException(source.name(), CHARACTERS.passedBy("the YAML"));
        }
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                // With less, the library copies a long value again for every piece of it that it reads.
                .setBufferSize(source.text().length() + 2)
                .setMaxAliasesForCollections(10_000)
                .build();
        try {
            checkSize(places, new Parse(settings).parseString(source.text()));
            return new Compose(settings)
                    .composeString(source.text())
                    .orElseThrow(() -> source.at(0).error("the file is empty"));
        } catch (MarkedYamlEngineException e) {
            String context = e.getContext() == null || e.getContext().isEmpty() ? "" : " (" + e.getContext() + ")";
            Matcher lookalike = Pattern.compile("(?m)(?:^ *-?|:)(\u00A0)").matcher(source.text());
            throw lookalike.find()
                    ? source.at(lookalike.start(1))
                            .error("not valid YAML: this is a no-break space", "Type an ordinary space in its place.")
                    : places.at(e.getProblemMark()).error("not valid YAML: " + e.getProblem() + context);
        } catch (ReaderException e) {
            throw source.at(Math.max(0, source.text().indexOf(e.getCodePoint())))
                    .error("not valid YAML: a control character stands here");
        } catch (YamlEngineException e) {
            throw source.at(0).error("not valid YAML: " + e.getMessage());
        }
    }

    /** The library composes by recursion and lets an alias name its own parent, so the events are checked first. */
    private static void checkSize(YamlPlaces places, Iterable<Event> events) {
        Deque<Open> open = new ArrayDeque<>();
        Map<String, Long> sizes = new HashMap<>();
        long values = 0;
        for (Event event : events) {
            if (event instanceof NodeEvent node) {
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
}
