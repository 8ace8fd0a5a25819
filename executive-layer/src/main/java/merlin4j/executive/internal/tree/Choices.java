package merlin4j.executive.internal.tree;

import java.util.Optional;
import java.util.stream.IntStream;
import merlin4j.executive.internal.tree.script.Value;

/** The nodes that choose one of their children. */
final class Choices {
    private Choices() {}

    static final class IfThenElse extends Sequences.Stepping {
        IfThenElse(Slot slot) {
            super(slot);
        }

        @Override
        Move begin() {
            return tick(current);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer == RUNNING) {
                return RUNNING;
            } else if (child > 0 || answer == SKIPPED) {
                return finish(answer);
            }
            current = answer == SUCCESS ? 1 : 2;
            return current < children.size() ? tick(current) : finish(FAILURE);
        }
    }

    /** As IfThenElse, but it asks its first child at every tick. */
    static final class WhileDoElse extends TreeNode {
        WhileDoElse(Slot slot) {
            super(slot);
        }

        @Override
        Move begin() {
            return tick(0);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer == RUNNING) {
                return RUNNING;
            } else if (child > 0 || answer == SKIPPED || (answer == FAILURE && children.size() == 2)) {
                return finish(answer);
            }
            int branch = answer == SUCCESS ? 1 : 2;
            children.stream().skip(1).filter(other -> other.position != branch).forEach(TreeNode::halt);
            return tick(branch);
        }

        @Override
        Optional<TreeNode> watchedOverBy(int child) {
            return children.stream()
                    .skip(1)
                    .filter(branch -> child == 0 && branch.status == RUNNING)
                    .findFirst();
        }
    }

    /** Runs the child of the first case that its variable equals at each tick, or else its last. */
    static final class Switch extends TreeNode {
        Switch(Slot slot) {
            super(slot);
        }

        @Override
        Move begin() {
            Optional<Value> variable = valueOf("variable");
            int chosen = IntStream.range(0, children.size() - 1)
                    .filter(child -> valueOf("case_" + (child + 1))
                            .flatMap(value -> variable.filter(value::isSameAs))
                            .isPresent())
                    .findFirst()
                    .orElse(children.size() - 1);
            children.stream().filter(other -> other.position != chosen).forEach(TreeNode::halt);
            return consult(chosen);
        }

        private Optional<Value> valueOf(String port) {
            return find(port).map(text -> Value.spelled(memory.constant(text).orElse(text)));
        }
    }
}
