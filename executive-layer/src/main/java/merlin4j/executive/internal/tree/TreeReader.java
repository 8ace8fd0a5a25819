package merlin4j.executive.internal.tree;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Landmark;
import merlin4j.executive.spi.LeafKind;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;

/** Reads BehaviorTree.CPP's XML, versions 3 and 4, and checks every node and port. It reads one tree. */
public final class TreeReader {
    private static final int MAX_NODES = 10_000;
    private static final int MAX_NESTING = 20;
    private static final Set<String> WRAPPERS = Set.of("Action", "Condition", "Control", "Decorator");
    private static final Set<String> SHARING = Set.of("_autoremap", "__autoremap", "__shared_blackboard");
    private static final Set<String> SCRIPTED = Set.of(
            "Script",
            "ScriptCondition",
            "Precondition",
            "_skipIf",
            "_failureIf",
            "_successIf",
            "_while",
            "_onSuccess",
            "_onFailure",
            "_onHalted",
            "_post");
    private static final Set<String> UNSUPPORTED = Set.of(
            "Switch2",
            "Switch3",
            "Switch4",
            "Switch5",
            "Switch6",
            "WhileDoElse",
            "ParallelAll",
            "RunOnce",
            "AsyncSequence",
            "AsyncFallback",
            "ManualSelector",
            "LoopInt",
            "LoopDouble",
            "LoopString",
            "LoopBool",
            "UnsetBlackboard",
            "Sleep",
            "WasEntryUpdated",
            "SkipUnlessUpdated",
            "WaitValueUpdate",
            "BlackboardCheckInt",
            "BlackboardCheckDouble",
            "BlackboardCheckString",
            "BlackboardCheckBool");

    private record Defined(XmlElement element, boolean version4) {}

    private final Map<String, LeafKind> leaves = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Diagnostics diagnostics;
    private final Map<String, Defined> trees = new LinkedHashMap<>();
    private final Set<Path> included = new HashSet<>();
    private final Set<String> variables = new HashSet<>();
    private final Predicate<Path> mayRead;
    private int nodes;

    /** {@code mayRead} decides which files an include or a grammar may name. */
    public TreeReader(
            Function<Set<String>, Map<String, LeafKind>> leaves, Diagnostics diagnostics, Predicate<Path> mayRead) {
        this.mayRead = mayRead;
        this.leaves.putAll(leaves.apply(Collections.unmodifiableSet(variables)));
        this.diagnostics = diagnostics;
    }

    public State read(Source source, Consumer<Landmark> landmarks) {
        XmlElement root = load(source, List.of());
        List<String> own = root.children().stream()
                .filter(child -> child.tag().equals("BehaviorTree"))
                .map(tree -> tree.text("ID").orElse(""))
                .toList();
        if (own.size() != 1 && root.text("main_tree_to_execute").isEmpty()) {
            throw root.place()
                    .error(
                            own.isEmpty()
                                    ? "there is no <BehaviorTree> here"
                                    : "there are several trees; name one as main_tree_to_execute");
        }
        String main = root.text("main_tree_to_execute").orElseGet(() -> own.get(0));
        Optional<NodeDefinition> blueprint = diagnostics.attempt(() -> tree(main, root.place(), List.of()));
        diagnostics.throwIfAny();
        NodeDefinition top = blueprint.orElseThrow();
        top.all().map(NodeDefinition::landmark).forEach(landmarks);
        return new ComposedState(
                context -> run -> new TreeRun(main, top, BodyContext.of(context), run).start(),
                Set.of(State.SUCCEEDED),
                ComposedState.portsOf(top.all()
                        .map(NodeDefinition::leaf)
                        .filter(Objects::nonNull)
                        .toList()));
    }

    private XmlElement load(Source source, List<Path> including) {
        XmlElement root = XmlElement.parse(source);
        if (!root.tag().equals("root")) {
            throw root.place().error("the outermost element is <root>");
        }
        List<Path> chain = Stream.concat(including.stream(), Stream.of(identity(Path.of(source.name()))))
                .toList();
        for (XmlElement child : root.children()) {
            if (child.tag().equals("include")) {
                include(child, chain);
            } else if (child.tag().equals("BehaviorTree")) {
                noteVariables(child);
                if (trees.put(
                                child.text("ID").orElse(""),
                                new Defined(
                                        child,
                                        root.text("BTCPP_format").orElse("3").equals("4")))
                        != null) {
                    throw child.place().error("the tree '" + child.text("ID").orElse("") + "' is defined twice");
                }
            } else if (!child.tag().equals("TreeNodesModel")) {
                throw child.place()
                        .unknown("element", child.tag(), List.of("BehaviorTree", "include", "TreeNodesModel"));
            }
        }
        return root;
    }

    private void include(XmlElement include, List<Path> chain) {
        if (include.text("ros_pkg").isPresent()) {
            throw include.place().error("an include by ros_pkg is not supported; give a path");
        }
        Path file = permitted(include.required("path"));
        if (chain.contains(identity(file))) {
            throw include.place().error("this include leads back to a file that is including it");
        } else if (included.add(identity(file))) {
            load(Source.read(file), chain);
        }
    }

    private Path permitted(Yaml name) {
        if (!mayRead.test(Path.of(name.position().source().name()).resolveSibling(name.text()))) {
            throw name.error("this file lies outside the mission's folder");
        }
        return name.file();
    }

    private static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException notYetSaved) {
            return file.toAbsolutePath().normalize();
        }
    }

    private void noteVariables(XmlElement element) {
        element.attributes().forEach((port, value) -> {
            TreeBlackboard.REFERENCE
                    .matcher(value.text())
                    .results()
                    .forEach(found -> variables.add(Names.fold(found.group(2))));
            if (port.equals("output_key") || port.equals("into")) {
                variables.add(TreeBlackboard.key(value.text()));
            }
            if (port.equals(LeafKind.PATTERN)) {
                variables.addAll(TreeBlackboard.variablesOf(value.text()));
            }
            if (element.tag().startsWith("SubTree")) {
                variables.add(Names.fold(port));
            }
        });
        element.children().forEach(this::noteVariables);
    }

    private NodeDefinition tree(String id, Position use, List<String> above) {
        Defined tree = trees.get(id);
        if (tree == null) {
            throw use.unknown("tree", id, trees.keySet());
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
        Map<String, Yaml> ports = new LinkedHashMap<>(element.attributes());
        ports.keySet()
                .removeIf(port -> port.equals("name")
                        || port.equals("_description")
                        || port.equals("_uid")
                        || (wrapped && port.equals("ID")));
        Stream.concat(Stream.of(type), ports.keySet().stream())
                .filter(word -> SCRIPTED.contains(word) && !leaves.containsKey(word))
                .findFirst()
                .ifPresent(word -> {
                    throw element.place().error("scripts (" + word + ") are not supported");
                });
        String name = element.text("name")
                .filter(given -> !given.equals(type))
                .map(given -> given + " (" + type + ")")
                .orElse(type);
        Optional<NodeKind> kind = NodeKind.tagged(type);
        if (kind.equals(Optional.of(NodeKind.SUBTREE))
                || (kind.isEmpty() && !fitsLeaf(type, ports) && trees.containsKey(type))) {
            ports.remove("ID");
            return subtree(
                    kind.isEmpty() ? type : element.required("ID").text(),
                    element,
                    ports,
                    version4 || type.equals("SubTreePlus"),
                    above);
        } else if (kind.isPresent()) {
            List<NodeDefinition> children = diagnostics.each(element.children(), child -> node(child, version4, above));
            checkChildren(element, type, kind.get().fewestChildren, kind.get().mostChildren);
            return new NodeDefinition(
                    landmark(name, element), kind.get(), null, builtInPorts(kind.get(), element, ports), children);
        }
        return leaf(type, name, element, ports);
    }

    private static Landmark landmark(String name, XmlElement element) {
        return new Landmark("tree node", name, element.place());
    }

    /** A tree may have the name of one of our leaves. */
    private boolean fitsLeaf(String type, Map<String, Yaml> ports) {
        return leaves.containsKey(type)
                && ports.keySet()
                        .containsAll(Objects.requireNonNull(leaves.get(type)).required());
    }

    private NodeDefinition subtree(
            String id, XmlElement element, Map<String, Yaml> given, boolean bareIsLiteral, List<String> above) {
        checkChildren(element, "SubTree", 0, 0);
        Map<String, String> ports = new LinkedHashMap<>();
        given.forEach((port, value) -> {
            if (!SHARING.contains(port)) {
                String text = value.text().equals("{=}") ? "{" + port + "}" : value.text();
                ports.put(Names.fold(port), bareIsLiteral || text.startsWith("{") ? text : "{" + text + "}");
            } else if (value.flag()) {
                ports.put(NodeDefinition.AUTOREMAP, "");
            }
        });
        return new NodeDefinition(
                landmark(id, element), NodeKind.SUBTREE, null, ports, List.of(tree(id, element.place(), above)));
    }

    private NodeDefinition leaf(String type, String name, XmlElement element, Map<String, Yaml> ports) {
        LeafKind kind = leaves.get(type);
        if (kind == null) {
            String hint = Names.suggest(
                    type,
                    Stream.concat(
                                    leaves.keySet().stream(),
                                    Arrays.stream(NodeKind.values()).map(known -> known.tag))
                            .toList());
            throw UNSUPPORTED.contains(type)
                    ? element.place().error("the node " + type + " is not supported")
                    : element.place()
                            .error(
                                    "unknown node '" + type + "'",
                                    hint.isEmpty() ? "Define it under 'leaves' in the mission file." : hint);
        }
        checkChildren(element, type, 0, 0);
        kind.ports().ifPresent(known -> checkPorts(ports, known, type));
        kind.required().forEach(element::required);
        if (kind.required().contains("grammar")) {
            permitted(element.required("grammar"));
        }
        Map<String, String> texts = new LinkedHashMap<>();
        ports.forEach((port, value) -> texts.put(Names.fold(port), value.text()));
        return new NodeDefinition(landmark(name, element), null, kind.make().apply(ports), texts, List.of());
    }

    private static void checkChildren(XmlElement element, String type, int fewest, int most) {
        int count = element.children().size();
        if (count < fewest || count > most) {
            throw element.place()
                    .error(type + " takes "
                            + (most == 0
                                    ? "no children"
                                    : most == Integer.MAX_VALUE
                                            ? "at least one child"
                                            : most == 1
                                                    ? "one child"
                                                    : (fewest == most ? "" : fewest + " or ") + most + " children")
                            + ", not " + count);
        }
    }

    private static void checkPorts(Map<String, Yaml> given, Collection<String> known, String type) {
        given.forEach((port, value) -> {
            if (!known.contains(Names.fold(port))) {
                throw value.position().unknown("port of " + type, port, known);
            }
        });
    }

    private static Map<String, String> builtInPorts(NodeKind kind, XmlElement element, Map<String, Yaml> written) {
        Map<String, Yaml> given = new LinkedHashMap<>();
        written.forEach((port, value) -> given.put(NodeKind.modern(port), value));
        Map<String, String> ports = kind.ports();
        checkPorts(given, ports.keySet(), kind.tag);
        ports.replaceAll((port, otherwise) -> {
            Yaml value = otherwise.isEmpty() ? element.required(port) : given.get(port);
            if (value != null
                    && kind != NodeKind.SET_BLACKBOARD
                    && !value.text().startsWith("{")) {
                int children = element.children().size();
                value.numberBetween(
                        kind == NodeKind.PARALLEL
                                ? -children
                                : kind == NodeKind.RATE ? 0.001 : port.startsWith("num_") ? -1 : 0,
                        kind == NodeKind.PARALLEL ? children : Integer.MAX_VALUE);
            }
            return value == null ? otherwise : value.text();
        });
        return ports;
    }
}
