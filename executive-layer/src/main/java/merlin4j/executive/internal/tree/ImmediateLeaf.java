package merlin4j.executive.internal.tree;

import java.util.Optional;
import java.util.function.Function;

/** A leaf that is known to answer within the tick. */
final class ImmediateLeaf extends TreeNode {
    private final Function<TreeNode, Optional<String>> objection;

    /** {@code objection} does the leaf's work, and says why it fails if it does. */
    ImmediateLeaf(Slot slot, Function<TreeNode, Optional<String>> objection) {
        super(slot);
        this.objection = objection;
    }

    @Override
    Move begin() {
        return objection.apply(this).map(this::fail).orElse(SUCCESS);
    }
}
