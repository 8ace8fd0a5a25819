package merlin4j.speech.internal.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Mono sound, with samples from -1 to 1 and {@code rate} of them a second. Nobody changes the samples. */
public record Sound(float[] samples, int rate) {
    /** The rate that recognisers take. */
    public static final int SPEECH_RATE = 16_000;

    private static final float FULL_SCALE = 32_768;

    public static Sound silence(Duration length, int rate) {
        return new Sound(new float[(int) (length.toMillis() * rate / 1000)], rate);
    }

    /** Mixes signed 16-bit little-endian channels down to one. */
    public static Sound ofPcm(byte[] bytes, int length, int channels, int rate) {
        ByteBuffer pcm = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        float[] samples = new float[length / (2 * channels)];
        for (int i = 0; i < samples.length * channels; i++) {
            samples[i / channels] += pcm.getShort() / (FULL_SCALE * channels);
        }
        return new Sound(samples, rate);
    }

    /** The parts one after another, at the rate of the first. */
    public static Sound joined(List<Sound> parts) {
        int rate = parts.isEmpty() ? SPEECH_RATE : parts.get(0).rate;
        List<float[]> alike = parts.stream().map(part -> part.at(rate).samples).toList();
        java.nio.FloatBuffer all = java.nio.FloatBuffer.allocate(
                alike.stream().mapToInt(part -> part.length).sum());
        alike.forEach(all::put);
        return new Sound(all.array(), rate);
    }

    /** Signed 16-bit little-endian. */
    public byte[] pcm() {
        ByteBuffer pcm = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        for (float sample : samples) {
            pcm.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sample * FULL_SCALE))));
        }
        return pcm.array();
    }

    public Duration duration() {
        return Duration.ofNanos(samples.length * 1_000_000_000L / rate);
    }

    public Sound at(int newRate) {
        return newRate == rate ? this : new Sound(Resampler.convert(samples, rate, newRate), newRate);
    }

    public Sound scaled(double gain) {
        float[] scaled = new float[samples.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = (float) (samples[i] * gain);
        }
        return new Sound(scaled, rate);
    }

    /** Consecutive pieces of {@code size} samples; the last may be shorter. */
    public List<Sound> pieces(int size) {
        return IntStream.iterate(0, start -> start < samples.length, start -> start + size)
                .mapToObj(start ->
                        new Sound(Arrays.copyOfRange(samples, start, Math.min(samples.length, start + size)), rate))
                .toList();
    }

    /** The mean square. */
    public double power() {
        double sum = 0;
        for (float sample : samples) {
            sum += sample * sample;
        }
        return sum / Math.max(1, samples.length);
    }
}
