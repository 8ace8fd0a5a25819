package merlin4j.mission.internal.yaml;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import merlin4j.executive.Check;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.Asking;
import merlin4j.executive.spi.Landmark;
import merlin4j.executive.spi.LeafKind;
import merlin4j.executive.spi.Trees;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.TreeLibrary;
import merlin4j.pddl.TypedName;
import org.jspecify.annotations.Nullable;

/** The behaviour trees of one mission file, and the leaves that they may use. It can read a tree again once edited. */
public final class MissionTrees implements TreeLibrary {
    private final Map<String, LeafKind> defined = new LinkedHashMap<>();
    private final Map<Path, BodyReader> files = new LinkedHashMap<>();
    private final Map<String, ActionTraits> leafTraits = new HashMap<>();
    private final Set<Path> reading = new HashSet<>();
    private @Nullable BodyReader top;

    /** Reads {@code leaves}: each a body, or a map with {@code ports} beside one step. */
    void define(List<Yaml.Field> leaves, BodyReader reader) {
        top = reader;
        for (Yaml.Field leaf : leaves) {
            reader.diagnostics().check(() -> {
                List<String> ports = leaf.value().isMap()
                        ? leaf.value().items("ports").stream().map(Yaml::name).toList()
                        : List.of();
                BodyReader inner = reader.inside(leaf.key().text(), variables(ports));
                State state = leaf.value().isMap()
                        ? inner.stepOrStandIn(leaf.value(), StepKeys.OF_LEAF)
                        : inner.body(leaf.value());
                defined.put(
                        leaf.key().text(),
                        new LeafKind(Optional.of(ports), List.of(), state instanceof Check, given -> state));
                leafTraits.put(leaf.key().text(), inner.traits());
            });
        }
    }

    private static List<TypedName> variables(Collection<String> names) {
        return names.stream().map(name -> new TypedName("?" + name, List.of())).toList();
    }

    State read(Yaml file, BodyReader reader) {
        Path path = file.file().normalize();
        if (!reading.add(path)) {
            throw file.error("this tree is one of its own leaves");
        }
        try {
            files.put(path, reader);
            return read(
                    Source.read(path),
                    reader,
                    new Diagnostics(reader.diagnostics().warnings()),
                    any -> true,
                    reader.context().landmarks());
        } finally {
            reading.remove(path);
        }
    }

    @Override
    public List<Path> files() {
        return List.copyOf(files.keySet());
    }

    @Override
    public State reread(Path file, String text, Predicate<Path> mayRead) {
        return read(
                new Source(file.toString(), text),
                files.getOrDefault(file, Objects.requireNonNull(top)),
                new Diagnostics(warning -> {}),
                mayRead,
                landmark -> {});
    }

    @Override
    public List<String> parameters(Path file) {
        return Optional.ofNullable(files.get(file)).stream()
                .flatMap(reader -> reader.parameters().stream())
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
            BodyReader owner,
            Diagnostics diagnostics,
            Predicate<Path> mayRead,
            Consumer<Landmark> landmarks) {
        return Trees.read(
                source,
                entries -> leaves(() -> owner.inside(
                        owner.owner(),
                        Stream.concat(owner.parameters().stream(), variables(entries).stream())
                                .toList(),
                        diagnostics)),
                diagnostics,
                mayRead,
                landmarks);
    }

    /** Our steps as leaves, then those that the file defines, which take precedence. */
    private Map<String, LeafKind> leaves(Supplier<BodyReader> reader) {
        Map<String, LeafKind> leaves = new LinkedHashMap<>();
        BiFunction<String, Function<Yaml, State>, LeafKind> step = (port, make) -> new LeafKind(
                Optional.of(List.of(port)),
                List.of(port),
                port.equals("condition"),
                given -> make.apply(template(Objects.requireNonNull(given.get(port)))));
        leaves.put("Achieve", step.apply("goal", goal -> reader.get().achieve(goal)));
        leaves.put(
                "Navigate",
                step.apply("to", place -> States.navigate(reader.get().waypoint(place))));
        leaves.put("Say", step.apply("text", text -> States.say(reader.get().text(text))));
        leaves.put(
                "Listen",
                new LeafKind(
                        Optional.of(List.of("grammar", "into")),
                        List.of("grammar"),
                        false,
                        given -> States.listen(
                                reader.get().grammar(Objects.requireNonNull(given.get("grammar"))),
                                new Key<>(LeafKind.OUTPUT, String.class))));
        leaves.put("Wait", step.apply("duration", time -> reader.get().waiting(time)));
        leaves.put(
                "WaitUntil",
                step.apply(
                        "until", condition -> States.until(reader.get().texts().condition(condition))));
        leaves.put(
                "Add",
                step.apply("fact", fact -> States.add(reader.get().texts().edit(fact, true))));
        leaves.put(
                "Remove",
                step.apply("fact", fact -> States.remove(reader.get().texts().edit(fact, false))));
        leaves.put(
                "Require",
                step.apply(
                        "condition",
                        condition -> States.require(reader.get().texts().condition(condition))));
        BiFunction<String, Function<Yaml, State>, LeafKind> storing = (port, make) -> new LeafKind(
                Optional.of(List.of(port, "into")),
                List.of(port, "into"),
                false,
                given -> make.apply(template(Objects.requireNonNull(given.get(port)))));
        leaves.put(
                "Find",
                step.apply(
                        LeafKind.PATTERN,
                        pattern -> Asking.find(reader.get().texts().pattern(pattern), LeafKind.OUTPUT)));
        leaves.put(
                "Count",
                storing.apply(
                        LeafKind.PATTERN,
                        pattern -> Asking.count(reader.get().texts().pattern(pattern), LeafKind.OUTPUT)));
        leaves.put(
                "Set",
                storing.apply(
                        "value",
                        text -> Asking.set(Map.of(LeafKind.OUTPUT, reader.get().text(text)))));
        leaves.keySet().removeIf(name -> defined.keySet().stream().anyMatch(name::equalsIgnoreCase));
        defined.forEach((name, leaf) ->
                leaves.put(name, new LeafKind(leaf.ports(), leaf.required(), leaf.isCondition(), given -> {
                    reader.get().traits().include(Objects.requireNonNull(leafTraits.get(name)));
                    return leaf.make().apply(given);
                })));
        return leaves;
    }

    private static Yaml template(Yaml port) {
        String text = Trees.asTemplate(port.text());
        return text.equals(port.text())
                ? port
                : Yaml.scalar(text, port.position(), port.text().length());
    }
}
