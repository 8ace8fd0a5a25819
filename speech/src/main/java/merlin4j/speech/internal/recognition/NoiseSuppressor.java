package merlin4j.speech.internal.recognition;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Takes noise out of the mel bands of a sentence. A small network gives each band's gain from the quarter of a second around
 * the frame, and from the harmonics in it. {@code speech/training} has the program that made its weights.
 */
final class NoiseSuppressor {
    private static final int[] CONTEXT = {-12, -8, -5, -3, -2, -1, 0, 1, 2, 3, 5, 8, 12};
    private static final int FIRST_FINE_BIN = 3;
    private static final int FINE_BINS = 48;
    private static final int LAYERS = 3;
    private static final float WEIGHT_UNIT = 1f / 4096;
    private static final double TINY = 1e-6;

    /** Speech that stands 30 dB above the noise, as a mean over the bands, is left as it is. */
    private static final double CLEAR = 7;

    /** Each layer has a row for each input, and then its biases. */
    private final List<float[][]> layers = new ArrayList<>();

    NoiseSuppressor() throws IOException {
        InputStream weights = Objects.requireNonNull(NoiseSuppressor.class.getResourceAsStream("suppressor.bin"));
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(weights))) {
            while (layers.size() < LAYERS) {
                float[][] layer = new float[in.readInt()][in.readInt()];
                for (float[] row : layer) {
                    for (int i = 0; i < row.length; i++) {
                        row[i] = in.readShort() * WEIGHT_UNIT;
                    }
                }
                layers.add(layer);
            }
        }
    }

    /** {@code spectra} are the powers that the bands were taken from. */
    List<double[]> clean(List<double[]> bands, List<double[]> spectra) {
        List<double[]> logs = bands.stream()
                .map(frame -> Arrays.stream(frame)
                        .map(power -> Math.log(power + TINY))
                        .toArray())
                .toList();
        double[] floor = percentiles(logs, 15);
        double[] loud = percentiles(logs, 90);
        if (Arrays.stream(loud).sum() - Arrays.stream(floor).sum() > CLEAR * loud.length) {
            return bands;
        }
        List<double[]> cleaned = new ArrayList<>();
        for (int frame = 0; frame < bands.size(); frame++) {
            float[] gains = gains(inputs(logs, frame, spectra.get(frame), floor, loud));
            double[] powers = bands.get(frame).clone();
            Arrays.setAll(powers, band -> powers[band] * Math.exp(gains[band]));
            cleaned.add(powers);
        }
        return cleaned;
    }

    /** Of each band. */
    private static double[] percentiles(List<double[]> frames, int percent) {
        double[] found = new double[frames.get(0).length];
        Arrays.setAll(
                found,
                band -> frames.stream()
                        .mapToDouble(frame -> frame[band])
                        .sorted()
                        .toArray()[frames.size() * percent / 100]);
        return found;
    }

    /** All are relative to the sentence's own levels, and are moved and scaled to lie around 0. */
    private float[] inputs(List<double[]> logs, int frame, double[] spectrum, double[] floor, double[] loud) {
        double level = Arrays.stream(loud).average().orElseThrow();
        float[] inputs = new float[layers.get(0).length - 1];
        int at = 0;
        for (int offset : CONTEXT) {
            double[] other = logs.get(Math.max(0, Math.min(logs.size() - 1, frame + offset)));
            for (int band = 0; band < other.length; band++) {
                inputs[at++] = scaled(other[band] - floor[band] - 1);
            }
        }
        for (double band : floor) {
            inputs[at++] = scaled(band - level + 3);
        }
        for (double band : loud) {
            inputs[at++] = scaled(band - level);
        }
        for (int bin = FIRST_FINE_BIN; bin < FIRST_FINE_BIN + FINE_BINS; bin++) {
            inputs[at++] = scaled(Math.log(spectrum[bin] / 30 + TINY) - level + 1);
        }
        return inputs;
    }

    private static float scaled(double value) {
        return (float) Math.max(-4, Math.min(4, value / 2.5));
    }

    private float[] gains(float[] inputs) {
        float[] values = inputs;
        for (int number = 0; number < LAYERS; number++) {
            float[][] layer = layers.get(number);
            float[] sums = layer[values.length].clone();
            for (int i = 0; i < values.length; i++) {
                // The inner layers are rectified.
                if (number == 0 || values[i] > 0) {
                    addScaled(sums, layer[i], values[i]);
                }
            }
            values = sums;
        }
        return values;
    }

    private static void addScaled(float[] sums, float[] row, float factor) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * row[i];
        }
    }
}
