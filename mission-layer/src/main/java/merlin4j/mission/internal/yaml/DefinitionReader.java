package merlin4j.mission.internal.yaml;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.mapOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.input.spi.Diagnostics;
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
import merlin4j.pddl.spi.Fragments;
import merlin4j.planning.ExecutionLimits;

/** Reads the part of a mission file that does not depend on which robot runs it. */
public final class DefinitionReader {
    private static final int VERSION = 1;
    private static final Section REACTION = Section.named("reaction")
            .required("when", TEXT)
            .key("priority", NUMBER)
            .required("do", StepKeys.BODY);
    private static final Section EXECUTION = Section.named("execution")
            .key("attempts", NUMBER)
            .keys(DURATION, "back_off", "watchdog", "planning_timeout");

    public static final Section KEYS = Section.EMPTY
            .key("version", new Shape.Version(VERSION))
            .key("name", TEXT)
            .and(SceneReader.KEYS)
            .keys(mapOf(StepKeys.BODY), "actions", "leaves")
            .key("mission", StepKeys.BODY)
            .key("reactions", oneOrMore(REACTION))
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
        BodyReader reader = BodyReader.of(root, scene.vocabulary(), blackboard.keySet(), context, diagnostics);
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
                        .orElse("mission"));
    }

    private static Map<String, State> bodies(
            Yaml root, Domain domain, BodyReader reader, ReaderContext context, Diagnostics diagnostics) {
        List<String> names = domain.actions().stream().map(Action::name).toList();
        Map<String, State> bodies = new LinkedHashMap<>();
        diagnostics.each(root.find("actions").map(Yaml::fields).orElse(List.of()), field -> {
            Action action = domain.action(field.key().name())
                    .orElseThrow(() ->
                            field.key().position().unknown("action", field.key().name(), names));
            return bodies.put(action.name(), reader.inside(action).body(field.value()));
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
        State body = reader.body(item.get("do"));
        new Fragments(reader.vocabulary()).condition(item.get("when").excerpt());
        int priority = item.find("priority").map(Yaml::count).orElse(1);
        if (priority == 0) {
            throw item.get("priority").error("a reaction must outrank the mission, whose priority is 0");
        }
        return new Reaction(item.get("when").text(), priority, body);
    }

    private static ExecutionLimits limits(Yaml section) {
        section.allow(EXECUTION);
        ExecutionLimits usual = ExecutionLimits.DEFAULT;
        try {
            return new ExecutionLimits(
                    section.find("attempts").map(Yaml::count).orElse(usual.attempts()),
                    section.find("back_off").map(Yaml::duration).orElse(usual.backOff()),
                    section.find("watchdog").map(Yaml::duration).orElse(usual.watchdog()),
                    section.find("planning_timeout").map(Yaml::duration).orElse(usual.planningTimeout()));
        } catch (IllegalArgumentException e) {
            throw section.error(String.valueOf(e.getMessage()));
        }
    }
}
