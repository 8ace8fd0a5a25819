package merlin4j.speech.internal.audio;

import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The power of 40 ms of sound at each frequency where a voice has its harmonics. Nobody changes the values. */
public record Spectrum(double[] power) {
    static final int WINDOW = 4 * SoundFeed.FRAME_SAMPLES;
    static final int SIZE = 1024;

    /** From 94 Hz, above hum and motors, to 2 kHz, below most of the clatter of dishes. */
    static final int LOWEST = 6;

    static final int BINS = 128;

    private static final double[] HANN = IntStream.range(0, WINDOW)
            .mapToDouble(i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * (i + 0.5) / WINDOW))
            .toArray();

    /** Scaled so that the bins add up to the mean square. */
    static Spectrum of(float[] window) {
        double[][] parts = new double[2][SIZE];
        for (int i = 0; i < WINDOW; i++) {
            parts[0][i] = window[i] * HANN[i];
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        double scale = 2 / (0.375 * WINDOW * SIZE);
        double[] power = new double[BINS];
        for (int bin = LOWEST; bin < BINS; bin++) {
            power[bin] = scale * (parts[0][bin] * parts[0][bin] + parts[1][bin] * parts[1][bin]);
        }
        return new Spectrum(power);
    }

    double total() {
        double sum = 0;
        for (double part : power) {
            sum += part;
        }
        return sum;
    }
}
