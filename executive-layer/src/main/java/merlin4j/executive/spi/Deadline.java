package merlin4j.executive.spi;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * Attached to the run of a duty.
 *
 * @param duty its id
 * @param atRisk hears for how many seconds a plan runs that would end too late
 * @param goals each goal that is being pursued puts here how to ask what it has under way
 */
public record Deadline(
        long duty, DoubleSupplier secondsLeft, DoubleConsumer atRisk, List<Supplier<Deadline.Underway>> goals) {
    /** What would be cut short, the least first. */
    public enum Underway {
        NOTHING,
        STEP,
        IRREVERSIBLE_STEP
    }

    public Underway underway() {
        return goals.stream().map(Supplier::get).max(Comparator.naturalOrder()).orElse(Underway.NOTHING);
    }
}
