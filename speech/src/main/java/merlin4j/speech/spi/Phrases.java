package merlin4j.speech.spi;

import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;

/**
 * What a dialogue says of its own accord, and what it takes for an answer.
 *
 * @param confirm with {@code $text} for what was understood
 */
public record Phrases(
        Language language, String notHeard, String notUnderstood, String confirm, List<String> yes, List<String> no) {
    public static final Section KEYS = Section.named("phrases")
            .keys(TEXT, "not_heard", "not_understood")
            .key("confirm", TEXT, "$text stands for what was understood.")
            .keys(oneOrMore(TEXT), "yes", "no");

    public static final Phrases ENGLISH = new Phrases(
            Language.ENGLISH,
            "Sorry, I did not hear you. Please say it again.",
            "Sorry, I did not understand. Please say it again.",
            "Did you say: $text?",
            List.of("yes", "yes please", "correct", "that is right"),
            List.of("no", "no thanks", "wrong", "that is wrong"));

    private static final String TEXT_MARK = "$text";

    public static boolean areShipped(Language language) {
        return language.isEnglish() || language.code().equals("es");
    }

    /** Those of a language that are not shipped are in English. */
    public static Phrases in(Language language) {
        return language.code().equals("es")
                ? new Phrases(
                        language,
                        "Perdón, no he oído nada. ¿Puede repetirlo?",
                        "Perdón, no lo he entendido. ¿Puede repetirlo?",
                        "¿Ha dicho: $text?",
                        List.of("sí", "sí por favor", "sí gracias", "correcto", "eso es", "vale"),
                        List.of("no", "no gracias", "incorrecto", "no es eso"))
                : new Phrases(
                        language, ENGLISH.notHeard, ENGLISH.notUnderstood, ENGLISH.confirm, ENGLISH.yes, ENGLISH.no);
    }

    /** With those that a mission file gives in their place. Throws an {@link merlin4j.input.InputException}. */
    public Phrases with(Yaml own) {
        own.allow(KEYS);
        Phrases changed = new Phrases(
                language,
                own.find("not_heard").map(Phrases::spoken).orElse(notHeard),
                own.find("not_understood").map(Phrases::spoken).orElse(notUnderstood),
                own.find("confirm").map(Phrases::spoken).orElse(confirm),
                answers(own, "yes").orElse(yes),
                answers(own, "no").orElse(no));
        if (!changed.confirm.contains(TEXT_MARK)) {
            throw own.get("confirm").error("this needs " + TEXT_MARK + ", where what was understood is repeated");
        }
        Grammar agreeing = Grammar.ofPhrases(Map.of("yes", changed.yes), language);
        changed.no.stream()
                .filter(answer -> agreeing.match(answer).isPresent())
                .findFirst()
                .ifPresent(both -> {
                    throw own.error("'" + both + "' cannot mean both yes and no");
                });
        return changed;
    }

    private static Optional<List<String>> answers(Yaml own, String key) {
        return own.find(key).map(given -> {
            if (given.oneOrMore().isEmpty()) {
                throw given.error("give at least one answer");
            }
            return given.oneOrMore().stream().map(Phrases::spoken).toList();
        });
    }

    private static String spoken(Yaml phrase) {
        if (Language.tokens(phrase.text()).isEmpty()) {
            throw phrase.error("this phrase has no word");
        }
        return phrase.text();
    }

    /** The grammar in this language. English is only the default, so there a grammar keeps that of its header. */
    public Grammar adopt(Grammar grammar) {
        return language.isEnglish() ? grammar : grammar.in(language);
    }

    public String askingBack(String text) {
        return confirm.replace(TEXT_MARK, text.strip().replaceAll("^[¿¡]|[.!?]$", ""));
    }

    /** Its tags are {@code yes} and {@code no}. */
    public Grammar yesOrNo() {
        return Grammar.ofPhrases(Map.of("yes", yes, "no", no), language);
    }

    /** Whether a sentence is a yes. */
    public boolean agrees(String answer) {
        return yesOrNo().match(answer).equals(Optional.of(List.of("yes")));
    }
}
