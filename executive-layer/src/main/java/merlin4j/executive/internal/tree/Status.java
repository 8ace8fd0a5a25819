package merlin4j.executive.internal.tree;

/** A node's answer to a tick, and how it stands between ticks. No node answers {@code IDLE}, or stays {@code SKIPPED}. */
enum Status implements Move {
    IDLE,
    RUNNING,
    SUCCESS,
    FAILURE,
    SKIPPED;

    boolean isDone() {
        return this == SUCCESS || this == FAILURE;
    }
}
