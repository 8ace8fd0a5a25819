package merlin4j.input;

/**
 * Something wrong with a user's input.
 *
 * @param file the file as the user named it
 * @param line counted from 1, or 0 when the file as a whole is meant
 * @param column counted from 1
 * @param excerpt the line with a mark under the place, or empty
 * @param suggestion how to mend it, or empty
 */
public record Diagnostic(
        boolean isError, String file, int line, int column, String message, String excerpt, String suggestion) {

    /** {@code file:line:column: what is wrong}, then the line, then the suggestion. */
    @Override
    public String toString() {
        String place = line == 0 ? file : file + ":" + line + ":" + column;
        return place
                + (isError ? ": " : ": warning: ")
                + message
                + (excerpt.isEmpty() ? "" : "\n" + excerpt)
                + (suggestion.isEmpty() ? "" : "\n  " + suggestion);
    }
}
