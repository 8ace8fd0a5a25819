package merlin4j.executive.internal.tree;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import merlin4j.executive.Blackboard;
import merlin4j.executive.Key;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.LeafKind;
import merlin4j.executive.spi.TreePort;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;

/**
 * Carries values between one leaf and its tree. An input is an argument of the leaf's state. What the state stores under
 * an output's name goes to a slot of its own on the robot's blackboard, where it survives a crash, and from there to its entry.
 * An output that the tree leaves out keeps its own name there.
 */
final class LeafPorts {
    private final NodeDefinition blueprint;
    private final NodeDefinition.Leaf leaf;
    private final TreeBlackboard memory;
    private final Blackboard robot;
    private final Map<String, String> slots = new HashMap<>();

    LeafPorts(TreeNode.Slot slot, NodeDefinition.Leaf leaf) {
        blueprint = slot.blueprint();
        this.leaf = leaf;
        memory = slot.memory();
        robot = slot.tree().scope().components().blackboard();
        leaf.declared().stream()
                .filter(port -> port.direction() != TreePort.Direction.IN)
                .filter(port -> leaf.origin() == LeafKind.Origin.STEP
                        || blueprint.ports().containsKey(port.name()))
                .forEach(port ->
                        slots.put(port.name(), slot.tree().identity() + " " + slot.index() + " " + port.name()));
    }

    private static Key<Object> key(String slot) {
        return new Key<>(slot, Object.class);
    }

    /** The context for the leaf's state. One that is {@code resumed} finds its outputs as it left them. */
    BodyContext enter(BodyContext context, boolean resumed) {
        Map<String, String> arguments = memory.arguments(blueprint.ports());
        for (TreePort port : leaf.declared()) {
            Optional<String> given = Optional.ofNullable(blueprint.ports().get(port.name()))
                    .filter(any -> port.direction() != TreePort.Direction.OUT)
                    .flatMap(memory::resolve)
                    .or(() ->
                            port.preset().filter(preset -> Entries.named(preset).isEmpty()))
                    .map(text -> checked(port, text));
            String slot = slots.get(port.name());
            if (slot == null) {
                given.ifPresent(text -> arguments.put(port.name(), text));
            } else {
                arguments.remove(port.name());
                if (!resumed || robot.find(key(slot)).isEmpty()) {
                    given.ifPresentOrElse(text -> robot.put(key(slot), text), () -> robot.remove(key(slot)));
                }
            }
        }
        return context.with(arguments).aliasing(slots);
    }

    private String checked(TreePort port, String text) {
        if (!port.type().fits(text)) {
            throw new AbortException(
                    Cause.CONDITION_UNMET,
                    blueprint.name() + ": " + port.name() + " is '" + text + "', not "
                            + port.type().described());
        }
        return port.type() == TreePort.Type.FLAG ? Boolean.toString(TreePort.isTrue(text)) : text;
    }

    /** Hands on what the leaf has stored, even if it failed: that is when an error code is set. */
    void publish() {
        for (TreePort port : leaf.declared()) {
            Optional.ofNullable(slots.get(port.name()))
                    .flatMap(slot -> robot.find(key(slot)))
                    .ifPresent(value -> Optional.ofNullable(blueprint.ports().get(port.name()))
                            .flatMap(written -> Entries.writtenThrough(port, written))
                            .ifPresent(entry -> memory.set(entry, value)));
        }
        discard();
    }

    void discard() {
        slots.values().forEach(slot -> robot.remove(key(slot)));
    }
}
