package merlin4j.executive.internal.tree;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.executive.Check;
import merlin4j.executive.internal.tree.Sequences.InOrder;
import merlin4j.executive.internal.tree.Sequences.InOrder.Manner;

/** Makes the running node for a definition. */
final class Nodes {
    private Nodes() {}

    static TreeNode make(TreeNode.Slot slot) {
        NodeKind kind = slot.blueprint().kind();
        return kind == null ? leaf(slot, Objects.requireNonNull(slot.blueprint().leaf())) : builtIn(slot, kind);
    }

    private static TreeNode leaf(TreeNode.Slot slot, NodeDefinition.Leaf leaf) {
        if (!(leaf.state() instanceof Check check)) {
            return new StateLeaf(slot, leaf);
        }
        LeafPorts ports = new LeafPorts(slot, leaf);
        return new ImmediateLeaf(slot, node -> {
            Optional<String> objection =
                    check.objection(ports.enter(node.tree.scope().opaque(), false));
            ports.publish();
            return objection;
        });
    }

    private static TreeNode builtIn(TreeNode.Slot slot, NodeKind kind) {
        return switch (kind) {
            case SEQUENCE -> new InOrder(slot, Status.SUCCESS, Manner.PLAIN);
            case ASYNC_SEQUENCE -> new InOrder(slot, Status.SUCCESS, Manner.YIELDING);
            case SEQUENCE_WITH_MEMORY -> new InOrder(slot, Status.SUCCESS, Manner.REMEMBERING);
            case FALLBACK -> new InOrder(slot, Status.FAILURE, Manner.PLAIN);
            case ASYNC_FALLBACK -> new InOrder(slot, Status.FAILURE, Manner.YIELDING);
            case REACTIVE_SEQUENCE -> new Sequences.Reactive(slot, Status.SUCCESS);
            case REACTIVE_FALLBACK -> new Sequences.Reactive(slot, Status.FAILURE);
            case TRY_CATCH -> new Sequences.TryCatch(slot);
            case PARALLEL, PARALLEL_ALL -> new Parallel(slot, kind == NodeKind.PARALLEL_ALL);
            case IF_THEN_ELSE -> new Choices.IfThenElse(slot);
            case WHILE_DO_ELSE -> new Choices.WhileDoElse(slot);
            case SWITCH_2, SWITCH_3, SWITCH_4, SWITCH_5, SWITCH_6 -> new Choices.Switch(slot);
            case INVERTER -> new Decorators.Mapping(slot, Status.FAILURE, Status.SUCCESS);
            case FORCE_SUCCESS -> new Decorators.Mapping(slot, Status.SUCCESS, Status.SUCCESS);
            case FORCE_FAILURE -> new Decorators.Mapping(slot, Status.FAILURE, Status.FAILURE);
            case KEEP_RUNNING -> new Decorators.Mapping(slot, Status.RUNNING, Status.FAILURE);
            case SUBTREE -> new Decorators.Mapping(slot, Status.SUCCESS, Status.FAILURE);
            case RUN_ONCE -> new Decorators.RunOnce(slot);
            case PRECONDITION -> new Decorators.Precondition(slot);
            case SKIP_UNLESS_UPDATED -> new Decorators.Updated(slot, Status.SKIPPED);
            case WAIT_VALUE_UPDATE -> new Decorators.Updated(slot, Status.RUNNING);
            case CHECK_INT, CHECK_DOUBLE, CHECK_BOOL, CHECK_STRING ->
                new Decorators.BlackboardCheck(slot, kind == NodeKind.CHECK_STRING);
            case REPEAT -> new Loops.Counted(slot, Status.SUCCESS, "num_cycles");
            case RETRY -> new Loops.Counted(slot, Status.FAILURE, "num_attempts");
            case LOOP_INT, LOOP_DOUBLE, LOOP_BOOL, LOOP_STRING -> new Loops.OverQueue(slot, kind.itemType());
            case TIMEOUT, DELAY, SLEEP -> new Timed(slot, kind);
            case ALWAYS_SUCCESS -> doing(slot, node -> {});
            case ALWAYS_FAILURE -> new ImmediateLeaf(slot, node -> Optional.of(node.blueprint.name() + " failed"));
            case SCRIPT_ACTION -> doing(slot, node -> node.script("code").run(node.scriptScope()));
            case SCRIPT_CONDITION ->
                new ImmediateLeaf(
                        slot,
                        node -> node.script("code").holds(node.scriptScope())
                                ? Optional.empty()
                                : Optional.of(node.script("code") + " does not hold"));
            case SET_BLACKBOARD ->
                doing(slot, node -> node.memory.set(node.keyOf("output_key").orElseThrow(), node.port("value")));
            case UNSET_BLACKBOARD ->
                doing(slot, node -> node.memory.unset(node.keyOf("key").orElseThrow()));
            case WAS_ENTRY_UPDATED -> wasUpdated(slot);
            case RECOVERY -> new Nav2Controls.Recovery(slot);
            case PIPELINE -> new Nav2Controls.Pipeline(slot);
            case NONBLOCKING -> new Nav2Controls.Nonblocking(slot);
            case PERSISTENT -> new Nav2Controls.Persistent(slot);
            case ROUND_ROBIN -> new Nav2Controls.RoundRobin(slot);
            case PAUSE_RESUME -> new Nav2Controls.PauseResume(slot);
            case RATE -> new Nav2Decorators.Rate(slot);
            case DISTANCE -> new Nav2Decorators.Distance(slot);
            case SPEED -> new Nav2Decorators.Speed(slot);
            case GOAL_UPDATED -> new Nav2Decorators.GoalUpdated(slot);
            case GOAL_UPDATER -> new Nav2Decorators.GoalUpdater(slot);
            case SINGLE_TRIGGER -> new Nav2Decorators.SingleTrigger(slot);
            case PATH_LONGER -> new Nav2Decorators.PathLonger(slot);
        };
    }

    private static TreeNode doing(TreeNode.Slot slot, Consumer<TreeNode> work) {
        return new ImmediateLeaf(slot, node -> {
            work.accept(node);
            return Optional.empty();
        });
    }

    private static TreeNode wasUpdated(TreeNode.Slot slot) {
        EntryWatch watch = new EntryWatch(slot);
        return new ImmediateLeaf(
                slot,
                node -> watch.wasUpdated()
                        ? Optional.empty()
                        : Optional.of("'" + node.keyOf("entry").orElseThrow() + "' was not updated"));
    }
}
