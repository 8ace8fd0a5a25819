package merlin4j.input.spi;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Rows of comma-separated values that a spreadsheet reads as data. */
public final class Csv {
    private Csv() {}

    public static String row(Object... cells) {
        return Arrays.stream(cells).map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    }

    /** A leading apostrophe keeps text from being taken for a formula. */
    private static String cell(Object value) {
        if (value instanceof Number) {
            return value instanceof Double number ? Quantities.format(number, 3) : value.toString();
        }
        String text = value.toString().matches("(?s)\\s*[-=+@].*|[\\t\\r].*") ? "'" + value : value.toString();
        return text.matches("(?s).*[\",;\\r\\n].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
