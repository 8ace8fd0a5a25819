package merlin4j.executive;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import merlin4j.executive.internal.tree.TreeReader;
import merlin4j.executive.spi.LeafKind;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;

/** Behaviour trees in BehaviorTree.CPP's XML, as states. */
public final class BehaviourTrees {
    private BehaviourTrees() {}

    /**
     * Reads a tree whose leaves are these states, by name. A leaf reads the ports that the tree gives it through
     * {@link Context#value}, and sets one that the tree's {@code TreeNodesModel} calls an output by putting a value of that
     * name on {@link Context#blackboard}. Throws an {@link InputException} with everything that is wrong.
     */
    public static State read(Path file, Map<String, State> leaves) {
        Map<String, LeafKind> kinds = new LinkedHashMap<>();
        leaves.forEach((name, state) -> kinds.put(name, LeafKind.of(state)));
        return new TreeReader(Source.read(file), names -> kinds, new Diagnostics(warning -> {}), any -> true)
                .read(Optional.empty(), node -> {});
    }
}
