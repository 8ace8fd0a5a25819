package merlin4j.ros2;

import java.util.Arrays;

/** Where a goal stands. The order is that of the numbers on the wire. */
public enum GoalStatus {
    UNKNOWN,
    ACCEPTED,
    EXECUTING,
    CANCELING,
    SUCCEEDED,
    CANCELED,
    ABORTED;

    /** Whether the goal has ended. */
    public boolean isFinal() {
        return compareTo(SUCCEEDED) >= 0;
    }

    @SuppressWarnings("EnumOrdinal")
    long code() {
        return ordinal();
    }

    static GoalStatus of(long code) {
        return Arrays.stream(values())
                .filter(status -> status.code() == code)
                .findFirst()
                .orElse(UNKNOWN);
    }
}
