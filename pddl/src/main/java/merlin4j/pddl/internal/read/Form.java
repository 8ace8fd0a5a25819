package merlin4j.pddl.internal.read;

import java.util.List;
import merlin4j.input.InputException;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Quantities;
import org.jspecify.annotations.Nullable;

/** A word in lower case, or a list in brackets, with its place. */
record Form(String word, @Nullable List<Form> children, Excerpt text, int offset) {
    boolean isList() {
        return children != null;
    }

    Position position() {
        return text.at(offset);
    }

    InputException error(String message) {
        return position().error(message);
    }

    InputException unsupported(String feature) {
        return error(feature + " are not supported: merlin4j reads PDDL 2.2");
    }

    List<Form> items() {
        if (children == null) {
            throw error("expected '(', found '" + word + "'");
        }
        return children;
    }

    /** The first word of a list; empty if there is none. */
    String head() {
        return children == null || children.isEmpty() ? "" : children.get(0).word;
    }

    List<Form> tail() {
        return items().subList(Math.min(1, items().size()), items().size());
    }

    /** What follows the head, which must be {@code count} items. */
    List<Form> operands(int count) {
        if (tail().size() != count) {
            throw position()
                    .error(
                            "'" + head() + "' takes " + count + (count == 1 ? " part" : " parts") + ", not "
                                    + tail().size(),
                            tail().size() > count ? "Check the brackets, or join several parts with (and ...)." : "");
        }
        return tail();
    }

    String name() {
        if (isList() || !Names.isName(word)) {
            throw error("expected a name, found '" + (isList() ? "(" : word) + "'");
        }
        return word;
    }

    String variable() {
        if (!word.startsWith("?") || !Names.isName(word.substring(1))) {
            throw error("expected a variable such as ?x, found '" + (isList() ? "(" : word) + "'");
        }
        return word;
    }

    String term() {
        return word.startsWith("?") ? variable() : name();
    }

    double number() {
        return Quantities.number(word)
                .orElseThrow(() -> position()
                        .error(
                                "expected a number, found '" + (isList() ? "(" : word) + "'",
                                word.contains(",") ? "Write decimals with a point, as in 1.5." : ""));
    }
}
