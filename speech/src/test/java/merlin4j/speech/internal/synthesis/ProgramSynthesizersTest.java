package merlin4j.speech.internal.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.util.List;
import java.util.Optional;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.spi.VoiceStyle;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramSynthesizersTest {
    private static Synthesizer espeak(String language, Optional<VoiceStyle.Gender> gender) {
        Prerequisites.require(SpeechProgram.ESPEAK.isInstalled(), "the package espeak-ng");
        return ProgramSynthesizers.espeak(new VoiceStyle(1, 1, language, gender));
    }

    private static Synthesizer festival() {
        Prerequisites.require(SpeechProgram.FESTIVAL.isInstalled(), "the package festival");
        return ProgramSynthesizers.festival(VoiceStyle.PLAIN);
    }

    private static void assertSoundsLike(Synthesizer engine, String text, String plain) throws Exception {
        assertThat(engine.render(text).samples())
                .isNotEmpty()
                .isEqualTo(engine.render(plain).samples());
    }

    @ParameterizedTest
    @CsvSource({"en-gb, en", "de-de, de", "es-mx, es-419", "zh, cmn", "no, nb"})
    void espeakHasAFemaleVoiceForATagThatNamesNoVoiceFile(String tag, String file) throws Exception {
        Sound said = espeak(tag, Optional.of(VoiceStyle.Gender.FEMALE)).render("12");
        Sound expected =
                SpeechProgram.ESPEAK.record(wav -> List.of("-v", file + "+f3", "-w", wav.toString(), "12"), "");
        assertThat(said.samples()).isEqualTo(expected.samples());
    }

    @Test
    void espeakRefusesALanguageThatItLacks() {
        Synthesizer engine = espeak("xx", Optional.of(VoiceStyle.Gender.FEMALE));
        assertThatIOException().isThrownBy(() -> engine.render("12")).withMessageContaining("voice does not exist");
    }

    @ParameterizedTest
    @CsvSource({"en, \u00ad", "en, \u200c", "fa, \u0640"})
    void bracketsAroundACharacterThatEspeakSkipsStartNoPhonemes(String language, String skipped) throws Exception {
        assertSoundsLike(espeak(language, Optional.empty()), "[" + skipped + "[h@l@U]]", "[ [h@l@U]]");
    }

    @Test
    void aProgramsTextEndsWithALineEndThatItMayDrop() throws Exception {
        assertThat(new SpeechProgram("wc", "coreutils").run(List.of("-l"), "room 12"))
                .containsExactly("1");
    }

    @Test
    void halfOfASurrogatePairNeverReachesAnEngine() throws Exception {
        String unbroken = "a" + "\ud842\udfb7".repeat(150);
        assertThat(Sentences.of(unbroken)).containsExactly(unbroken.substring(0, 199), unbroken.substring(199));
        assertSoundsLike(espeak("en", Optional.empty()), "go\ud83dnow", "go now");
    }

    @Test
    void festivalReadsTypographyAndForeignLettersAsTheirPlainForms() throws Exception {
        assertSoundsLike(
                festival(),
                "\u201cDon\u2019t\u201d go to S\u00f8ren\u2019s Stra\u00dfe or kit\u00adchen caf\u00e9",
                "Don't go to Soren's Strasse or kitchen cafe");
    }

    @Test
    void festivalPassesOverPunctuationThatStandsAlone() throws Exception {
        assertSoundsLike(festival(), "-- Go: -- Now", "Go: Now");
    }

    @Test
    void festivalNamesASentenceInAnotherScript() {
        Synthesizer engine = ProgramSynthesizers.festival(VoiceStyle.PLAIN);
        assertThatIOException()
                .isThrownBy(() -> engine.render("кухня"))
                .withMessage("Festival speaks English, and cannot say 'кухня'");
    }
}
