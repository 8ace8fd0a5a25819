package merlin4j.executive.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.executive.spi.TreePort;
import merlin4j.input.spi.Names;

/** How a port names the entries of a blackboard: {@code {key}}, or {@code {@key}} for the top one. */
public final class Entries {
    private static final Pattern WHOLE = Pattern.compile("\\s*+\\{([^{}\"]++)}\\s*+");

    /** Inside other text, only what looks like a name is taken for one. */
    private static final Pattern EMBEDDED = Pattern.compile("(?<!\\$)\\{(@?[\\p{L}_][\\p{L}\\p{N}_./-]*+)}");

    private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_-]*+");
    private static final String ENCODED = "tree-entry-";
    private static final Pattern ENCODING = Pattern.compile("\\$?" + ENCODED + "((?:\\p{XDigit}{2})++)");

    private Entries() {}

    /** The entry that the whole port stands for, if it does. */
    static Optional<String> named(String port) {
        return Optional.of(WHOLE.matcher(port)).filter(Matcher::matches).map(whole -> whole.group(1));
    }

    /** With {@code {=}}, or a bare {@code =}, as the entry of the port's own name. */
    static String spelledOut(String port, String text) {
        return text.equals("{=}") || text.equals("=") ? "{" + port + "}" : text;
    }

    /** Every entry that the text names. */
    static List<String> in(String text) {
        return named(text)
                .map(List::of)
                .orElseGet(() -> EMBEDDED.matcher(text)
                        .results()
                        .map(found -> found.group(1))
                        .toList());
    }

    /** The name in a port that can only be one, with or without braces. */
    static String key(String port) {
        return named(port).orElse(port.strip());
    }

    /** The entry that a port's output goes to. Plain text in a port that is also an input is a value. */
    static Optional<String> writtenThrough(TreePort port, String written) {
        return switch (port.direction()) {
            case IN -> Optional.empty();
            case OUT -> Optional.of(key(written));
            case IN_OUT -> named(written);
        };
    }

    /** The name under which a step finds an entry. A step's names are plain and know no case, so any other is encoded. */
    static String argument(String key) {
        return PLAIN.matcher(key).matches() && key.equals(Names.fold(key))
                ? key
                : ENCODED + HexFormat.of().formatHex(key.getBytes(UTF_8));
    }

    /** With each entry as a step writes it. */
    public static String asTemplate(String text) {
        return named(text)
                .map(key -> "${" + argument(key) + "}")
                .orElseGet(() -> EMBEDDED.matcher(text).replaceAll(Entries::asValue));
    }

    private static String asValue(MatchResult entry) {
        return Matcher.quoteReplacement("${" + argument(entry.group(1)) + "}");
    }

    /** Undoes {@link #argument} in a message. */
    static String inUsersWords(String message) {
        return ENCODING.matcher(message)
                .replaceAll(found ->
                        Matcher.quoteReplacement(new String(HexFormat.of().parseHex(found.group(1)), UTF_8)));
    }
}
