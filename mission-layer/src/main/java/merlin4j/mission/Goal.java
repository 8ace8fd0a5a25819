package merlin4j.mission;

/**
 * A PDDL condition to achieve. A goal interrupts those of lower priority, and waits behind its equals.
 *
 * @param replaces whether it cancels the current goal and takes its place, unless that one has a higher priority
 */
public record Goal(String condition, int priority, boolean replaces) {
    public static Goal of(String condition) {
        return new Goal(condition, 0, false);
    }

    public Goal withPriority(int other) {
        return new Goal(condition, other, replaces);
    }

    public Goal replacing() {
        return new Goal(condition, priority, true);
    }
}
