package merlin4j.reactive;

/** Something that has been started. */
@FunctionalInterface
public interface Running {
    /** Asks it to stop. It still ends exactly once, and succeeds if it was already done. Safe from any thread. */
    void cancel();
}
