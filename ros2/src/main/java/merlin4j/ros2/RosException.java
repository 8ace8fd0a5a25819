package merlin4j.ros2;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** ROS 2 could not be started or a peer could not be used. The message is meant for the user. */
public final class RosException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The message should name the topic, service or action. */
    public RosException(String message) {
        super(message);
    }

    /** The message of a failure, without the wrapping that futures add. */
    public static String reason(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null && (failure instanceof CompletionException || failure instanceof ExecutionException)) {
            return reason(cause);
        }
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }

    static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
