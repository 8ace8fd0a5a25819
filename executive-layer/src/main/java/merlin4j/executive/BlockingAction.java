package merlin4j.executive;

import java.util.Set;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Port;
import merlin4j.reactive.Worker;

/** Straight-line code that may block. It runs on a worker, and a cancel interrupts it. Returning is success. */
@FunctionalInterface
public interface BlockingAction {
    /** Throw an {@link AbortException} to fail with a named cause; any other exception is an error. */
    void perform(Context context, Worker worker) throws Exception;

    /** The ports that it may use: all, unless it says otherwise, so that no other step drives the robot off meanwhile. */
    default Set<Port> ports() {
        return Set.of(Port.values());
    }
}
