package merlin4j.simulator.spi.experiment;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/** A value with its 95% confidence interval. */
public record Estimate(double value, double low, double high) {
    private static final double CONFIDENCE = 0.95;

    /** By Student's t, for a quantity that cannot be negative. One run gives no interval, so its ends are NaN. */
    static Estimate ofMean(Sample sample) {
        int count = sample.values().size();
        double margin = count < 2
                ? Double.NaN
                : new TDistribution(count - 1.0).inverseCumulativeProbability((1 + CONFIDENCE) / 2)
                        * sample.deviation()
                        / Math.sqrt(count);
        return new Estimate(sample.mean(), Math.max(0, sample.mean() - margin), sample.mean() + margin);
    }

    /** In percent, by Wilson's score, which stays honest when all runs agree. */
    static Estimate ofRate(int successes, int runs) {
        ConfidenceInterval interval = IntervalUtils.getWilsonScoreInterval(runs, successes, CONFIDENCE);
        return new Estimate(
                100.0 * successes / runs,
                100 * Math.max(0, interval.getLowerBound()),
                100 * Math.min(1, interval.getUpperBound()));
    }
}
