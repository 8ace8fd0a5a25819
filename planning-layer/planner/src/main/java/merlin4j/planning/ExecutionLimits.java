package merlin4j.planning;

import java.time.Duration;

/**
 * How hard a robot tries for a goal.
 *
 * @param attempts how often a step may fail before it is set aside, and how often to look again when the way closes
 * @param backOff the pause before a second attempt; it doubles with each further one
 * @param watchdog how long a step may run beyond its planned duration before it is stopped
 * @param planningTimeout the wall time that the planner gets for one plan
 * @param overlap which steps may run at once
 */
public record ExecutionLimits(
        int attempts, Duration backOff, Duration watchdog, Duration planningTimeout, Overlapping overlap) {
    /** Three attempts, a second's pause, a watchdog of ten minutes, and 30 s to plan. */
    public static final ExecutionLimits DEFAULT =
            new ExecutionLimits(3, Duration.ofSeconds(1), Duration.ofMinutes(10), Duration.ofSeconds(30));

    /** Steps overlap as they are planned. */
    public ExecutionLimits(int attempts, Duration backOff, Duration watchdog, Duration planningTimeout) {
        this(attempts, backOff, watchdog, planningTimeout, Overlapping.AS_PLANNED);
    }

    /** Throws an {@link IllegalArgumentException} for no attempts, a watchdog of zero or a negative time. */
    public ExecutionLimits {
        if (attempts < 1
                || backOff.isNegative()
                || watchdog.isNegative()
                || watchdog.isZero()
                || planningTimeout.isNegative()) {
            throw new IllegalArgumentException(
                    "there must be at least one attempt, a watchdog above zero, and no negative time");
        }
    }
}
