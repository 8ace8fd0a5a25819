package merlin4j.simulator.spi.experiment;

import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Measurements of one quantity, in ascending order. */
public record Sample(List<Double> values) {
    public Sample {
        values = values.stream().sorted().toList();
    }

    public static <T> Sample of(Collection<T> items, ToDoubleFunction<T> measure) {
        return new Sample(items.stream().map(measure::applyAsDouble).toList());
    }

    public double mean() {
        return values.stream().mapToDouble(value -> value).average().orElse(Double.NaN);
    }

    /** The sample standard deviation; 0 for a single value. */
    public double deviation() {
        double mean = mean();
        return Math.sqrt(values.stream()
                        .mapToDouble(value -> (value - mean) * (value - mean))
                        .sum()
                / Math.max(1, values.size() - 1));
    }

    /** Interpolated; 0.5 gives the median. */
    public double quantile(double share) {
        double at = share * (values.size() - 1);
        int below = (int) at;
        return values.get(below)
                + (at - below) * (values.get(Math.min(below + 1, values.size() - 1)) - values.get(below));
    }
}
