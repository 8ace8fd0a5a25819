package merlin4j.input.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** Turns text into YAML nodes within limits, and the library's complaints into ours. */
final class YamlComposer {
    private static final int MAX_DEPTH = 100;
    private static final long MAX_VALUES = 2_000_000;

    private record Open(String anchor, long valuesBefore) {}

    private YamlComposer() {}

    static Node compose(Source source) {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(16 << 20)
                .setMaxAliasesForCollections(10_000)
                .build();
        try {
            checkSize(source, new Parse(settings).parseString(source.text()));
            return new Compose(settings)
                    .composeString(source.text())
                    .orElseThrow(() -> source.at(0).error("the file is empty"));
        } catch (MarkedYamlEngineException e) {
            String context = e.getContext() == null || e.getContext().isEmpty() ? "" : " (" + e.getContext() + ")";
            Matcher lookalike = Pattern.compile("(?m)(?:^ *-?|:)(\u00A0)").matcher(source.text());
            throw lookalike.find()
                    ? source.at(lookalike.start(1))
                            .error("not valid YAML: this is a no-break space", "Type an ordinary space in its place.")
                    : position(source, e.getProblemMark()).error("not valid YAML: " + e.getProblem() + context);
        } catch (ReaderException e) {
            throw source.at(Math.max(0, source.text().indexOf(e.getCodePoint())))
                    .error("not valid YAML: a control character stands here");
        } catch (YamlEngineException e) {
            throw source.at(0).error("not valid YAML: " + e.getMessage());
        }
    }

    /** The library composes by recursion and lets an alias name its own parent, so the events are checked first. */
    private static void checkSize(Source source, Iterable<Event> events) {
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
                        throw position(source, event.getStartMark())
                                .error("this alias refers to a value that holds it");
                    }
                    values += sizes.getOrDefault(anchor, 0L);
                }
                if (++values > MAX_VALUES || open.size() > MAX_DEPTH) {
                    throw position(source, event.getStartMark())
                            .error("past the limit of " + MAX_DEPTH + " levels or " + MAX_VALUES
                                    + " values, aliases included");
                }
            } else if (event instanceof CollectionEndEvent) {
                Open closed = open.pop();
                sizes.put(closed.anchor(), values - closed.valuesBefore());
            }
        }
    }

    static Position position(Source source, Optional<Mark> mark) {
        String text = source.text();
        int codePoints = Math.min(mark.map(Mark::getIndex).orElse(0), text.codePointCount(0, text.length()));
        boolean oneCharEach = text.codePointCount(0, text.length()) == text.length();
        return source.at(oneCharEach ? codePoints : text.offsetByCodePoints(0, codePoints));
    }
}
