package merlin4j.reactive;

import java.util.Locale;

/** Why something was aborted. */
public enum Cause {
    /** Whoever should do it is missing, refuses, or has died. */
    UNAVAILABLE,
    /** Something that had to be true was not, or no plan can make it true. */
    CONDITION_UNMET,
    /** The way is closed. */
    BLOCKED,
    TIMEOUT,
    /** The emergency stop. */
    SAFETY,
    /** It failed, or its code threw. */
    ERROR;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
