package merlin4j.executive.internal.tree;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import merlin4j.executive.State;
import merlin4j.executive.internal.tree.xml.XmlElement;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Landmark;
import merlin4j.executive.spi.LeafKind;
import merlin4j.executive.spi.TreePort;
import merlin4j.executive.spi.TreeSetting;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;

/** Reads the trees of one file, in BehaviorTree.CPP's versions 3 and 4, and checks every node and port. */
public final class TreeReader {
    private static final int MAX_NODES = 10_000;
    private static final int MAX_NESTING = 20;
    private static final Set<String> WRAPPERS = Set.of("Action", "Condition", "Control", "Decorator");

    private final Map<String, LeafKind> leaves = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final TreeSetting setting;
    private final Diagnostics diagnostics;
    private final TreeFiles files;
    private final Set<String> names;
    private int nodes;

    /** {@code mayRead} decides which files an include or a grammar may name. */
    public TreeReader(Source source, TreeSetting setting, Diagnostics diagnostics, Predicate<Path> mayRead) {
        this.setting = setting;
        this.diagnostics = diagnostics;
        files = new TreeFiles(source, mayRead, diagnostics);
        names = files.names();
        leaves.putAll(setting.leaves(names));
    }

    /** The tree that {@code id} names, or else the file's main one. */
    public State read(Optional<Yaml> id, Consumer<Landmark> landmarks) {
        List<String> candidates = id.map(named -> List.of(named.text())).orElseGet(files::candidates);
        if (candidates.size() > 1) {
            throw files.place()
                    .error(
                            "there are several trees to run: " + String.join(", ", candidates),
                            "Name one as main_tree_to_execute, or in the mission as 'tree: FILE#" + candidates.get(0)
                                    + "'.");
        }
        Optional<TreeDefinition> read =
                checked(candidates.get(0), id.map(Yaml::position).orElse(files.place()));
        diagnostics.throwIfAny();
        TreeDefinition tree = read.orElseThrow();
        tree.top().all().map(NodeDefinition::landmark).forEach(landmarks);
        String shape = tree.shape();
        return new ComposedState(
                context -> run -> new TreeRun(tree, shape, BodyContext.of(context), run).start(),
                Set.of(State.SUCCEEDED),
                ComposedState.portsOf(tree.top()
                        .all()
                        .map(NodeDefinition::leaf)
                        .filter(Objects::nonNull)
                        .map(NodeDefinition.Leaf::state)
                        .toList()));
    }

    /** Checks each tree that could be the one to run, and gives the number of their nodes. */
    public int checkAll() {
        int total = 0;
        for (String id : files.candidates()) {
            checked(id, files.place());
            total += nodes;
        }
        diagnostics.throwIfAny();
        return total;
    }

    private Optional<TreeDefinition> checked(String id, Position use) {
        nodes = 0;
        Optional<TreeDefinition> tree = diagnostics
                .attempt(() -> tree(id, use, List.of()))
                .map(top -> new TreeDefinition(id, top, EntryCheck.distinctSpellings(top)));
        // A node that was refused may be the one that writes an entry.
        diagnostics.throwIfAny();
        tree.ifPresent(sound -> new EntryCheck(sound, setting::provides).report(diagnostics));
        return tree;
    }

    private NodeDefinition tree(String id, Position use, List<String> above) {
        TreeFiles.Tree tree = files.trees.get(id);
        if (tree == null) {
            throw use.unknown("tree", id, files.trees.keySet());
        } else if (above.contains(id) || above.size() > MAX_NESTING) {
            throw use.error(
                    above.contains(id)
                            ? "the tree '" + id + "' holds itself"
                            : "subtrees nest deeper than the limit of " + MAX_NESTING);
        } else if (tree.element().children().size() != 1) {
            throw tree.element().place().error("a <BehaviorTree> holds exactly one node");
        }
        return node(
                tree.element().children().get(0),
                tree.version4(),
                Stream.concat(above.stream(), Stream.of(id)).toList());
    }

    private NodeDefinition node(XmlElement element, boolean version4, List<String> above) {
        if (++nodes > MAX_NODES) {
            diagnostics.add(element.place().error("the tree has more nodes than the limit of " + MAX_NODES));
            diagnostics.throwIfAny();
        }
        boolean wrapped = WRAPPERS.contains(element.tag());
        String type = wrapped ? element.required("ID").text() : element.tag();
        NodeAttributes node = new NodeAttributes(element, pattern -> setting.check(pattern, names));
        if (wrapped) {
            node.given.remove("ID");
        }
        String name = element.text("name")
                .filter(given -> !given.equals(type))
                .map(given -> given + " (" + type + ")")
                .orElse(type);
        boolean usersOwn = element.children().isEmpty()
                && (leaves.containsKey(type) || (files.trees.containsKey(type) && !above.contains(type)));
        Optional<NodeKind> kind = NodeKind.tagged(isTypedLoop(type, element) ? NodeKind.LOOP_STRING.tag : type)
                .filter(builtIn -> builtIn.outranksLeaves() || !usersOwn);
        if (kind.equals(Optional.of(NodeKind.SUBTREE))
                || (kind.isEmpty() && !fitsLeaf(type, node) && files.trees.containsKey(type))) {
            node.given.remove("ID");
            String id = kind.isEmpty() ? type : element.required("ID").text();
            return subtree(id, node, version4 || type.equals("SubTreePlus"), above);
        } else if (kind.isPresent()) {
            List<NodeDefinition> children = diagnostics.each(element.children(), child -> node(child, version4, above));
            checkChildren(element, type, kind.get().fewestChildren, kind.get().mostChildren);
            takePorts(kind.get(), node);
            return node.define(name, kind.get(), null, children);
        }
        LeafKind leaf = Optional.ofNullable(leaves.get(type))
                .or(() -> element.children().isEmpty() ? setting.standIn(type) : Optional.empty())
                .orElseThrow(() -> unknown(type, element));
        checkChildren(element, type, 0, 0);
        return new LeafReader(type, leaf, node, files, diagnostics).read(name);
    }

    /** A program for BehaviorTree.CPP registers a loop, such as LoopPose, for each type of its own. Here those are all text. */
    private static boolean isTypedLoop(String type, XmlElement element) {
        return type.startsWith("Loop")
                && NodeKind.tagged(type).isEmpty()
                && element.text("queue").isPresent()
                && !element.children().isEmpty();
    }

    /** A tree may have the name of one of our leaves. */
    private boolean fitsLeaf(String type, NodeAttributes node) {
        LeafKind leaf = leaves.get(type);
        return leaf != null
                && (leaf.origin() != LeafKind.Origin.STEP
                        || leaf.ports().stream()
                                .allMatch(port -> !port.needed() || node.given.containsKey(port.name())));
    }

    private InputException unknown(String type, XmlElement element) {
        boolean childless = element.children().isEmpty();
        String hint = Names.suggest(
                type,
                Stream.concat(
                                childless ? leaves.keySet().stream() : Stream.empty(),
                                Arrays.stream(NodeKind.values()).map(known -> known.tag))
                        .toList());
        String otherwise = childless
                ? "Define it under 'leaves' in the mission file."
                : "Only the built-in nodes can have children.";
        return element.place().error("unknown node '" + type + "'", (hint + " " + otherwise).strip());
    }

    private NodeDefinition subtree(String id, NodeAttributes node, boolean bareIsLiteral, List<String> above) {
        checkChildren(node.element, "SubTree", 0, 0);
        boolean shares = NodeAttributes.SHARING.stream()
                .flatMap(attribute -> Stream.ofNullable(node.given.remove(attribute)))
                .toList()
                .stream()
                .anyMatch(Yaml::flag);
        if (shares) {
            node.put(NodeDefinition.AUTOREMAP, "");
        }
        for (TreePort port : files.modelOf(id)) {
            if (!shares && node.given.keySet().stream().noneMatch(port.name()::equalsIgnoreCase)) {
                port.preset().ifPresent(preset -> node.put(port.name(), Entries.spelledOut(port.name(), preset)));
            }
        }
        node.given.forEach((port, value) -> node.put(
                port, bareIsLiteral || value.text().startsWith("{") ? value.text() : "{" + value.text() + "}"));
        return node.define(id, NodeKind.SUBTREE, null, List.of(tree(id, node.element.place(), above)));
    }

    private static void checkChildren(XmlElement element, String type, int fewest, int most) {
        int count = element.children().size();
        if (count >= fewest && count <= most) {
            return;
        }
        String children = fewest == 1 ? "one child" : fewest + " children";
        String wanted = most == 0
                ? "no children"
                : most == Integer.MAX_VALUE
                        ? "at least " + children
                        : fewest == most
                                ? children
                                : fewest + (most == fewest + 1 ? " or " : " to ") + most + " children";
        throw element.place().error(type + " takes " + wanted + ", not " + count);
    }

    private void takePorts(NodeKind kind, NodeAttributes node) {
        node.match(kind.ports, NodeKind::modern, kind.tag, diagnostics);
        kind.ports.forEach(node::require);
        kind.ports.forEach(node::take);
        int children = node.element.children().size();
        node.given.forEach((port, value) -> {
            boolean literal = Entries.named(value.text()).isEmpty();
            if (literal && (kind == NodeKind.PARALLEL || kind == NodeKind.PARALLEL_ALL)) {
                value.numberBetween(-children - 1, children);
            } else if (literal && port.equals("queue")) {
                Loops.OverQueue.items(value.text())
                        .forEach(item -> NodeAttributes.expect(kind.itemType(), item, value));
            } else if (literal && kind == NodeKind.PERSISTENT) {
                throw value.error("its place is kept in an entry, such as {index}");
            }
        });
        if (kind == NodeKind.PAUSE_RESUME && !node.given.containsKey("paused")) {
            diagnostics.warn(
                    node.element.place(),
                    "this never pauses, since it offers no service",
                    "Give it a script as 'paused', such as holds('(on_hold)').");
        }
    }
}
