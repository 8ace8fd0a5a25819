package merlin4j.reactive;

import java.util.OptionalDouble;

/** The robot's charge. It belongs to the event loop. */
public interface Battery extends Managed {
    /** From 0 to 100; empty until it is first known. */
    OptionalDouble percent();

    Subscription watch(Runnable watcher);
}
