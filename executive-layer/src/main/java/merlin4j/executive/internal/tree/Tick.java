package merlin4j.executive.internal.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import org.jspecify.annotations.Nullable;

/** One pass through a tree. It keeps its own stack, so that it can stand still at a leaf to see whether that takes time. */
final class Tick {
    /** Nested retries of what takes no time could hold the event loop, and with it the emergency stop, for ever. */
    private static final int MAX_MOVES = 1_000_000;

    /** {@code interrupted} is what was to be done when a clean-up came between. */
    private record Frame(TreeNode node, @Nullable Move interrupted) {}

    private final Deque<Frame> path = new ArrayDeque<>();
    private final Deque<TreeNode> cleanUps = new ArrayDeque<>();
    private Move move;
    private int moves;

    Tick(TreeNode root) {
        move = new Move.Descend(root);
    }

    /** Has the node ticked once and then halted, before anything else. */
    void cleanUpWith(TreeNode node) {
        cleanUps.add(node);
    }

    boolean isCleaningUp() {
        return path.stream().anyMatch(frame -> frame.interrupted() != null);
    }

    /** Goes on as far as it can. It gives the root's answer, or none if a node holds it up. */
    Optional<Status> proceed() {
        if (move instanceof Move.Hold hold) {
            move = hold.then().get();
        }
        while (!(move instanceof Move.Hold)) {
            if (++moves > MAX_MOVES) {
                throw new AbortException(
                        Cause.ERROR, "one tick of the tree took more steps than the limit of " + MAX_MOVES);
            } else if (!cleanUps.isEmpty()) {
                enter(new Frame(cleanUps.remove(), move));
            } else if (move instanceof Move.Descend descend) {
                enter(new Frame(descend.child(), null));
            } else if (path.isEmpty()) {
                return Optional.of((Status) move);
            } else {
                leave((Status) move);
            }
        }
        return Optional.empty();
    }

    private void enter(Frame frame) {
        path.push(frame);
        move = frame.node().enter();
    }

    private void leave(Status answer) {
        Frame frame = path.pop();
        frame.node().leave(answer);
        if (frame.interrupted() != null) {
            frame.node().halt();
            move = frame.interrupted();
        } else if (!path.isEmpty()) {
            move = path.element().node().after(frame.node().position, answer);
        }
    }
}
