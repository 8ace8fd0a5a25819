package merlin4j.executive.internal.tree;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import merlin4j.executive.Behaviour;
import merlin4j.executive.State;
import merlin4j.executive.spi.LeafKind;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Running;
import org.jspecify.annotations.Nullable;

/** The nodes without children. */
final class Leaves {
    private Leaves() {}

    /** A leaf that answers within the tick. */
    static final class Immediate extends TreeNode {
        private final Function<TreeNode, Optional<String>> objection;

        Immediate(Slot slot, Function<TreeNode, Optional<String>> objection) {
            super(slot);
            this.objection = objection;
        }

        @Override
        Behaviour.Activity step() {
            Optional<String> reason = objection.apply(this);
            reason.ifPresent(why -> tree.blame(Cause.CONDITION_UNMET, why));
            return reason.isPresent() ? FAILURE : SUCCESS;
        }
    }

    /** A leaf that takes time. It starts only after the tick, and only once whatever was halted has really stopped. */
    static final class Work extends TreeNode {
        private final State state;

        private Behaviour.Activity result = IDLE;
        private @Nullable Attempt attempt;

        private static final class Attempt {
            Running running = () -> {};
            boolean halted;
        }

        Work(Slot slot, State state) {
            super(slot);
            this.state = state;
        }

        @Override
        Behaviour.Activity step() {
            if (result == IDLE) {
                result = RUNNING;
                tree.waiting.add(this);
            }
            Behaviour.Activity now = result;
            result = now == RUNNING ? RUNNING : IDLE;
            return now;
        }

        void begin() {
            Attempt started = new Attempt();
            attempt = started;
            started.running = tree.startLeaf(index, state, memory.arguments(blueprint.ports()), outcome -> {
                if (started.halted) {
                    tree.stopping--;
                    return;
                }
                attempt = null;
                // While the tree is being canceled no tick will note this end, so the leaf's own checkpoint must.
                if (!tree.isCanceling()) {
                    tree.forget(this);
                }
                result = outcome.succeeded() ? SUCCESS : FAILURE;
                if (outcome instanceof Aborted<String> failure) {
                    tree.blame(failure.cause(), failure.explanation());
                } else if (outcome.succeeded() && blueprint.ports().containsKey("into")) {
                    memory.get("@" + LeafKind.OUTPUT)
                            .ifPresent(value -> memory.set(
                                    TreeBlackboard.key(Objects.requireNonNull(
                                            blueprint.ports().get("into"))),
                                    value));
                } else if (outcome.succeeded()) {
                    TreeBlackboard.variablesOf(blueprint.ports().getOrDefault(LeafKind.PATTERN, ""))
                            .forEach(name -> memory.get("@" + LeafKind.OUTPUT + name)
                                    .ifPresent(value -> memory.set(name, value)));
                }
            });
        }

        @Override
        void reset() {
            tree.forget(this);
            tree.waiting.remove(this);
            result = IDLE;
            if (attempt != null) {
                attempt.halted = true;
                tree.stopping++;
                attempt.running.cancel();
                attempt = null;
            }
        }
    }
}
