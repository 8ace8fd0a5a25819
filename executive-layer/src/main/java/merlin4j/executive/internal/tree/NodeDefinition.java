package merlin4j.executive.internal.tree;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import merlin4j.executive.State;
import merlin4j.executive.internal.tree.script.Script;
import merlin4j.executive.spi.Landmark;
import merlin4j.executive.spi.LeafKind;
import merlin4j.executive.spi.TreePort;
import merlin4j.input.spi.Position;
import org.jspecify.annotations.Nullable;

/**
 * One node of a checked tree, with its subtrees unfolded. It is a built-in kind or a leaf, never both.
 *
 * @param ports as written; for a subtree, the remappings, and {@code _autoremap} if it shares the rest
 * @param scripts by the port or the {@link Hook}'s attribute that holds them
 */
record NodeDefinition(
        Landmark landmark,
        @Nullable NodeKind kind,
        @Nullable Leaf leaf,
        Map<String, String> ports,
        Map<String, Script> scripts,
        List<Use> uses,
        List<NodeDefinition> children) {
    static final String AUTOREMAP = "_autoremap";

    record Leaf(State state, LeafKind.Origin origin, LeafKind.Role role, List<TreePort> declared) {}

    /** What the node does with an entry. */
    enum Access {
        WRITES,
        /** The node does not say which way the port goes. */
        MAY_WRITE,
        /** It can do without a value. */
        READS,
        NEEDS,
        /** It needs the entry, or the one of that name in the top blackboard. */
        NEEDS_HERE_OR_AT_TOP,
        /** The port was left out, so only a value of the robot's can stand in for it. */
        LACKS
    }

    record Use(String key, Access access, Position place) {}

    String name() {
        return landmark.name();
    }

    /** Whether it must be ticked, while it runs, even when nothing beneath it has ended. */
    boolean polls() {
        return (kind != null && kind.polls()) || scripts.containsKey(Hook.WHILE.attribute);
    }

    /** Whether it is, or holds, a leaf that must not be done twice. */
    boolean isIrreversible() {
        return all().anyMatch(node -> node.leaf != null && node.leaf.role() == LeafKind.Role.IRREVERSIBLE);
    }

    Stream<NodeDefinition> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(NodeDefinition::all));
    }
}
