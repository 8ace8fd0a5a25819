package merlin4j.speech.internal.audio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import merlin4j.input.InputException;
import merlin4j.input.spi.Source;

/** Appends to a 16-bit mono WAV file, which is whole after every piece. It takes the rate of its first sound. */
public final class WavSink implements SoundSink {
    private static final int HEADER = 44;

    private final Path file;
    private int rate;
    private int length;

    /** Throws an {@link InputException} if the file cannot be written. */
    public WavSink(Path file) {
        this.file = file;
        try {
            Files.write(file, header(Sound.SPEECH_RATE, 0).array());
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be written: " + Source.reason(e));
        }
    }

    @Override
    public void play(Sound sound) throws IOException {
        rate = rate == 0 ? sound.rate() : rate;
        byte[] pcm = sound.at(rate).pcm();
        if (pcm.length > Integer.MAX_VALUE - HEADER - length) {
            throw new IOException(file + " has reached 2 GiB, the limit of a WAV file");
        }
        // An interrupt closes a channel, so none is kept between pieces.
        try (SeekableByteChannel out = Files.newByteChannel(file, StandardOpenOption.WRITE)) {
            out.position((long) HEADER + length).write(ByteBuffer.wrap(pcm));
            length += pcm.length;
            out.position(0).write(header(rate, length));
        }
    }

    /** As a whole file. */
    public static byte[] encode(Sound sound) {
        byte[] pcm = sound.pcm();
        return ByteBuffer.allocate(HEADER + pcm.length)
                .put(header(sound.rate(), pcm.length))
                .put(pcm)
                .array();
    }

    private static ByteBuffer header(int samplesPerSecond, int length) {
        short uncompressed = 1;
        short channels = 1;
        short bytesPerSample = 2;
        return ByteBuffer.allocate(HEADER)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF".getBytes(UTF_8))
                .putInt(HEADER - 8 + length)
                .put("WAVEfmt ".getBytes(UTF_8))
                .putInt(16)
                .putShort(uncompressed)
                .putShort(channels)
                .putInt(samplesPerSecond)
                .putInt(samplesPerSecond * bytesPerSample)
                .putShort(bytesPerSample)
                .putShort((short) (8 * bytesPerSample))
                .put("data".getBytes(UTF_8))
                .putInt(length)
                .flip();
    }
}
