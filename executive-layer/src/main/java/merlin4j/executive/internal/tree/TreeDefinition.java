package merlin4j.executive.internal.tree;

import java.util.Set;
import java.util.stream.Collectors;

/** A checked tree. {@code distinct} is as for a {@link Scope}. */
record TreeDefinition(String name, NodeDefinition top, Set<String> distinct) {
    /** A short text that changes when nodes are added, moved or given other ports. */
    String shape() {
        return Integer.toHexString(top.all()
                .map(node -> node.name() + node.children().size() + node.ports().hashCode())
                .collect(Collectors.joining())
                .hashCode());
    }
}
