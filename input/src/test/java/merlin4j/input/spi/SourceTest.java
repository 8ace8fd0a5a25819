package merlin4j.input.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTest {
    private static final String TEXT = "salón\ncocina\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-8,false",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false"
    })
    void everyCommonEncodingGivesTheSameText(String encoding, boolean marked) {
        assertThat(Source.decode(
                                "text",
                                ((marked ? "\uFEFF" : "") + TEXT.replace("\n", "\r\n"))
                                        .getBytes(Charset.forName(encoding)))
                        .text())
                .isEqualTo(TEXT);
    }

    @Test
    void aCodePageOfAnotherScriptIsRefusedWhereItStarts(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("m.yaml");
        Files.writeString(file, "name: a\nsay: Привет", Charset.forName("windows-1251"));
        assertThatThrownBy(() -> Source.read(file)).hasMessageContainingAll("m.yaml:2:6:", "Save the file as UTF-8.");

        String western = "«\u00A0L'été…\u00A0» ———————— ¿Él? ação, Gruß“";
        assertThat(Source.read(Files.writeString(file, western, Charset.forName("windows-1252")))
                        .text())
                .isEqualTo(western);
        assertThat(Source.read(Files.writeString(file, "Привет")).text()).isEqualTo("Привет");
    }

    @Test
    void aStrayByteDoesNotGarbleTheRest() {
        assertThat(Source.decode("text", HexFormat.of().parseHex("c3b120e920c3a1"))
                        .text())
                .isEqualTo("ñ é á");
    }

    @Test
    void anAccentTypedAsTwoCharactersIsTheSameName() {
        assertThat(Names.fold("SALO\u0301N")).isEqualTo("salón");
    }

    @Test
    void anErrorShowsItsPlaceItsLineAndASuggestion() {
        assertThat(new Source("f.yaml", "a\ngo kitchn\n")
                        .at(5)
                        .unknown("waypoint", "kitchn", List.of("hall", "kitchen")))
                .hasMessage("f.yaml:2:4: unknown waypoint 'kitchn'\n  go kitchn\n     ^\n  Did you mean 'kitchen'?");
    }

    @Test
    void aMissingFileIsNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> Source.read(folder.resolve("gone.pddl")))
                .hasMessageEndingWith("gone.pddl: no such file or folder");
    }
}
