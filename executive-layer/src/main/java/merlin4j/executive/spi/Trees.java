package merlin4j.executive.spi;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import merlin4j.executive.State;
import merlin4j.executive.internal.tree.NodeKind;
import merlin4j.executive.internal.tree.TreeBlackboard;
import merlin4j.executive.internal.tree.TreeReader;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;

/** Reads behaviour trees for a mission file, and tells an editor what they may hold. */
public final class Trees {
    /** A built-in node. Each port has its default, which is empty where the port must be given. */
    public record BuiltInNode(String tag, int mostChildren, Map<String, String> ports) {}

    private Trees() {}

    public static List<BuiltInNode> builtInNodes() {
        return Arrays.stream(NodeKind.values())
                .map(kind -> new BuiltInNode(kind.tag, kind.mostChildren, kind.ports()))
                .toList();
    }

    /**
     * Throws an {@link InputException} with everything that is wrong.
     *
     * @param leaves gets the blackboard entries that the files name, which are known by the time that a leaf is made
     * @param mayRead decides which files an include or a grammar may name
     */
    public static State read(
            Source source,
            Function<Set<String>, Map<String, LeafKind>> leaves,
            Diagnostics diagnostics,
            Predicate<Path> mayRead,
            Consumer<Landmark> landmarks) {
        return new TreeReader(leaves, diagnostics, mayRead).read(source, landmarks);
    }

    /** A port's text as a {@link Template}: a tree writes an entry as {@code {name}}, and a step as {@code $name}. */
    public static String asTemplate(String port) {
        return TreeBlackboard.REFERENCE.matcher(port).replaceAll("\\${$2}");
    }
}
