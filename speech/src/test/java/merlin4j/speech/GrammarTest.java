package merlin4j.speech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import merlin4j.input.InputException;
import merlin4j.speech.spi.Grammar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrammarTest {
    @TempDir
    Path folder;

    private Grammar grammar(String rules) throws IOException {
        return Grammar.read(Files.writeString(folder.resolve("main.gram"), "#JSGF V1.0;\ngrammar main;\n" + rules));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "public <a> = go {go} to [the] (hall {h} | kitchen {k});# Go to the KITCHEN! # [go, k]",
                "public <a> = go to hall;# go to hall now # none",
                "public <a> = (up {u})+ down*;# up up # [u, u]",
                "public <a> = room 21 {21};# room twenty-one # [21]",
                "public <a> = room twenty one {21};# room 21 # [21]",
                "public <a> = /1/ stop {rare} | /9/ stop {likely} | /0/ go;# stop # [likely]",
                "public <a> = /1/ stop | /0/ go;# go # none",
                "public <a> = x {1} | x {1} and <a>;# x and x and x # [1, 1, 1]",
                "public <a> = <a> x {more} | y;# y x x # [more, more]",
                "public <a> = <b>; <b> = <a> | z;# z # []",
                "public <a> = <NULL> x <VOID> | \"New York\" {a\\}b};# new york # [a}b]",
                "public <a> = x {first}; public <b> = x {second}; /* a ; comment */ // more# x # [first]",
                "public <a> = [x]*;# `...` # none"
            })
    void aSentenceGivesItsTags(String rules, String sentence, String tags) throws IOException {
        assertThat(grammar(rules).match(sentence).map(Object::toString).orElse("none"))
                .isEqualTo(tags);
    }

    @Test
    void deeplyNestedRepeatsStillGetAnAnswer() throws IOException {
        assertThat(grammar("public <a> = go" + "*".repeat(60) + " home;").match("go go go go home"))
                .isPresent();
    }

    @Test
    void rulesAreImportedAndTheHeadersEncodingIsHonoured() throws IOException {
        Files.createDirectories(folder.resolve("home"));
        Files.writeString(
                folder.resolve("home/Rooms.gram"),
                "#JSGF V1.0 ISO8859-5 ru;\ngrammar home.Rooms; public <room> = кухня {k}; <secret> = x;",
                Charset.forName("ISO8859-5"));
        assertThat(grammar("import <home.Rooms.*>; public <a> = <room> <Rooms.room> <home.Rooms.room>;")
                        .match("кухня кухня Кухня"))
                .contains(List.of("k", "k", "k"));
        assertThatThrownBy(() -> grammar("import <home.Rooms.secret>; public <a> = x;"))
                .hasMessageContaining("unknown public rule");
    }

    @ParameterizedTest
    @CsvSource({"ISO8859-1", "UTF-8", "UTF-16"})
    void anOldHeaderDoesNotGarbleAFileThatWasSavedAsUnicode(String savedAs) throws IOException {
        Path file = Files.writeString(
                folder.resolve("g.gram"),
                "#JSGF V1.0 ISO8859-1 es; grammar g; public <a> = salón {baño};",
                Charset.forName(savedAs));
        assertThat(Grammar.read(file).match("salón")).contains(List.of("baño"));
    }

    @Test
    void aRuleDrawsItsWordsFromKnowledge() throws IOException {
        Grammar grammar = grammar("public <a> = go to <knowledge.wp>;");
        assertThat(grammar.withNames(type -> List.of("hall")).match("go to living room 2"))
                .isEmpty();
        assertThat(grammar.withNames(type -> List.of("hall", "living_room2")).match("go to living room two"))
                .contains(List.of("living_room2"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "public <a> = <rom>; <room> = x;#3:14: unknown rule 'rom'", "public <a> = (x;#3:16: expected ')'",
                        "<a> = x;#no public rule",
                "public <a> = x {tag;#never closed", "public <a> = x public <b> = y;#lack its ';'",
                        "import <gone.*>; public <a> = x;#no file gone.gram"
            })
    void aMistakeIsNamedWithItsPlace(String rules, String message) {
        assertThatThrownBy(() -> grammar(rules))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
