package merlin4j.mission;

/**
 * A PDDL condition to achieve. A goal interrupts those of lower priority, and waits behind its equals.
 *
 * @param replaces whether it cancels the current goal and takes its place, unless that one has a higher priority
 */
public record Goal(String condition, int priority, boolean replaces) {
    /** A goal of priority 0, a mission's own, that waits for its turn. */
    public static Goal of(String condition) {
        return new Goal(condition, 0, false);
    }

    /** The same goal at another priority; the higher goes first. */
    public Goal withPriority(int other) {
        return new Goal(condition, other, replaces);
    }

    /** The same goal, set to take the place of the current one. */
    public Goal replacing() {
        return new Goal(condition, priority, true);
    }
}
