package merlin4j.tests;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Mono 16-bit sound, read by the JDK alone. */
record Wav(short[] samples, float rate) {
    static Wav read(Path file) {
        try (AudioInputStream sound = AudioSystem.getAudioInputStream(file.toFile())) {
            return new Wav(samples(sound.readAllBytes()), sound.getFormat().getSampleRate());
        } catch (IOException | UnsupportedAudioFileException e) {
            throw new AssertionError(file + " is no sound", e);
        }
    }

    static short[] samples(byte[] pcm) {
        short[] samples = new short[pcm.length / 2];
        ByteBuffer.wrap(pcm).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
        return samples;
    }

    static void writeSilentSecond(Path file) throws IOException {
        int rate = 22_050;
        AudioSystem.write(
                new AudioInputStream(
                        new ByteArrayInputStream(new byte[2 * rate]), new AudioFormat(rate, 16, 1, true, false), rate),
                AudioFileFormat.Type.WAVE,
                file.toFile());
    }

    Wav from(int first) {
        return new Wav(Arrays.copyOfRange(samples, first, samples.length), rate);
    }

    Duration duration() {
        return Duration.ofNanos(Math.round(samples.length * 1e9 / rate));
    }

    double power() {
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> (double) samples[i] * samples[i])
                .average()
                .orElse(0);
    }
}
