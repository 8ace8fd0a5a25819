package merlin4j.mission.internal.yaml;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import merlin4j.executive.State;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Landmark;
import merlin4j.executive.spi.LeafKind;
import merlin4j.executive.spi.TreePort;
import merlin4j.executive.spi.TreeSetting;
import merlin4j.executive.spi.Trees;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.TreeLibrary;
import merlin4j.pddl.TypedName;
import org.jspecify.annotations.Nullable;

/** The behaviour trees of one mission file, and the leaves that they may use. It can read a tree again once edited. */
public final class MissionTrees implements TreeLibrary {
    /** A step that runs a tree, and the tree that its next run gets. */
    private record Use(Path file, Optional<Yaml> id, BodyReader reader, AtomicReference<State> tree) {}

    private final Map<String, LeafKind> defined = new LinkedHashMap<>();
    private final List<Use> uses = new ArrayList<>();
    private final Map<String, ActionTraits> leafTraits = new HashMap<>();
    private final Set<Path> reading = new HashSet<>();
    private @Nullable BodyReader top;

    /** Reads {@code leaves}: each a body, or a map with {@code ports} beside one step. */
    void define(List<Yaml.Field> leaves, BodyReader reader) {
        top = reader;
        leaves.forEach(
                leaf -> reader.diagnostics().check(() -> define(leaf.key().text(), leaf.value(), reader)));
    }

    private void define(String name, Yaml body, BodyReader reader) {
        Set<String> stored = Declarations.of(body, reader.vocabulary(), Set.of(), reader.context())
                .values();
        List<TreePort> ports = new PortReader(body, stored).ports();
        List<String> inputs = new ArrayList<>();
        ports.forEach(port -> (port.direction() == TreePort.Direction.IN ? inputs : reader.values()).add(port.name()));
        BodyReader inner = reader.inside(name, variables(inputs));
        ports.stream()
                .filter(port -> port.type() != TreePort.Type.TEXT)
                .forEach(port -> inner.traits().times.add("$" + port.name()));
        State state = body.isMap() ? inner.stepOrStandIn(body, StepKeys.OF_LEAF) : inner.body(body);
        defined.put(name, new LeafKind(LeafKind.Origin.MISSION, inner.traits().role(), ports, given -> state));
        leafTraits.put(name, inner.traits());
    }

    private static List<TypedName> variables(Collection<String> names) {
        return names.stream().map(name -> new TypedName("?" + name, List.of())).toList();
    }

    /** {@code FILE}, or {@code FILE#ID} for one tree of several. */
    State read(Yaml written, BodyReader reader) {
        String text = written.text();
        int mark = text.contains("#") && !Files.exists(written.path()) ? text.lastIndexOf('#') : -1;
        Optional<Yaml> id = mark < 0
                ? Optional.empty()
                : Optional.of(
                        Yaml.scalar(text.substring(mark + 1), written.excerpt().at(mark + 1), 0));
        Path path = (mark < 0
                        ? written
                        : Yaml.scalar(text.substring(0, mark), written.position(), mark)
                                .beside(written))
                .file()
                .normalize();
        if (!reading.add(path)) {
            throw written.error("this tree is one of its own leaves");
        }
        try {
            Diagnostics diagnostics = new Diagnostics(reader.diagnostics().warnings());
            State first = read(
                    Source.read(path),
                    id,
                    reader,
                    diagnostics,
                    any -> true,
                    reader.context().landmarks());
            Use use = new Use(path, id, reader, new AtomicReference<>(first));
            uses.add(use);
            return new ComposedState(
                    context -> Objects.requireNonNull(use.tree().get()).enter(context),
                    first.outcomes(),
                    first.ports());
        } finally {
            reading.remove(path);
        }
    }

    @Override
    public List<Path> files() {
        return uses.stream().map(Use::file).distinct().toList();
    }

    private Optional<Use> useOf(Path file) {
        return uses.stream().filter(use -> use.file().equals(file)).findFirst();
    }

    /** With traits of its own, since those of the step are fixed. */
    private static BodyReader apart(BodyReader reader) {
        return reader.inside(reader.owner(), reader.parameters());
    }

    @Override
    public State reread(Path file, String text, Predicate<Path> mayRead, Diagnostics diagnostics) {
        return read(
                new Source(file.toString(), text),
                useOf(file).flatMap(Use::id),
                apart(useOf(file).map(Use::reader).orElse(Objects.requireNonNull(top))),
                diagnostics,
                mayRead,
                landmark -> {});
    }

    @Override
    public List<String> refresh(Predicate<Path> mayRead) {
        List<String> obstacles = new ArrayList<>();
        for (Use use : uses) {
            BodyReader reader = apart(use.reader());
            try {
                State tree = read(
                        Source.read(use.file()), use.id(), reader, new Diagnostics(warning -> {}), mayRead, any -> {});
                if (use.reader().traits().covers(reader.traits(), defined.containsKey(reader.owner()))) {
                    use.tree().set(tree);
                } else {
                    obstacles.add(use.file().getFileName() + " now does a kind of thing that '" + reader.owner()
                            + "' was not set up for");
                }
            } catch (InputException e) {
                obstacles.add(e.diagnostics().get(0).toString());
            }
        }
        return obstacles;
    }

    @Override
    public List<String> parameters(Path file) {
        return useOf(file).stream()
                .flatMap(use -> use.reader().parameters().stream())
                .map(parameter -> parameter.name().substring(1))
                .toList();
    }

    @Override
    public Map<String, LeafKind> palette() {
        BodyReader reader = top;
        return reader == null ? Map.of() : leaves(() -> reader);
    }

    private State read(
            Source source,
            Optional<Yaml> id,
            BodyReader owner,
            Diagnostics diagnostics,
            Predicate<Path> mayRead,
            Consumer<Landmark> landmarks) {
        return Trees.read(source, id, new Setting(this, owner, diagnostics), diagnostics, mayRead, landmarks);
    }

    /** The mission as a tree in one of its bodies sees it. */
    private record Setting(MissionTrees trees, BodyReader owner, Diagnostics diagnostics) implements TreeSetting {
        private BodyReader knowing(Set<String> names) {
            List<TypedName> parameters = new ArrayList<>(owner.parameters());
            parameters.addAll(variables(names));
            return owner.inside(owner.owner(), parameters, diagnostics);
        }

        @Override
        public Map<String, LeafKind> leaves(Set<String> names) {
            return trees.leaves(() -> knowing(names));
        }

        @Override
        public void check(Yaml pattern, Set<String> names) {
            knowing(names).texts().pattern(pattern);
        }

        @Override
        public boolean provides(String name) {
            return owner.values().contains(name)
                    || owner.parameters().stream()
                            .anyMatch(parameter -> parameter.name().equals("?" + name));
        }
    }

    /** Our steps as leaves, then those that the file defines, which take precedence. */
    private Map<String, LeafKind> leaves(Supplier<BodyReader> reader) {
        Map<String, LeafKind> leaves = StepLeaves.of(reader);
        leaves.keySet().removeIf(name -> defined.keySet().stream().anyMatch(name::equalsIgnoreCase));
        defined.forEach((name, leaf) ->
                leaves.put(name, new LeafKind(leaf.origin(), leaf.role(), leaf.ports(), given -> {
                    reader.get().traits().include(Objects.requireNonNull(leafTraits.get(name)));
                    return leaf.make().apply(given);
                })));
        return leaves;
    }
}
