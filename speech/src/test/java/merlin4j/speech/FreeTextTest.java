package merlin4j.speech;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import merlin4j.input.Diagnostic;
import merlin4j.speech.internal.grammar.NearestSentence;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Language;
import merlin4j.speech.spi.Transcript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How typed text, and a server's, is matched to a grammar. */
class FreeTextTest {
    private static final String ENGLISH =
            "go to the (kitchen {k} | living room {l} | bedroom {b}) | lock {lock} the door | call (mario {m} | marta {t}) | my name is <any.word> {name=$}";
    private static final String SPANISH =
            "ve a la sala (2 {2} | 21 {21} | 60 {60}) | ve al salón {s} | trae una manzana {m}";

    private final List<Diagnostic> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Grammar read(String rules) throws IOException {
        return Grammar.read(
                Files.writeString(folder.resolve("g.gram"), "#JSGF V1.0;\ngrammar g;\n" + rules), warnings::add);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "en|Could you go to kitchen, please?|k",
                "en|Go to the livingroom.|l",
                "en|go to the bed room|b",
                "en|go to the kitchin|k",
                "en|call maria|",
                "en|call marco|m?",
                "en|Hi, my name is Wanjiru.|name=wanjiru",
                "en|my name is not|",
                "en|Don't go to the kitchen.|",
                "en|do not go to the kitchen|",
                "en|go to the kitchen, no|",
                "en|refuse to go to the kitchen|",
                "en|unlock the door|",
                "en|go to the bathroom|",
                "es|Ve a la sala dos.|2",
                "es|Por favor, ve a la sala 21|21",
                "es|ve a la sala veintiuno|21",
                "es|ve a la sala setenta|",
                "es|ve al salon|s",
                "es|trae 1 manzana|m",
                "es|no ve al salón|",
                "es|ve a la sala two|"
            })
    void smallDifferencesAreToleratedButNeverANegation(String language, String text, String tags) throws IOException {
        Grammar grammar = read("public <a> = " + (language.equals("en") ? ENGLISH : SPANISH) + ";")
                .in(Language.of(language));
        Transcript nearest = NearestSentence.to(text, grammar);
        assertThat(grammar.match(nearest.text())
                        .map(found -> String.join(",", found) + (nearest.sure() ? "" : "?"))
                        .orElse(null))
                .isEqualTo(tags);
    }

    @Test
    void anAccentDecidesWhereTheGrammarHasBothWords() throws IOException {
        Grammar grammar = read("public <a> = papa {potato} | papá {father};");
        assertThat(grammar.match("Papá")).contains(List.of("father"));
    }

    @Test
    void strayTextAndARuleDefinedTwiceLoadWithWarningsThatNameTheirLines() throws IOException {
        Grammar grammar = read("#PLACES\n<p> = hall;;\nthese are the rooms\n<p> = kitchen;\npublic <a> = to <p>;");
        assertThat(grammar.match("to kitchen")).isPresent();
        assertThat(grammar.match("to hall")).isEmpty();
        assertThat(warnings).map(Diagnostic::line).containsExactly(3, 4, 5, 6);
    }

    @Test
    void aNegativeNumberIsNotTakenForThePositiveOne() throws IOException {
        Grammar grammar = read("public <a> = floor (1 {up} | minus one {down} | -2 {cellar});");
        assertThat(grammar.match("Floor -1.")).contains(List.of("down"));
        assertThat(grammar.match("floor minus two")).contains(List.of("cellar"));
        assertThat(grammar.match("floor-1")).contains(List.of("up"));
    }

    @Test
    void aLetterThatWasNotSaidIsOnlyAGuess() throws IOException {
        Grammar grammar = read("public <a> = go to ward (a {a} | b {b});");
        assertThat(NearestSentence.to("Go to the ward.", grammar)).isEqualTo(new Transcript("go to ward a", false));
        assertThat(NearestSentence.to("Go to the ward A.", grammar)).isEqualTo(Transcript.sure("go to ward a"));
    }

    @Test
    void numeralsMatchInALanguageThatIcuCannotSpell() throws IOException {
        Grammar grammar = read("public <a> = gela 21 {g};").in(Language.of("und"));
        assertThat(grammar.match("gela 21")).contains(List.of("g"));
    }
}
