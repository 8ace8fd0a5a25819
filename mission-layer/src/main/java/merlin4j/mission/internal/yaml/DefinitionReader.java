package merlin4j.mission.internal.yaml;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.FLAG;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;
import static merlin4j.input.spi.Shape.mapOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.Query;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Shape;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.Reaction;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.ReaderContext;
import merlin4j.pddl.Action;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Domain;
import merlin4j.planning.ExecutionLimits;
import merlin4j.planning.Overlapping;

/** Reads the part of a mission file that does not depend on which robot runs it. */
public final class DefinitionReader {
    private static final int VERSION = 1;
    private static final Section REACTION = Section.named("reaction")
            .required("when", TEXT)
            .key("name", TEXT)
            .key("priority", NUMBER)
            .required("do", StepKeys.BODY)
            .key("within", DURATION, "After this long the duty is missed.")
            .key("otherwise", StepKeys.BODY, "Runs when the duty is missed.");
    private static final Section EXECUTION = Section.named("execution")
            .key("attempts", NUMBER)
            .keys(DURATION, "back_off", "watchdog", "planning_timeout")
            .key("overlap", anyOf(FLAG, TEXT), "Whether steps run at once: true, false, or planned (the default).");

    public static final Section KEYS = Section.EMPTY
            .key("version", new Shape.Version(VERSION))
            .key("name", TEXT)
            .and(SceneReader.KEYS)
            .keys(mapOf(StepKeys.BODY), "actions", "leaves")
            .key("mission", StepKeys.BODY)
            .key("reactions", oneOrMore(REACTION))
            .and(ScheduleReader.KEYS)
            .key("execution", EXECUTION)
            .key("blackboard", mapOf(TEXT));

    private DefinitionReader() {}

    public static MissionDefinition read(Yaml root, ReaderContext context, Diagnostics diagnostics) {
        root.find("version").filter(version -> version.number() != VERSION).ifPresent(version -> {
            throw version.error("this merlin4j reads mission files of version " + VERSION + ", not " + version.text());
        });
        SceneReader scene = new SceneReader(root, context.waypoints(), diagnostics);
        Map<String, String> blackboard = new LinkedHashMap<>();
        root.find("blackboard")
                .ifPresent(values -> diagnostics.check(() -> values.fields()
                        .forEach(field ->
                                blackboard.put(field.key().name(), field.value().text()))));
        UnplacedWaypoints unplaced = UnplacedWaypoints.of(scene.vocabulary(), scene.world(), context.waypoints());
        root.find("problem")
                .filter(any -> root.find("mission").isEmpty())
                .ifPresent(file -> diagnostics.check(
                        () -> unplaced.check(scene.problem().goal().toString(), file.position())));
        BodyReader reader =
                BodyReader.of(root, scene.vocabulary(), blackboard.keySet(), context, unplaced, diagnostics);
        reader.trees().define(root.find("leaves").map(Yaml::fields).orElse(List.of()), reader);
        Optional<State> goal = Optional.of(scene.problem().goal())
                .filter(given -> root.find("problem").isPresent() && !given.equals(new And(List.of())))
                .map(given -> States.achieve(given.toString()));
        return new MissionDefinition(
                scene.domain(),
                scene.problem(),
                scene.world(),
                bodies(root, scene.domain(), reader, context, diagnostics),
                blackboard,
                reader.values(),
                reader.trees(),
                root.find("execution")
                        .flatMap(limits -> diagnostics.attempt(() -> limits(limits)))
                        .orElse(ExecutionLimits.DEFAULT),
                root.find("mission").map(reader::body).or(() -> goal),
                diagnostics.each(root.items("reactions"), item -> reaction(item, reader)),
                root.find("name")
                        .flatMap(name -> diagnostics.attempt(name::text))
                        .orElse("mission"),
                ScheduleReader.read(root, reader),
                (body, parameters) -> reader.inside(reader.owner(), parameters).body(body));
    }

    private static Map<String, State> bodies(
            Yaml root, Domain domain, BodyReader reader, ReaderContext context, Diagnostics diagnostics) {
        List<String> names = domain.actions().stream().map(Action::name).toList();
        Map<String, State> bodies = new LinkedHashMap<>();
        diagnostics.each(root.find("actions").map(Yaml::fields).orElse(List.of()), field -> {
            Action action = domain.action(field.key().name())
                    .orElseThrow(() ->
                            field.key().position().unknown("action", field.key().name(), names));
            BodyReader inner = reader.inside(action);
            return bodies.put(action.name(), inner.traits().of(inner.body(field.value()), field.value(), action));
        });
        List<String> without = names.stream()
                .filter(name ->
                        !bodies.containsKey(name) && !context.performed().contains(name))
                .toList();
        if (!without.isEmpty()) {
            Position place = root.find("actions")
                    .or(() -> root.find("domain"))
                    .orElse(root)
                    .position();
            String message = "no body for " + (without.size() == 1 ? "the action " : "the actions ")
                    + String.join(", ", without);
            if (context.simulated()) {
                diagnostics.warn(place, message, "In simulation such an action only takes its PDDL duration.");
            } else {
                diagnostics.add(
                        place.error(message, "On a real robot, every action needs a body or a node that performs it."));
            }
        }
        return bodies;
    }

    private static Reaction reaction(Yaml item, BodyReader reader) {
        item.allow(REACTION);
        Optional<Query> when =
                reader.diagnostics().attempt(() -> Query.read(item.get("when").excerpt(), reader.vocabulary()));
        BodyReader inner =
                reader.inside(reader.owner(), when.map(Query::variables).orElse(List.of()));
        State body = Outlines.read(item.get("do"), inner);
        Optional<Duration> within = within(item);
        if (within.isEmpty() && item.find("otherwise").isPresent()) {
            throw item.get("otherwise").error("'otherwise' runs when a duty is missed, so it needs 'within'");
        }
        int priority = item.find("priority").map(Yaml::count).orElse(1);
        if (priority == 0) {
            throw item.get("priority").error("a reaction must outrank the mission, whose priority is 0");
        }
        return new Reaction(
                item.get("when").text(),
                priority,
                body,
                item.find("name").orElse(item.get("when")).text(),
                within,
                item.find("otherwise").map(inner::body));
    }

    static Optional<Duration> within(Yaml duty) {
        Optional<Duration> within = duty.find("within").map(Yaml::duration);
        if (within.filter(Duration::isZero).isPresent()) {
            throw duty.get("within").error("no duty can be done in no time");
        }
        return within;
    }

    private static ExecutionLimits limits(Yaml section) {
        section.allow(EXECUTION);
        ExecutionLimits usual = ExecutionLimits.DEFAULT;
        try {
            return new ExecutionLimits(
                    section.find("attempts").map(Yaml::count).orElse(usual.attempts()),
                    section.find("back_off").map(Yaml::duration).orElse(usual.backOff()),
                    section.find("watchdog").map(Yaml::duration).orElse(usual.watchdog()),
                    section.find("planning_timeout").map(Yaml::duration).orElse(usual.planningTimeout()),
                    section.find("overlap").map(DefinitionReader::overlap).orElse(usual.overlap()));
        } catch (IllegalArgumentException e) {
            throw section.error(String.valueOf(e.getMessage()));
        }
    }

    private static Overlapping overlap(Yaml value) {
        return switch (Names.fold(value.text().strip())) {
            case "planned" -> Overlapping.AS_PLANNED;
            case "true", "yes", "1", "always" -> Overlapping.WHERE_POSSIBLE;
            case "false", "no", "0", "never" -> Overlapping.NEVER;
            default -> throw value.error("expected true, false or planned, found '" + value.text() + "'");
        };
    }
}
