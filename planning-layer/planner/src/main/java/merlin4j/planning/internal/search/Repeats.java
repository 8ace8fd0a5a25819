package merlin4j.planning.internal.search;

import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Threshold;

/** How often a rule must be applied to meet a threshold, from all its changes together, as in the subgoaling relaxation. */
final class Repeats {
    /** The rule leads away from the threshold, in every state. */
    static final int NEVER = Integer.MAX_VALUE;

    static final int MOST = 10_000;

    /** For a rule that does not help now, but may once other numbers have changed. */
    private static final int LONG_SHOT = 1000;

    private Repeats() {}

    /** Whether a count stands for a rule that gets nowhere from here. */
    static boolean isFutile(int times) {
        return times == NEVER || times == LONG_SHOT;
    }

    /** What the changes add to the threshold's difference, if that is the same in every state; else NaN. */
    static double fixedGain(NumberChange[] changes, Threshold threshold) {
        double gain = 0;
        for (NumberChange change : changes) {
            double slope = threshold.difference().slope(change.variable());
            gain += slope == 0 ? 0 : slope * change.step();
        }
        return gain;
    }

    /** {@code gap} is the threshold's difference in the state. */
    static int of(NumberChange[] changes, double fixedGain, Threshold threshold, double gap, double[] values) {
        double gain = Double.isNaN(fixedGain) ? gainNow(changes, threshold, values) : fixedGain;
        if (Double.isNaN(gain) || !(Math.abs(gap) > 1e-9)) {
            return 1;
        } else if (gain * gap >= 0) {
            return Double.isNaN(fixedGain) ? LONG_SHOT : NEVER;
        }
        return (int) Math.min(MOST, Math.ceil(-gap / gain - 1e-9));
    }

    /** NaN where a value is set, or depends on a duration that is still to be chosen. */
    private static double gainNow(NumberChange[] changes, Threshold threshold, double[] values) {
        double gain = 0;
        for (NumberChange change : changes) {
            double slope = threshold.difference().slope(change.variable());
            if (slope != 0) {
                gain += change.assignment().isAdditive()
                        ? slope * change.assignment().apply(0, change.operand().value(values, Double.NaN))
                        : Double.NaN;
            }
        }
        return gain;
    }
}
