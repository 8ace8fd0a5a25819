package merlin4j.executive.spi;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Quantities;

/**
 * A port of a tree's node.
 *
 * @param preset its default
 * @param needed whether the node cannot run without a value for it
 */
public record TreePort(String name, Type type, Direction direction, Optional<String> preset, boolean needed) {
    private static final Set<String> YES = Set.of("true", "yes", "1");
    private static final Set<String> NO = Set.of("false", "no", "0");
    private static final Set<String> STATUSES = Set.of("SUCCESS", "FAILURE", "RUNNING", "SKIPPED");

    /** Whether the node reads the port, writes it, or both. */
    public enum Direction {
        IN,
        OUT,
        IN_OUT
    }

    /** What a port's text must spell. */
    public enum Type {
        TEXT("text"),
        NUMBER("a number"),
        INTEGER("a whole number"),
        FLAG("true or false"),
        DURATION("a duration"),
        AMOUNT("a number from 0 up"),
        POSITIVE("a number above 0"),
        COUNT("a number from 0 up, or -1 for ever"),
        STATUS("SUCCESS, FAILURE, RUNNING or SKIPPED"),
        KEY("the name of an entry"),
        SCRIPT("a script");

        private final String described;

        Type(String described) {
            this.described = described;
        }

        public String described() {
            return described;
        }

        public boolean fits(String written) {
            String text = written.strip();
            return switch (this) {
                case TEXT, SCRIPT -> true;
                case NUMBER -> isNumber(text, any -> true);
                case INTEGER -> isNumber(text, number -> number == Math.rint(number));
                case FLAG -> isTrue(text) || NO.contains(Names.fold(text));
                case DURATION -> Quantities.duration(text).isPresent();
                case AMOUNT -> isNumber(text, number -> number >= 0);
                case POSITIVE -> isNumber(text, number -> number > 0);
                case COUNT -> isNumber(text, number -> number >= -1);
                case STATUS -> STATUSES.contains(text.toUpperCase(Locale.ROOT));
                case KEY -> !text.isEmpty();
            };
        }

        private static boolean isNumber(String text, DoublePredicate inRange) {
            return Quantities.number(text).stream().anyMatch(inRange);
        }
    }

    public static TreePort required(String name, Type type) {
        return new TreePort(name, type, Direction.IN, Optional.empty(), true);
    }

    public static TreePort optional(String name, Type type) {
        return new TreePort(name, type, Direction.IN, Optional.empty(), false);
    }

    public static TreePort preset(String name, Type type, String value) {
        return new TreePort(name, type, Direction.IN, Optional.of(value), true);
    }

    public static TreePort output(String name, boolean needed) {
        return new TreePort(name, Type.TEXT, Direction.OUT, Optional.empty(), needed);
    }

    /** For the text of a flag. */
    public static boolean isTrue(String text) {
        return YES.contains(Names.fold(text.strip()));
    }
}
