package merlin4j.input.spi;

import java.util.Collection;
import java.util.List;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;

/** A place in a source. Line and column are worked out only when a message needs them. */
public record Position(Source source, int offset) {
    private static final int CONTEXT = 60;

    public InputException error(String message) {
        return error(message, "");
    }

    public InputException error(String message, String suggestion) {
        return new InputException(List.of(diagnostic(true, message, suggestion)));
    }

    /** An error for a name that is not among {@code known}, with the likeliest one suggested. */
    public InputException unknown(String kind, String name, Collection<String> known) {
        return error("unknown " + kind + " '" + name + "'", Names.suggest(name, known));
    }

    /** As {@code file:line}. */
    public String label() {
        return source.name() + ":" + line();
    }

    /** Counted from 1. */
    public int line() {
        String text = source.text();
        int line = 1;
        for (int end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
            line++;
        }
        return line;
    }

    Diagnostic diagnostic(boolean isError, String message, String suggestion) {
        String text = source.text();
        int start = text.lastIndexOf('\n', offset - 1) + 1;
        int newline = text.indexOf('\n', offset);
        int end = newline < 0 ? text.length() : newline;
        int from = offset - start > 2 * CONTEXT ? offset - CONTEXT : start;
        String shown = text.substring(from, Math.min(end, offset + CONTEXT)).replaceAll("\\p{Cntrl}", " ");
        String excerpt = shown.isBlank() ? "" : "  " + shown + "\n  " + " ".repeat(offset - from) + "^";
        return new Diagnostic(
                isError, source.name(), line(), text.codePointCount(start, offset) + 1, message, excerpt, suggestion);
    }
}
