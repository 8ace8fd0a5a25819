package merlin4j.speech.internal.grammar;

import java.util.Set;
import merlin4j.speech.spi.Language;

/**
 * The words of a language that change nothing in an order, and those that turn it round. They have no accents.
 *
 * @param articles may be left out or added
 * @param fillers may be added
 */
record SmallWords(Set<String> articles, Set<String> fillers, Set<String> negations) {
    private static final SmallWords ENGLISH = of(
            "a an the",
            "please kindly um uh er erm oh ok okay well now just hey hi hello robot can could would will you thanks thank",
            "no not never nor neither none nobody nothing nowhere without cannot dont cant wont didnt doesnt isnt");
    private static final SmallWords SPANISH = of(
            "el la los las",
            "por favor eh em pues bueno vale oye hola ahora robot puedes podrias gracias",
            "no ni nunca jamas nada nadie ningun ninguno ninguna tampoco sin");
    private static final SmallWords UNKNOWN = new SmallWords(Set.of(), Set.of(), Set.of());

    private static SmallWords of(String articles, String fillers, String negations) {
        return new SmallWords(Set.of(articles.split(" ")), Set.of(fillers.split(" ")), Set.of(negations.split(" ")));
    }

    static SmallWords of(Language language) {
        return switch (language.code()) {
            case "en" -> ENGLISH;
            case "es" -> SPANISH;
            default -> UNKNOWN;
        };
    }

    boolean areKnown() {
        return !negations.isEmpty();
    }

    boolean negates(String word) {
        return negations.contains(Language.withoutAccents(word)) || word.endsWith("n't");
    }
}
