package merlin4j.executive.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.executive.Context;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.spi.Fragments;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;

/** Text in which {@code $name} or <code>${name}</code> stands for a value, and {@code $$} for a dollar sign. */
public record Template(String text) {
    private static final Pattern REFERENCE =
            Pattern.compile("\\$(?:\\$|\\{([^}]*)}|([\\p{L}_][\\p{L}\\p{M}\\p{N}_-]*))");

    /** A name, and the part of the text that stands for it. */
    public record Use(String name, int start, int end) {}

    /** A hyphen may belong to the name or to the text, so the longest known name wins. An empty name is {@code $$}. */
    public List<Use> uses(Predicate<String> known) {
        List<Use> uses = new ArrayList<>();
        Matcher found = REFERENCE.matcher(text);
        while (found.find()) {
            String name = found.group(2);
            if (name == null) {
                uses.add(new Use(
                        Names.fold(Objects.requireNonNullElse(found.group(1), "")), found.start(), found.end()));
                continue;
            }
            while (name.contains("-") && !known.test(Names.fold(name))) {
                name = name.substring(0, name.lastIndexOf('-'));
            }
            uses.add(new Use(Names.fold(name), found.start(), found.start() + 1 + name.length()));
        }
        return uses;
    }

    public String fill(Predicate<String> known, UnaryOperator<String> values) {
        StringBuilder filled = new StringBuilder();
        int at = 0;
        for (Use use : uses(known)) {
            filled.append(text, at, use.start()).append(use.name().isEmpty() ? "$" : values.apply(use.name()));
            at = use.end();
        }
        return filled.append(text, at, text.length()).toString();
    }

    public String asText(Context context) {
        return fill(BodyContext.of(context)::knows, context::value);
    }

    /** As {@link #asText}, with each object under the name that people know it by. */
    public String asSpoken(Context context) {
        return fill(BodyContext.of(context)::knows, name -> Spellings.spoken(context.value(name), context));
    }

    /** Whether the text is one {@code $name} and nothing else. */
    public boolean isOneValue() {
        return !text.strip().equals("$$") && REFERENCE.matcher(text.strip()).matches();
    }

    /**
     * Each value is one name or a number, so that what people say cannot become a formula; several words are joined by {@code _}.
     * Only a value that is the whole text is taken as it is.
     */
    public String asFormula(Context context) {
        return isOneValue()
                ? asText(context)
                : fill(BodyContext.of(context)::knows, name -> {
                    String value = context.value(name).strip();
                    String joined = value.replaceAll("\\s+", "_");
                    if (!Names.isName(joined) && Quantities.number(value).isEmpty()) {
                        throw new AbortException(
                                Cause.CONDITION_UNMET,
                                "$" + name + " is '" + value + "', which is neither a name nor a number");
                    }
                    return joined;
                });
    }

    /** Reads {@link #asFormula} as PDDL. */
    public <T> T asPddl(Context context, BiFunction<Fragments, Excerpt, T> reader) {
        return read(asFormula(context), Snapshot.of(context.knowledge()), reader);
    }

    static <T> T read(String formula, Snapshot known, BiFunction<Fragments, Excerpt, T> reader) {
        try {
            return reader.apply(new Fragments(known.vocabulary()), new Source("text", formula).whole());
        } catch (InputException e) {
            Diagnostic first = e.diagnostics().get(0);
            throw new AbortException(
                    Cause.CONDITION_UNMET, (formula + ": " + first.message() + ". " + first.suggestion()).strip());
        }
    }
}
