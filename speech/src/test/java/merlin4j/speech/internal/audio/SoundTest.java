package merlin4j.speech.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoundTest {
    private static Sound tone(int hertz, double seconds, int rate) {
        float[] samples = new float[(int) (seconds * rate)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (0.3 * Math.sin(2 * Math.PI * hertz * i / rate));
        }
        return new Sound(samples, rate);
    }

    /** A buzz with the harmonics of a man's voice. */
    private static Sound vowel(double seconds) {
        float[] samples = new float[(int) (seconds * Sound.SPEECH_RATE)];
        for (int harmonic = 1; harmonic <= 12; harmonic++) {
            float[] part = tone(120 * harmonic, seconds, Sound.SPEECH_RATE).samples();
            for (int i = 0; i < samples.length; i++) {
                samples[i] += part[i] / 4;
            }
        }
        return new Sound(samples, Sound.SPEECH_RATE);
    }

    private static Sound quiet(int millis) {
        return Sound.silence(Duration.ofMillis(millis), Sound.SPEECH_RATE);
    }

    private static Sound overNoise(double level, Sound... parts) {
        Sound sound = Sound.joined(List.of(parts));
        Random random = new Random(1);
        for (int i = 0; i < sound.samples().length; i++) {
            sound.samples()[i] += (float) (level * random.nextGaussian());
        }
        return sound;
    }

    @Test
    void resamplingKeepsSpeechAndDropsWhatWouldFoldBackIntoIt() {
        assertThat(tone(1_000, 1, 44_100).at(16_000).power()).isCloseTo(0.045, within(0.001));
        assertThat(tone(1_000, 1, 8_000).at(16_000).power()).isCloseTo(0.045, within(0.001));
        assertThat(tone(12_000, 1, 44_100).at(16_000).power()).isLessThan(1e-5);
    }

    @Test
    void aWavFileIsWholeAfterEveryPiece(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("out.wav");
        WavSink sink = new WavSink(file);
        Sound tone = tone(440, 0.5, 22_050);
        sink.play(tone);
        assertThat(SoundFiles.read(file).samples()).containsExactly(tone.samples(), within(1e-4f));
        sink.play(tone(440, 0.5, 44_100));
        assertThat(SoundFiles.read(file).duration()).isEqualTo(Duration.ofSeconds(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.05})
    void aShortPauseStaysInsideASentenceAndALongOneEndsIt(double noise) throws Exception {
        Sound word = vowel(0.5);
        Endpointer endpointer = Endpointer.calibrating(
                SoundFeed.of(overNoise(noise, quiet(1000), word, quiet(400), word, quiet(1500), word, quiet(1000))));
        Duration patience = Duration.ofSeconds(5);
        assertThat(endpointer.next(patience).orElseThrow().sound().duration().toMillis())
                .isBetween(1400L, 2300L);
        assertThat(endpointer.next(patience).orElseThrow().sound().duration().toMillis())
                .isBetween(500L, 1400L);
        assertThat(endpointer.next(patience)).isEmpty();
    }

    @Test
    void aClickIsNoSpeechAndPatienceRunsOut() throws Exception {
        Sound room = overNoise(0.01, quiet(1000), tone(500, 0.02, Sound.SPEECH_RATE), quiet(2000), vowel(1));
        assertThat(Endpointer.of(room).next(Duration.ofSeconds(2))).isEmpty();
        assertThat(Endpointer.of(room).next(Duration.ofSeconds(4))).isPresent();
    }

    @Test
    void neitherABeepNorALoudHissIsAVoice() throws Exception {
        Sound room = overNoise(
                0.001, quiet(1000), tone(1200, 1, Sound.SPEECH_RATE), overNoise(0.2, quiet(1000)), quiet(1000));
        assertThat(Endpointer.of(room).next(room.duration())).isEmpty();
    }
}
