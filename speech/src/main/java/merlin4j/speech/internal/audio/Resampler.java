package merlin4j.speech.internal.audio;

import java.util.stream.IntStream;

/** Changes the rate of sound with a windowed sinc, so that nothing above half the new rate folds back into speech. */
final class Resampler {
    private static final int LOBES = 12;
    private static final int STEPS_PER_LOBE = 512;
    private static final double[] KERNEL = IntStream.rangeClosed(0, LOBES * STEPS_PER_LOBE)
            .mapToDouble(step -> Math.PI * step / STEPS_PER_LOBE)
            .map(x -> x == 0 ? 1 : Math.sin(x) / x * (0.5 + 0.5 * Math.cos(x / LOBES)))
            .toArray();

    private Resampler() {}

    static float[] convert(float[] samples, int from, int to) {
        double cutoff = Math.min(1, (double) to / from);
        double reach = LOBES / cutoff;
        float[] converted = new float[(int) ((long) samples.length * to / from)];
        for (int i = 0; i < converted.length; i++) {
            double centre = (double) i * from / to;
            int last = Math.min(samples.length - 1, (int) (centre + reach));
            double sum = 0;
            for (int j = Math.max(0, (int) Math.ceil(centre - reach)); j <= last; j++) {
                sum += samples[j] * KERNEL[(int) (Math.abs(j - centre) * cutoff * STEPS_PER_LOBE + 0.5)];
            }
            converted[i] = (float) (sum * cutoff);
        }
        return converted;
    }
}
