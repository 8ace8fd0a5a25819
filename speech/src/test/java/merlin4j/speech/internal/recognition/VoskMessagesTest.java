package merlin4j.speech.internal.recognition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import merlin4j.speech.internal.audio.Utterance;
import merlin4j.speech.internal.grammar.WordGraph;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Transcript;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VoskMessagesTest {
    @TempDir
    Path folder;

    private WordGraph graph(String rules) throws IOException {
        return new WordGraph(
                Grammar.read(Files.writeString(folder.resolve("g.gram"), "#JSGF V1.0; grammar g; " + rules)));
    }

    /** Laid out as Vosk prints it. */
    private static String result(String word, String confidence) {
        return """
                {
                  "result" : [{
                      "conf" : %s,
                      "end" : 1.110000,
                      "start" : 0.870000,
                      "word" : "%s"
                    }],
                  "text" : "%s"
                }""".formatted(confidence, word, word);
    }

    @Test
    void voskIsGivenTheGrammarsSentencesAndAWayOut() throws IOException {
        assertThat(VoskMessages.phrases(graph("public <a> = stop | go [to] (hall | zorp);"), List.of("zorp")))
                .isEqualTo("[\"stop\", \"go hall\", \"go to hall\", \"[unk]\"]");
    }

    @Test
    void anEndlessGrammarIsListedUpToABoundAndLosesNoWord() throws IOException {
        assertThat(VoskMessages.phrases(graph("public <a> = (a | b | c)+ | <b>; <b> = x <b> y | z;"), List.of()))
                .contains("\"a b c\"", "\"x z y\"", "\"y\"")
                .hasSizeLessThan(1_000_000);
    }

    @Test
    void theResultsOfOneSentenceAreJoined() throws IOException {
        assertThat(VoskMessages.sentence(
                        List.of(result("go", "1.000000"), result("home", "0.912345"), "{\n  \"text\" : \"\"\n}")))
                .isEqualTo(Transcript.sure("go home"));
    }

    @Test
    void aResultWithDecimalCommasIsReadAlike() throws IOException {
        assertThat(VoskMessages.sentence(List.of(result("go", "0.955741").replace('.', ','))))
                .isEqualTo(Transcript.sure("go"));
    }

    @Test
    void oneUnknownOrDoubtfulWordSpoilsTheSentence() throws IOException {
        assertThat(VoskMessages.sentence(List.of(result("[unk]", "1.000000"), result("go", "1.000000"))))
                .isEqualTo(Transcript.NOT_MADE_OUT);
        assertThat(VoskMessages.sentence(List.of(result("go", "1.000000"), result("home", "0.400000"))))
                .isEqualTo(Transcript.NOT_MADE_OUT);
        assertThat(VoskMessages.sentence(List.of(result("home", "0.600000")))).isEqualTo(new Transcript("home", false));
        assertThatThrownBy(() -> VoskMessages.sentence(List.of("{}"))).hasMessageContaining("'text' is missing");
    }

    @Test
    void theNativeLibraryLoadsAndRefusesABrokenModel() throws IOException {
        Assumptions.assumeTrue(
                System.getProperty("os.arch").matches("amd64|x86_64"), "Vosk has no library for this processor");
        assertThatThrownBy(() -> new VoskRecognizer(folder)).hasMessageContaining("no am/final.mdl");
        Files.createFile(Files.createDirectory(folder.resolve("am")).resolve("final.mdl"));
        assertThatThrownBy(() -> new VoskRecognizer(folder)).hasMessageContaining("damaged or incomplete");
    }

    @Test
    void aModelThatHasNoWordForOtherSpeechIsRefused() {
        Recognizer lacking = new Recognizer() {
            @Override
            public List<String> unknown(Collection<String> words) {
                return words.stream().filter("[unk]"::equals).toList();
            }

            @Override
            public Transcript recognize(Utterance speech, Optional<WordGraph> expected) {
                return Transcript.NOT_MADE_OUT;
            }
        };
        assertThatThrownBy(() -> VoskMessages.requireRejection(lacking)).hasMessageContaining("no word [unk]");
    }
}
