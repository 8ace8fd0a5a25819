package merlin4j.speech.internal.audio;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import merlin4j.input.InputException;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;

/** Reads WAV of any common rate, depth and channel count. */
public final class SoundFiles {
    private static final int LOWEST_RATE = 4_000;
    private static final int HIGHEST_RATE = 384_000;
    private static final int MAX_CHANNELS = 64;

    private SoundFiles() {}

    /** A {@code .raw} file has no header, and holds 16-bit mono at 16 kHz. Throws an {@link InputException}. */
    public static Sound read(Path file) {
        byte[] bytes = Source.bytes(file);
        try {
            return Names.fold(file.toString()).endsWith(".raw")
                    ? Sound.ofPcm(bytes, bytes.length, 1, Sound.SPEECH_RATE)
                    : decode(bytes);
        } catch (IOException e) {
            throw new InputException(file.toString(), Source.reason(e));
        }
    }

    public static Sound decode(byte[] wav) throws IOException {
        try (AudioInputStream encoded = AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav))) {
            int rate = Math.round(encoded.getFormat().getSampleRate());
            int channels = encoded.getFormat().getChannels();
            if (rate < LOWEST_RATE || rate > HIGHEST_RATE || channels > MAX_CHANNELS) {
                throw new IOException("sound at " + rate + " Hz in " + channels + " channels is not supported");
            }
            ByteArrayOutputStream pcm = new ByteArrayOutputStream();
            AudioInputStream decoded = AudioSystem.getAudioInputStream(format(rate, channels), encoded);
            byte[] buffer = new byte[2048 * channels];
            for (int count = decoded.read(buffer); count > 0; count = decoded.read(buffer)) {
                pcm.write(buffer, 0, count);
            }
            return Sound.ofPcm(pcm.toByteArray(), pcm.size(), channels, rate);
        } catch (UnsupportedAudioFileException | IllegalArgumentException | java.io.EOFException e) {
            throw new IOException("this is not a WAV file of PCM, floating-point, A-law or mu-law sound", e);
        }
    }

    static AudioFormat format(int rate, int channels) {
        return new AudioFormat(rate, 16, channels, true, false);
    }
}
