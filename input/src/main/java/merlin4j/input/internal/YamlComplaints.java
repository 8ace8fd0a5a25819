package merlin4j.input.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.InputException;
import merlin4j.input.spi.Source;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;

/** Turns what the YAML library throws into an error with a place and a cause. */
final class YamlComplaints {
    private static final Pattern NO_BREAK_SPACE = Pattern.compile("(?m)(?:^ *-?|:)(\u00A0)");
    /** The library parses an escape's digits as an int without looking whether they make one. */
    private static final Pattern UNPARSED_ESCAPE = Pattern.compile("\\\\(?:U[89a-fA-F]\\p{XDigit}{7}|[xuU]\\z)");

    private YamlComplaints() {}

    static InputException of(RuntimeException failure, YamlPlaces places) {
        Source source = places.source;
        if (failure instanceof MarkedYamlEngineException marked) {
            return ofMarked(marked, places);
        } else if (failure instanceof ReaderException reader) {
            return source.at(Math.max(0, source.text().indexOf(reader.getCodePoint())))
                    .error("not valid YAML: a control character stands here");
        }
        Matcher escape = UNPARSED_ESCAPE.matcher(source.text());
        return failure instanceof NumberFormatException && escape.find()
                ? source.at(escape.start()).error("not valid YAML: this escape stands for no character")
                : source.at(0).error("not valid YAML: " + failure.getMessage());
    }

    private static InputException ofMarked(MarkedYamlEngineException failure, YamlPlaces places) {
        Matcher lookalike = NO_BREAK_SPACE.matcher(places.source.text());
        if (lookalike.find()) {
            return places.source
                    .at(lookalike.start(1))
                    .error("not valid YAML: this is a no-break space", "Type an ordinary space in its place.");
        }
        String context = failure.getContext();
        return places.at(failure.getProblemMark())
                .error("not valid YAML: " + failure.getProblem()
                        + (context == null || context.isEmpty() ? "" : " (" + context + ")"));
    }
}
