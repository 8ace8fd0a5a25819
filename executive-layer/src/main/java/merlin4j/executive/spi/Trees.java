package merlin4j.executive.spi;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.internal.tree.Entries;
import merlin4j.executive.internal.tree.Hook;
import merlin4j.executive.internal.tree.NodeKind;
import merlin4j.executive.internal.tree.TreeReader;
import merlin4j.executive.internal.tree.xml.TreeDocument;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;

/** Reads behaviour trees for a mission file, and tells an editor what they may hold. */
public final class Trees {
    /** {@code standard} says that BehaviorTree.CPP has it built in too. */
    public record BuiltInNode(String tag, int mostChildren, List<TreePort> ports, boolean standard) {}

    /** What a file holds, as far as can be told without a mission. */
    public record Summary(int nodes, SortedSet<String> leaves) {}

    /** A file as strict XML in BehaviorTree.CPP's form. One that is {@code translated} from another cannot be written back. */
    public record Editable(String xml, boolean translated) {}

    private Trees() {}

    public static List<BuiltInNode> builtInNodes() {
        return Arrays.stream(NodeKind.values())
                .map(kind -> new BuiltInNode(kind.tag, kind.mostChildren, kind.ports, kind.isStandard()))
                .toList();
    }

    /** The attributes that hold any node's pre- and post-conditions. */
    public static List<String> hooks() {
        return Arrays.stream(Hook.values()).map(hook -> hook.attribute).toList();
    }

    /**
     * Throws an {@link InputException} with everything that is wrong.
     *
     * @param id names the tree to run, in place of the file's main one
     * @param mayRead decides which files an include or a grammar may name
     */
    public static State read(
            Source source,
            Optional<Yaml> id,
            TreeSetting setting,
            Diagnostics diagnostics,
            Predicate<Path> mayRead,
            Consumer<Landmark> landmarks) {
        return new TreeReader(source, setting, diagnostics, mayRead).read(id, landmarks);
    }

    /** Checks a file by itself, taking any unknown node without children for a leaf. */
    public static Summary check(Source source, Diagnostics diagnostics) {
        SortedSet<String> leaves = new TreeSet<>();
        TreeSetting alone = new TreeSetting() {
            @Override
            public Map<String, LeafKind> leaves(Set<String> names) {
                return Map.of();
            }

            @Override
            public Optional<LeafKind> standIn(String type) {
                leaves.add(type);
                return Optional.of(LeafKind.of(States.sequence()));
            }
        };
        return new Summary(new TreeReader(source, alone, diagnostics, any -> true).checkAll(), leaves);
    }

    public static Editable editable(Source source) {
        TreeDocument document = TreeDocument.read(source, any -> true);
        return new Editable(document.strict(), document.translated());
    }

    /** A port's text as a {@link Template}: a tree writes an entry as {@code {name}}, and a step as {@code $name}. */
    public static String asTemplate(String port) {
        return Entries.asTemplate(port);
    }
}
