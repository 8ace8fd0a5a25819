package merlin4j.executive.spi;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;

/** Attached to the run of a duty. {@code atRisk} hears for how many seconds a plan runs that would end too late. */
public record Deadline(DoubleSupplier secondsLeft, DoubleConsumer atRisk) {}
