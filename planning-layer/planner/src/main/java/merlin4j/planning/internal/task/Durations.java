package merlin4j.planning.internal.task;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.GroundAction;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Threshold;

/** Solves for the duration, in milliseconds, at which a step's effects just meet a threshold. */
final class Durations {
    private Durations() {}

    /** Empty if the threshold is met by all durations in the range, or by none. Effects are taken to grow or fall steadily. */
    static OptionalLong meeting(Threshold aim, GroundAction action, double[] values, long shortest, long longest) {
        LongFunction<double[]> after = millis -> after(action, values, millis / 1000.0);
        double side = Math.signum(aim.difference().value(after.apply(shortest), 0));
        if (side == Math.signum(aim.difference().value(after.apply(longest), 0))) {
            return OptionalLong.empty();
        }
        long low = shortest;
        long high = longest;
        while (high - low > 1) {
            long middle = low + (high - low) / 2;
            if (Math.signum(aim.difference().value(after.apply(middle), 0)) == side) {
                low = middle;
            } else {
                high = middle;
            }
        }
        // A strict threshold holds only one step beyond where the sides are equal.
        return List.of(high, low, high + 1).stream()
                .filter(millis -> millis <= longest && aim.holds(after.apply(millis)))
                .mapToLong(Long::longValue)
                .findFirst();
    }

    private static double[] after(GroundAction action, double[] start, double seconds) {
        double[] values = start.clone();
        for (Consequence stage : List.of(action.startEffects()[0], action.endEffects()[0])) {
            double[] before = values.clone();
            for (NumberChange change : stage.changes()) {
                values[change.variable()] = change.assignment()
                        .apply(values[change.variable()], change.operand().value(before, seconds));
            }
        }
        return values;
    }
}
