package merlin4j.mission.internal.yaml;

import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.mapOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.WorldFacts;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.ProblemFiles;
import merlin4j.pddl.spi.TypeHierarchy;
import merlin4j.pddl.spi.Vocabulary;

/** Reads what a mission starts from: its domain, objects and facts, and which knowledge follows the world. */
public final class SceneReader {
    /** The keys that this class reads under {@code world}. */
    public static final Section WORLD_KEYS = Section.EMPTY
            .key("type", TEXT, "The PDDL type of waypoints.")
            .key("position", TEXT, "The predicate that follows the robot's pose.")
            .key("connected", TEXT, "The predicate that follows the open edges.")
            .key("distance", TEXT, "The function that holds path lengths.")
            .key("battery", TEXT, "The function that follows the charge.");

    static final Section KEYS = Section.EMPTY
            .key("domain", oneOrMore(TEXT), "A PDDL domain, or several to be merged. Paths are relative to this file.")
            .key("problem", TEXT, "A PDDL problem that adds objects and facts.")
            .key("objects", mapOf(oneOrMore(TEXT)))
            .key("facts", oneOrMore(TEXT));

    private final Diagnostics diagnostics;
    private final Domain domain;
    private final Vocabulary vocabulary;
    private final Problem problem;
    private WorldFacts world;

    SceneReader(Yaml root, List<String> waypoints, Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        PddlReader reader = new PddlReader(diagnostics.warnings());
        Domain written = root.find("domain")
                .map(files -> MergedDomain.read(files, reader))
                .orElseGet(() -> reader.parseDomain("(define (domain mission))"));
        Optional<Yaml> section = root.find("world");
        String type = section.map(given -> waypointType(given, written)).orElse("wp");
        boolean declared =
                section.isEmpty() || new TypeHierarchy(written.types()).names().contains(type);
        domain = declared
                ? written
                : new Domain(
                        written.name(),
                        written.requirements(),
                        Stream.concat(written.types().stream(), Stream.of(new TypedName(type, List.of())))
                                .toList(),
                        written.constants(),
                        written.predicates(),
                        written.functions(),
                        written.derivations(),
                        written.actions());
        vocabulary = Vocabulary.of(domain, List.of());
        Set<String> constants = Set.copyOf(vocabulary.objects().keySet());
        root.find("objects")
                .ifPresent(objects -> diagnostics.check(
                        () -> objects.fields().forEach(field -> diagnostics.check(() -> declare(field)))));
        waypoints.forEach(name -> vocabulary.objects().putIfAbsent(name, TypedName.of(name, type)));
        Optional<Problem> given = root.find("problem")
                .map(file -> ProblemFiles.readPart(
                        file.file(),
                        domain,
                        vocabulary.objects().values().stream()
                                .filter(object -> !constants.contains(object.name()))
                                .toList(),
                        diagnostics.warnings()));
        given.ifPresent(base ->
                base.objects().forEach(object -> vocabulary.objects().put(object.name(), object)));
        for (String waypoint : waypoints) {
            TypedName object = Objects.requireNonNull(vocabulary.objects().get(waypoint));
            if (!vocabulary.types().fits(object.types(), List.of(type))) {
                diagnostics.add(root.get("world")
                        .get("waypoints")
                        .error("'" + waypoint + "' is a waypoint, of type " + type + ", but is also declared as "
                                + object.type()));
            }
        }
        problem = withFacts(
                root,
                given,
                vocabulary.objects().values().stream()
                        .filter(object -> !domain.constants().contains(object))
                        .toList());
        world = WorldFacts.waypointsAs(type);
        section.ifPresent(bindings -> bind(bindings, type));
    }

    Domain domain() {
        return domain;
    }

    Vocabulary vocabulary() {
        return vocabulary;
    }

    Problem problem() {
        return problem;
    }

    WorldFacts world() {
        return world;
    }

    /** As given; else {@code wp}, or in a domain without that type, the type that the position is about. */
    private static String waypointType(Yaml world, Domain domain) {
        Set<String> types = new TypeHierarchy(domain.types()).names();
        Optional<Yaml> given = world.find("type");
        if (given.isPresent()
                && !given.get().name().equals("wp")
                && !types.contains(given.get().name())
                && !domain.types().isEmpty()) {
            throw given.get().position().unknown("type", given.get().name(), types);
        }
        return given.map(Yaml::name)
                .orElseGet(() -> domain.predicates().stream()
                        .filter(predicate ->
                                !types.contains("wp") && !predicate.parameters().isEmpty())
                        .filter(predicate -> world.find("position")
                                .filter(name -> Names.fold(name.text()).equals(predicate.name()))
                                .isPresent())
                        .map(predicate -> predicate
                                .parameters()
                                .get(predicate.parameters().size() - 1)
                                .types()
                                .get(0))
                        .findFirst()
                        .orElse("wp"));
    }

    private void declare(Yaml.Field field) {
        String type = field.key().name();
        if (!vocabulary.types().names().contains(type)) {
            throw field.key()
                    .position()
                    .unknown("type", type, vocabulary.types().names());
        }
        for (Yaml name : field.value().oneOrMore()) {
            TypedName earlier = vocabulary.objects().putIfAbsent(name.name(), TypedName.of(name.name(), type));
            if (earlier != null && !earlier.types().contains(type)) {
                diagnostics.add(name.error("'" + name.name() + "' is already declared as " + earlier.type()));
            }
        }
    }

    private Problem withFacts(Yaml root, Optional<Problem> given, List<TypedName> objects) {
        Set<Atom> facts = new LinkedHashSet<>(given.map(Problem::facts).orElse(Set.of()));
        Map<Fluent, Double> values =
                new LinkedHashMap<>(given.map(Problem::values).orElse(Map.of()));
        for (Effect effect :
                diagnostics.each(root.items("facts"), item -> new Fragments(vocabulary).fact(item.excerpt()))) {
            if (effect instanceof Add add) {
                facts.add(add.atom());
            } else if (effect instanceof Delete delete) {
                facts.remove(delete.atom());
            } else if (effect instanceof Update update && update.operand() instanceof Constant number) {
                values.put(update.fluent(), number.value());
            }
        }
        return new Problem(
                "mission",
                domain.name(),
                objects,
                facts,
                values,
                given.map(Problem::timedLiterals).orElse(List.of()),
                given.map(Problem::goal).orElse(new And(List.of())),
                given.flatMap(Problem::metric));
    }

    private void bind(Yaml section, String type) {
        Map<String, TypedName> ends = Map.of("?w", TypedName.of("?w", type), "?v", TypedName.of("?v", type));
        bind(section, "position", value -> {
            Atom pattern = position(value, type);
            return vocabulary
                    .checkChange(pattern, ends)
                    .map(refusal(value))
                    .orElseGet(() -> world.withPosition(pattern));
        });
        bind(
                section,
                "connected",
                value -> vocabulary
                        .checkChange(Atom.of(value.name(), "?w", "?v"), ends)
                        .map(refusal(value))
                        .orElseGet(() -> world.withConnected(value.name())));
        bind(
                section,
                "distance",
                value -> vocabulary
                        .check(Fluent.of(value.name(), "?w", "?v"), ends)
                        .map(refusal(value))
                        .orElseGet(() -> world.withDistance(value.name())));
        bind(section, "battery", value -> {
            List<String> words = words(value, vocabulary.functions(), signature -> -1);
            Fluent charge = new Fluent(words.get(0), words.subList(1, words.size()));
            return vocabulary.check(charge, Map.of()).map(refusal(value)).orElseGet(() -> world.withBattery(charge));
        });
    }

    private void bind(Yaml section, String key, Function<Yaml, WorldFacts> binder) {
        section.find(key).ifPresent(value -> diagnostics.check(() -> world = binder.apply(value)));
    }

    private static Function<Vocabulary.Misfit, WorldFacts> refusal(Yaml value) {
        return misfit -> {
            throw value.position().error(misfit.message(), misfit.suggestion());
        };
    }

    private Atom position(Yaml value, String type) {
        List<String> words = words(
                value,
                vocabulary.predicates(),
                signature -> IntStream.range(0, signature.parameters().size())
                        .filter(i -> vocabulary
                                .types()
                                .fits(
                                        List.of(type),
                                        signature.parameters().get(i).types()))
                        .max()
                        .orElse(signature.parameters().size() - 1));
        if (vocabulary.predicates().containsKey(words.get(0))
                && words.stream().filter(word -> word.startsWith("?")).count() != 1) {
            throw value.position()
                    .error("a position has exactly one argument for the waypoint", "Write robot_at, or (at rb1 ?w).");
        }
        return new Atom(
                words.get(0),
                words.stream()
                        .skip(1)
                        .map(word -> word.startsWith("?") ? "?w" : word)
                        .toList());
    }

    /** The words of {@code (name args)}. A bare name gets the one object that fits each argument but the waypoint's. */
    private List<String> words(Yaml value, Map<String, Signature> known, ToIntFunction<Signature> waypointIndex) {
        String text = Names.fold(value.text().strip());
        if (text.startsWith("(") && text.endsWith(")")) {
            return List.of(text.substring(1, text.length() - 1).strip().split("\\s+", -1));
        }
        List<String> words = new ArrayList<>(List.of(value.name()));
        Signature signature = known.get(value.name());
        for (int i = 0; signature != null && i < signature.parameters().size(); i++) {
            List<String> wanted = signature.parameters().get(i).types();
            List<String> fitting = i == waypointIndex.applyAsInt(signature)
                    ? List.of("?w")
                    : vocabulary.objects().values().stream()
                            .filter(object -> vocabulary.types().fits(object.types(), wanted))
                            .map(TypedName::name)
                            .toList();
            if (fitting.size() != 1) {
                throw value.position()
                        .error(
                                "it is not clear which object is this robot in " + signature,
                                "Name it, as in (robot_at rb1 ?w) or (battery rb1).");
            }
            words.add(fitting.get(0));
        }
        return words;
    }
}
