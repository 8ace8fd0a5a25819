package merlin4j.speech.internal.audio;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Tells a voice from other sound, frame by frame: above the room's noise it has harmonics, at a pitch that people have. */
final class VoiceDetector {
    /** 76 dB below full scale over all bins, for sound whose silence is digital. */
    private static final double FAINTEST = 2e-10;

    /** Periods in samples: from 500 Hz, a child's, down to 67 Hz. */
    private static final int SHORTEST_PERIOD = 32;

    private static final int LONGEST_PERIOD = 240;
    private static final double PERIODIC = 0.35;

    /** As a ratio of powers. */
    private static final double ABOVE_NOISE = 2;

    /** The noise follows what is no voice, over about two seconds. */
    private static final double FOLLOWING = 0.005;

    /** So many times the noise is taken off, since it wavers about its mean. */
    private static final double OVER = 2;

    /** A window overlaps itself less at longer lags, which this makes up for. */
    private static final double TAPER = 6;

    private static final double RINGING = 0.8;

    private final float[] window = new float[Spectrum.WINDOW];
    private final double[] noise;

    VoiceDetector(Spectrum room) {
        noise = room.power().clone();
    }

    /** The mean of the quieter frames, so that someone may speak meanwhile. */
    static Spectrum noiseOf(List<Sound> frames) {
        VoiceDetector reader = new VoiceDetector(new Spectrum(new double[Spectrum.BINS]));
        List<Spectrum> quiet = frames.stream()
                .map(reader::read)
                .skip(frames.size() > 3 ? 3 : 0)
                .sorted(Comparator.comparingDouble(Spectrum::total))
                .limit(1 + frames.size() / 8)
                .toList();
        double[] mean = new double[Spectrum.BINS];
        for (Spectrum one : quiet) {
            Arrays.setAll(mean, bin -> mean[bin] + one.power()[bin] / quiet.size());
        }
        double[] smooth = new double[Spectrum.BINS];
        for (int bin = Spectrum.LOWEST; bin < Spectrum.BINS; bin++) {
            smooth[bin] = (mean[bin - 1] + 2 * mean[bin] + mean[Math.min(bin + 1, Spectrum.BINS - 1)]) / 4;
        }
        return new Spectrum(smooth);
    }

    Spectrum noise() {
        return new Spectrum(noise.clone());
    }

    private Spectrum read(Sound frame) {
        float[] samples = frame.samples();
        System.arraycopy(window, samples.length, window, 0, window.length - samples.length);
        System.arraycopy(samples, 0, window, window.length - samples.length, samples.length);
        return Spectrum.of(window);
    }

    /** The power of the voice in the last 40 ms, up to this frame; 0 if there is none. */
    double hear(Sound frame) {
        double[] power = read(frame).power();
        double[] excess = new double[Spectrum.BINS];
        double level = 0;
        double ratio = 0;
        for (int bin = Spectrum.LOWEST; bin < Spectrum.BINS; bin++) {
            double floor = Math.max(FAINTEST, noise[bin]);
            excess[bin] = Math.max(0, power[bin] - OVER * floor);
            level += excess[bin];
            ratio += power[bin] / floor / (Spectrum.BINS - Spectrum.LOWEST);
        }
        if (ratio > ABOVE_NOISE && periodicity(excess) > PERIODIC) {
            return level;
        }
        for (int bin = Spectrum.LOWEST; bin < Spectrum.BINS; bin++) {
            noise[bin] += FOLLOWING * (Math.min(power[bin], 4 * Math.max(FAINTEST, noise[bin])) - noise[bin]);
        }
        return 0;
    }

    /**
     * The autocorrelation at its best period. Roots of the powers keep one strong harmonic from deciding. A ringing pot or a
     * beep repeats at a far shorter period too, and so counts as none.
     */
    private static double periodicity(double[] power) {
        double[][] parts = new double[2][Spectrum.SIZE];
        for (int bin = 0; bin < power.length; bin++) {
            parts[0][bin] = Math.sqrt(power[bin]);
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] likeness = parts[0];
        double best = 0;
        double ringing = 0;
        for (int lag = 2; lag <= LONGEST_PERIOD; lag++) {
            if (likeness[lag] > likeness[lag - 1] && likeness[lag] >= likeness[lag + 1]) {
                double peak =
                        likeness[lag] / likeness[0] * Math.exp(TAPER * Math.pow((double) lag / Spectrum.WINDOW, 2));
                best = lag >= SHORTEST_PERIOD ? Math.max(best, peak) : best;
                ringing = lag < SHORTEST_PERIOD ? Math.max(ringing, peak) : ringing;
            }
        }
        return ringing > RINGING ? 0 : best;
    }
}
