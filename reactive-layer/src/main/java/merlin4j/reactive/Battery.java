package merlin4j.reactive;

import java.util.OptionalDouble;

/** The robot's charge. It belongs to the event loop. */
public interface Battery extends Managed {
    /** From 0 to 100; empty until it is first known. */
    OptionalDouble percent();

    /** Calls the watcher when {@link #percent} may have changed. */
    Subscription watch(Runnable watcher);
}
