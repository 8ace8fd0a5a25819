package merlin4j.executive.internal.tree;

import java.util.List;
import java.util.Objects;
import merlin4j.executive.Behaviour;
import merlin4j.input.spi.Quantities;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;

/** One node of a running tree. Its status lasts until it is ticked again or halted. */
abstract class TreeNode {
    static final Behaviour.Activity IDLE = Behaviour.Activity.IDLE;
    static final Behaviour.Activity RUNNING = Behaviour.Activity.RUNNING;
    static final Behaviour.Activity SUCCESS = Behaviour.Activity.SUCCESS;
    static final Behaviour.Activity FAILURE = Behaviour.Activity.FAILURE;

    /** What a node is made from. */
    record Slot(TreeRun tree, NodeDefinition blueprint, TreeBlackboard memory, List<TreeNode> children, int index) {}

    final TreeRun tree;
    final NodeDefinition blueprint;
    final TreeBlackboard memory;
    final List<TreeNode> children;
    final int index;
    Behaviour.Activity status = IDLE;
    /** As {@code status}, but a result stays on show after the node has been reset. */
    Behaviour.Activity shown = IDLE;

    TreeNode(Slot slot) {
        tree = slot.tree();
        blueprint = slot.blueprint();
        memory = slot.memory();
        children = slot.children();
        index = slot.index();
    }

    abstract Behaviour.Activity step();

    /** Forgets where it was. */
    void reset() {}

    /** What it must remember, beyond its status, to go on in another process. */
    long[] remembered() {
        return new long[0];
    }

    /** Takes back what {@link #remembered} gave. */
    void recall(long[] numbers) {}

    final Behaviour.Activity tick() {
        tree.touched(this);
        tree.probe.reached(blueprint.landmark());
        status = step();
        show(status);
        return status;
    }

    final void halt() {
        if (status != IDLE) {
            tree.touched(this);
        }
        if (status == RUNNING) {
            reset();
            haltChildren();
            show(IDLE);
        }
        status = IDLE;
    }

    private void show(Behaviour.Activity now) {
        if (shown != now) {
            shown = now;
            tree.changed();
        }
    }

    final void haltChildren() {
        children.forEach(TreeNode::halt);
    }

    /** Ends this round with a result. */
    final Behaviour.Activity finish(Behaviour.Activity result) {
        haltChildren();
        reset();
        return result;
    }

    final String port(String name) {
        String written = Objects.requireNonNull(blueprint.ports().get(name));
        return memory.resolve(written)
                .orElseThrow(
                        () -> new AbortException(Cause.ERROR, blueprint.name() + ": " + written + " has no value"));
    }

    final double number(String name) {
        return Quantities.number(port(name).strip())
                .orElseThrow(() -> new AbortException(
                        Cause.ERROR, blueprint.name() + ": " + name + " is '" + port(name) + "', not a number"));
    }
}
