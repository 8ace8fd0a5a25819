package merlin4j.executive.internal.tree;

import java.util.function.Supplier;

/** What a node asks of the {@link Tick} that has reached it. Its {@link Status} ends its part in that tick. */
sealed interface Move permits Status, Move.Descend, Move.Hold {
    /** Tick this child, and come back with its answer. */
    record Descend(TreeNode child) implements Move {}

    /** Let the event loop work, and go on with {@code then} when the tree is told to proceed. */
    record Hold(Supplier<Move> then) implements Move {}
}
