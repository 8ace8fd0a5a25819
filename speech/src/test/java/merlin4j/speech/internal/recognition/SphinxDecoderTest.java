package merlin4j.speech.internal.recognition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundFiles;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SphinxDecoderTest {
    private static final Path RECORDING = Path.of("/usr/share/pocketsphinx/test/data/goforward.raw");

    @Test
    void neitherASoundWithoutSpeechNorACancelSpoilsTheNextSentence(@TempDir Path folder) throws Exception {
        Prerequisites.require(Files.exists(RECORDING), "the package pocketsphinx-testdata");
        Sound order = SoundFiles.read(RECORDING);
        // A grammar has the same front end as the language model, and loads much sooner.
        SphinxDecoder decoder = new SphinxDecoder(Optional.of(Files.writeString(
                folder.resolve("move.gram"),
                "#JSGF V1.0;\ngrammar move;\npublic <move> = go (forward | backward) (two | ten) meters;")));

        assertThat(decoder.decodeAfresh(Sound.silence(Duration.ofSeconds(1), Sound.SPEECH_RATE)))
                .isEmpty();
        assertThat(decoder.decodeAfresh(order)).isEqualTo("go forward ten meters");

        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> decoder.decodeAfresh(order)).isInstanceOf(InterruptedException.class);
        assertThat(decoder.decodeAfresh(order)).isEqualTo("go forward ten meters");
    }
}
