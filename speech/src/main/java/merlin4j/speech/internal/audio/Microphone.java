package merlin4j.speech.internal.audio;

import java.io.IOException;
import java.util.Optional;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.TargetDataLine;

/** The system's default microphone. */
public final class Microphone implements SoundFeed {
    private final TargetDataLine line;

    private Microphone(TargetDataLine line) {
        this.line = line;
    }

    public static SoundFeed open() throws IOException {
        try {
            AudioFormat format = SoundFiles.format(Sound.SPEECH_RATE, 1);
            TargetDataLine line = AudioSystem.getTargetDataLine(format);
            line.open(format);
            line.start();
            return new Microphone(line);
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new IOException("no microphone can be opened", e);
        }
    }

    @Override
    public Optional<Sound> next() throws IOException {
        byte[] pcm = new byte[2 * FRAME_SAMPLES];
        if (line.read(pcm, 0, pcm.length) < pcm.length) {
            throw new IOException("the microphone has stopped");
        }
        return Optional.of(Sound.ofPcm(pcm, pcm.length, 1, Sound.SPEECH_RATE));
    }

    @Override
    public void close() {
        line.close();
    }
}
