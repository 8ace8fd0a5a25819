package merlin4j.planning.internal.ground;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import merlin4j.input.spi.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * Counts work, in units of roughly one step of an inner loop, and watches the outer limits. Decisions rest on the count
 * alone, so they do not depend on the machine. One thread uses one budget.
 */
public final class Budget {
    private static final long CHECK_EVERY = 50_000;

    /** An outer limit was reached. */
    public static sealed class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final String reason;

        public Exceeded(String reason) {
            super(reason, null, false, false);
            this.reason = reason;
        }

        public String reason() {
            return reason;
        }
    }

    /** The task is too large to be made ground. */
    public static final class Overflow extends Exceeded {
        private static final long serialVersionUID = 1L;

        Overflow(String reason) {
            super(reason);
        }
    }

    private final @Nullable Thread caller;
    private final long started;
    private final Duration timeout;
    private long spent;
    private long nextCheck;

    public Budget(Duration timeout) {
        this(Thread.currentThread(), System.nanoTime(), timeout);
    }

    private Budget(@Nullable Thread caller, long started, Duration timeout) {
        this.caller = caller;
        this.started = started;
        this.timeout = timeout;
    }

    /** For work that is short and must end, whatever has been interrupted. */
    public static Budget unlimited() {
        return new Budget(null, System.nanoTime(), ChronoUnit.FOREVER.getDuration());
    }

    /** A count of its own under the same limits, for another thread. */
    public Budget fork() {
        return new Budget(caller, started, timeout);
    }

    /** The bytes that one part of a planner may hold: several run at once, and the robot needs room as well. */
    public static long memory() {
        return Math.min(Runtime.getRuntime().maxMemory() / 6, 512L << 20);
    }

    public long spent() {
        return spent;
    }

    public void spend(long work) {
        spent += work;
        if (spent >= nextCheck) {
            nextCheck = spent + CHECK_EVERY;
            check();
        }
    }

    /** Looks at the outer limits, for work that is not counted. */
    public void check() {
        if (caller != null && caller.isInterrupted()) {
            throw new Exceeded("planning was canceled");
        }
        if (Duration.ofNanos(System.nanoTime() - started).compareTo(timeout) > 0) {
            throw new Exceeded(timeUp(timeout));
        }
    }

    public static String timeUp(Duration timeout) {
        return "no plan was found within " + Quantities.format(timeout.toMillis() / 1000.0) + " s";
    }
}
