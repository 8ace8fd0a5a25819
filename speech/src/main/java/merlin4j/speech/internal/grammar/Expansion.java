package merlin4j.speech.internal.grammar;

import java.util.Collections;
import java.util.List;
import merlin4j.speech.spi.Language;

/** The right-hand side of a rule, or a part of it. */
public sealed interface Expansion {
    /** JSGF's {@code <NULL>}: matches without a word. */
    Expansion NOTHING = new Series(List.of());

    /** JSGF's {@code <VOID>}: never matches. */
    Expansion NEVER = new OneOf(List.of(), List.of());

    /** The word that stands for any. No text is normalised to it. */
    String ANY_WORD = "*";

    /** One normalised word. */
    record Word(String text) implements Expansion {}

    /** Digits, which are said as the grammar's language has it. */
    record Numeral(String digits) implements Expansion {}

    /** Another rule, by its full name. */
    record Reference(String rule) implements Expansion {}

    /** One after another. */
    record Series(List<Expansion> parts) implements Expansion {}

    /** Alternatives, the likeliest first. */
    record OneOf(List<Expansion> choices, List<Double> weights) implements Expansion {
        public static OneOf even(List<Expansion> choices) {
            return new OneOf(choices, Collections.nCopies(choices.size(), 1.0));
        }
    }

    /** Once or more. */
    record Repeated(Expansion part) implements Expansion {}

    /** A part whose match gives a tag. */
    record Tagged(Expansion part, String tag) implements Expansion {}

    static Expansion phrase(String text) {
        return new Series(Language.tokens(text).stream()
                .<Expansion>map(token -> Language.isNumeral(token) ? new Numeral(token) : new Word(token))
                .toList());
    }
}
