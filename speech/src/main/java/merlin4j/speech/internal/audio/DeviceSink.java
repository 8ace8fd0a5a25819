package merlin4j.speech.internal.audio;

import java.io.IOException;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;

/** The system's default loudspeaker, which is held only while a phrase lasts. */
public final class DeviceSink implements SoundSink {
    private static final int PIECES_PER_SECOND = 50;

    /** Gives a line that has been opened and started. */
    interface Device {
        SourceDataLine open(int rate) throws IOException;
    }

    private final Device device;
    private @Nullable SourceDataLine line;

    public DeviceSink() {
        this(DeviceSink::open);
    }

    DeviceSink(Device device) {
        this.device = device;
    }

    /** A device may allow one user only, so a look at it must not overlap with playing. */
    @Override
    public synchronized boolean isPresent() {
        if (line != null) {
            return true;
        }
        try {
            device.open(Sound.SPEECH_RATE).close();
            return true;
        } catch (IOException none) {
            return false;
        }
    }

    private static SourceDataLine open(int rate) throws IOException {
        try {
            AudioFormat format = SoundFiles.format(rate, 1);
            SourceDataLine opened = AudioSystem.getSourceDataLine(format);
            opened.open(format, rate / 4 * format.getFrameSize());
            opened.start();
            return opened;
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new IOException("the sound device cannot be opened: " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized void play(Sound sound) throws IOException, InterruptedException {
        SourceDataLine open = line == null ? device.open(sound.rate()) : line;
        line = open;
        int rate = Math.round(open.getFormat().getSampleRate());
        // A line ignores interrupts, so it gets small pieces.
        for (Sound piece : sound.at(rate).pieces(rate / PIECES_PER_SECOND)) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            byte[] pcm = piece.pcm();
            if (open.write(pcm, 0, pcm.length) < pcm.length) {
                throw new IOException("the sound device has stopped");
            }
        }
    }

    @Override
    public void finish() throws InterruptedException {
        SourceDataLine open = line;
        if (open != null) {
            // Unlike drain(), a sleep can be canceled.
            double frames = (double) (open.getBufferSize() - open.available())
                    / open.getFormat().getFrameSize();
            Thread.sleep(Math.round(1000 * frames / open.getFormat().getSampleRate()));
            open.drain();
        }
    }

    @Override
    public synchronized void stop() {
        SourceDataLine open = line;
        line = null;
        if (open != null) {
            open.stop();
            open.flush();
            open.close();
        }
    }
}
