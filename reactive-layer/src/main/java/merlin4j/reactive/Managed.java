package merlin4j.reactive;

import java.util.Optional;

/** A part with a lifecycle. A robot configures and activates its parts before it acts, and undoes both when it closes. */
public interface Managed {
    /** Gets what the part needs; throws if it cannot. */
    default void configure() {}

    /** Starts the part's work, after {@link #configure}. */
    default void activate() {}

    /** Stops what {@link #activate} started, before {@link #cleanUp}. */
    default void deactivate() {}

    /** Gives back what {@link #configure} got. */
    default void cleanUp() {}

    /** What keeps the part from working; empty while it is healthy. */
    default Optional<String> fault() {
        return Optional.empty();
    }
}
