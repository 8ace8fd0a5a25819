package merlin4j.ros2;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** ROS 2 could not be started or a peer could not be used. The message is meant for the user. */
public final class RosException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean outage;

    /** The message should name the topic, service or action. */
    public RosException(String message) {
        this(message, false);
    }

    private RosException(String message, boolean outage) {
        super(message);
        this.outage = outage;
    }

    static RosException outage(String message) {
        return new RosException(message, true);
    }

    /** Whether the server was missing, refused or died, so that waiting may mend it. */
    public static boolean isOutage(Throwable failure) {
        return unwrapped(failure) instanceof RosException ros && ros.outage;
    }

    /** The message of a failure, without the wrapping that futures add. */
    public static String reason(Throwable failure) {
        Throwable cause = unwrapped(failure);
        return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }

    private static Throwable unwrapped(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null && (failure instanceof CompletionException || failure instanceof ExecutionException)
                ? unwrapped(cause)
                : failure;
    }

    static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
