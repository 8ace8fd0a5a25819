package merlin4j.executive.internal.tree;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import merlin4j.executive.State;
import merlin4j.executive.spi.Landmark;
import org.jspecify.annotations.Nullable;

/**
 * One node of a checked tree, with its subtrees unfolded. It is a built-in kind or a leaf, never both.
 *
 * @param ports as written; for a subtree, the remappings, and {@code _autoremap} if it shares the rest
 */
record NodeDefinition(
        Landmark landmark,
        @Nullable NodeKind kind,
        @Nullable State leaf,
        Map<String, String> ports,
        List<NodeDefinition> children) {
    static final String AUTOREMAP = "_autoremap";

    String name() {
        return landmark.name();
    }

    Stream<NodeDefinition> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(NodeDefinition::all));
    }
}
