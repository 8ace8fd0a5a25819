package merlin4j.executive.internal.tree;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.internal.tree.xml.TreeDocument;
import merlin4j.executive.internal.tree.xml.XmlElement;
import merlin4j.executive.spi.LeafKind;
import merlin4j.executive.spi.Query;
import merlin4j.executive.spi.TreePort;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;

/** A file of trees with all that it includes: the trees by name, and what their models declare. */
final class TreeFiles {
    private static final Pattern CREATED = Pattern.compile("(?<![\\p{L}\\p{N}_])([\\p{L}\\p{N}_]++)\\s*+:=");

    record Tree(XmlElement element, boolean version4) {}

    final Map<String, Tree> trees = new LinkedHashMap<>();
    private final Map<String, XmlElement> models = new HashMap<>();
    private final Set<Path> included = new HashSet<>();
    private final Predicate<Path> mayRead;
    private final Diagnostics diagnostics;
    private final XmlElement root;

    TreeFiles(Source source, Predicate<Path> mayRead, Diagnostics diagnostics) {
        this.mayRead = mayRead;
        this.diagnostics = diagnostics;
        root = load(source, List.of());
        if (trees.isEmpty()) {
            throw root.place().error("there is no <BehaviorTree> here");
        }
    }

    private XmlElement load(Source source, List<Path> including) {
        XmlElement top = TreeDocument.read(source, mayRead).root();
        List<Path> chain = Stream.concat(including.stream(), Stream.of(identity(Path.of(source.name()))))
                .toList();
        for (XmlElement child : top.children()) {
            switch (child.tag()) {
                case "include" -> include(child, chain);
                case "BehaviorTree" -> {
                    Tree tree =
                            new Tree(child, top.text("BTCPP_format").orElse("3").equals("4"));
                    if (trees.put(idOf(child), tree) != null) {
                        diagnostics.warn(
                                child.place(), "the tree '" + idOf(child) + "' is defined twice", "This one counts.");
                    }
                }
                case "TreeNodesModel" -> child.children().forEach(model -> models.put(idOf(model), model));
                default ->
                    diagnostics.warn(
                            child.place(),
                            "the element <" + child.tag() + "> is ignored",
                            Names.suggest(child.tag(), List.of("BehaviorTree", "include", "TreeNodesModel")));
            }
        }
        return top;
    }

    private static String idOf(XmlElement element) {
        return element.text("ID").orElse("");
    }

    private void include(XmlElement include, List<Path> chain) {
        Yaml path = include.required("path");
        Path file = Optional.ofNullable(include.attributes().get("ros_pkg"))
                .map(name -> inPackage(name, path))
                .orElseGet(() -> permitted(path));
        if (chain.contains(identity(file))) {
            throw include.place().error("this include leads back to a file that is including it");
        } else if (included.add(identity(file))) {
            load(Source.read(file), chain);
        }
    }

    private Path inPackage(Yaml name, Yaml path) {
        Path share = Arrays.stream(Objects.requireNonNullElse(System.getenv("AMENT_PREFIX_PATH"), "")
                        .split(File.pathSeparator, -1))
                .filter(prefix -> !prefix.isEmpty() && Names.isName(name.text()))
                .map(prefix -> Path.of(prefix, "share", name.text()))
                .filter(Files::isDirectory)
                .findFirst()
                .orElseThrow(() -> name.position()
                        .error(
                                "the package '" + name.text() + "' is not under AMENT_PREFIX_PATH",
                                "Source its workspace, or give only a path."));
        return permitted(Yaml.scalar(share.resolve(path.text()).toString(), path.position(), 0));
    }

    Path permitted(Yaml name) {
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

    Position place() {
        return root.place();
    }

    /** The tree that the file names to be run; else those of its own that no other calls. */
    List<String> candidates() {
        Set<String> called = elements()
                .map(element -> element.tag().startsWith("SubTree") ? idOf(element) : element.tag())
                .collect(Collectors.toSet());
        List<String> own = root.children("BehaviorTree").stream()
                .map(TreeFiles::idOf)
                .distinct()
                .toList();
        List<String> all = own.isEmpty() ? List.copyOf(trees.keySet()) : own;
        List<String> uncalled = all.stream().filter(id -> !called.contains(id)).toList();
        return root.text("main_tree_to_execute").map(List::of).orElse(uncalled.isEmpty() ? all : uncalled);
    }

    private Stream<XmlElement> elements() {
        return trees.values().stream().flatMap(tree -> tree.element().all());
    }

    boolean isCondition(String id) {
        return Optional.ofNullable(models.get(id))
                .filter(model -> model.tag().equals("Condition"))
                .isPresent();
    }

    /** The ports that a {@code TreeNodesModel} gives the node or subtree. Any output may be read too, as nothing forbids it. */
    List<TreePort> modelOf(String id) {
        return Stream.ofNullable(models.get(id))
                .flatMap(model -> model.children().stream())
                .filter(port ->
                        port.tag().endsWith("_port") && port.text("name").isPresent())
                .map(port -> new TreePort(
                        port.required("name").text(),
                        TreePort.Type.TEXT,
                        port.tag().equals("input_port") ? TreePort.Direction.IN : TreePort.Direction.IN_OUT,
                        port.text("default").filter(preset -> !preset.isEmpty()),
                        false))
                .toList();
    }

    /** Every name that a step of these trees may write as {@code $name}. */
    Set<String> names() {
        Set<String> keys = new HashSet<>();
        elements()
                .forEach(element -> element.attributes().forEach((port, value) -> {
                    keys.addAll(Entries.in(Entries.spelledOut(port, value.text())));
                    CREATED.matcher(value.text()).results().forEach(found -> keys.add(found.group(1)));
                    if (port.equals("output_key") || port.equals("into")) {
                        keys.add(Entries.key(value.text()));
                    } else if (port.equals(LeafKind.PATTERN)) {
                        keys.addAll(variablesOf(value.text()));
                    }
                    if (element.tag().startsWith("SubTree")) {
                        keys.add(port);
                    }
                }));
        return keys.stream()
                .flatMap(key -> Stream.of(Entries.argument(key), Names.fold(key.replaceFirst("^@", ""))))
                .collect(Collectors.toSet());
    }

    static List<String> variablesOf(String pattern) {
        return Query.variablesIn(pattern).stream()
                .map(variable -> variable.name().substring(1))
                .toList();
    }
}
