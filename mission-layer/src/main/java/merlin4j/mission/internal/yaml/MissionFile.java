package merlin4j.mission.internal.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.WorldFacts;
import merlin4j.input.internal.Diagnostics;
import merlin4j.input.internal.Position;
import merlin4j.input.internal.Yaml;
import merlin4j.mission.Reaction;
import merlin4j.pddl.Action;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Problem;
import merlin4j.pddl.internal.Vocabulary;
import merlin4j.pddl.internal.read.Fragments;
import merlin4j.planning.ExecutionLimits;

/**
 * The part of a mission file that does not depend on which robot runs it, read and cross-checked.
 *
 * @param problem the objects, waypoints among them, and the facts at the start
 * @param values the names that the file puts on the blackboard
 * @param mission empty if the file only describes a robot, for a server
 */
public record MissionFile(
        Domain domain,
        Problem problem,
        WorldFacts world,
        Map<String, State> bodies,
        Map<String, String> blackboard,
        Set<String> values,
        TreeShelf trees,
        ExecutionLimits limits,
        Optional<State> mission,
        List<Reaction> reactions,
        String name) {
    private static final int VERSION = 1;

    /** The keys that this class reads, at the top of the file. */
    public static final List<String> KEYS = List.of(
            "version",
            "name",
            "domain",
            "problem",
            "objects",
            "facts",
            "actions",
            "mission",
            "reactions",
            "execution",
            "blackboard",
            "classpath",
            "leaves");

    /** Notes what is wrong in {@code diagnostics}; throws only when the rest cannot be checked. */
    public static MissionFile read(Yaml root, Surroundings surroundings, Diagnostics diagnostics) {
        root.find("version").filter(version -> version.number() != VERSION).ifPresent(version -> {
            throw version.error("this merlin4j reads mission files of version " + VERSION + ", not " + version.text());
        });
        SceneReader scene = new SceneReader(root, surroundings.waypoints(), diagnostics);
        Map<String, String> blackboard = new LinkedHashMap<>();
        root.find("blackboard")
                .ifPresent(values -> diagnostics.check(() -> values.fields()
                        .forEach(field ->
                                blackboard.put(field.key().name(), field.value().text()))));
        BodyReader reader = BodyReader.of(root, scene.vocabulary(), blackboard.keySet(), surroundings, diagnostics);
        reader.trees().define(root.find("leaves").map(Yaml::fields).orElse(List.of()), reader);
        Optional<State> goal = Optional.of(scene.problem().goal())
                .filter(given -> root.find("problem").isPresent() && !given.equals(new And(List.of())))
                .map(given -> States.achieve(given.toString()));
        return new MissionFile(
                scene.domain(),
                scene.problem(),
                scene.world(),
                bodies(root, scene.domain(), reader, surroundings, diagnostics),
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
            Yaml root, Domain domain, BodyReader reader, Surroundings surroundings, Diagnostics diagnostics) {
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
                        !bodies.containsKey(name) && !surroundings.performed().contains(name))
                .toList();
        if (!without.isEmpty()) {
            Position place = root.find("actions")
                    .or(() -> root.find("domain"))
                    .orElse(root)
                    .position();
            String message = "no body for " + (without.size() == 1 ? "the action " : "the actions ")
                    + String.join(", ", without);
            if (surroundings.simulated()) {
                diagnostics.warn(place, message, "In simulation such an action only takes its PDDL duration.");
            } else {
                diagnostics.add(
                        place.error(message, "On a real robot, every action needs a body or a node that performs it."));
            }
        }
        return bodies;
    }

    private static Reaction reaction(Yaml item, BodyReader reader) {
        item.allow("when", "priority", "do");
        State body = reader.body(item.get("do"));
        new Fragments(reader.vocabulary()).condition(item.get("when").excerpt());
        int priority = item.find("priority").map(Yaml::count).orElse(1);
        if (priority == 0) {
            throw item.get("priority").error("a reaction must outrank the mission, whose priority is 0");
        }
        return new Reaction(item.get("when").text(), priority, body);
    }

    private static ExecutionLimits limits(Yaml section) {
        section.allow("attempts", "back_off", "watchdog", "planning_timeout");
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

    /** One that is made in code, named as its problem is. */
    public static MissionFile of(
            Domain domain, Problem problem, WorldFacts world, Map<String, State> bodies, Optional<State> mission) {
        return new MissionFile(
                domain,
                problem,
                world,
                bodies,
                Map.of(),
                Set.of(),
                new TreeShelf(),
                ExecutionLimits.DEFAULT,
                mission,
                List.of(),
                problem.name());
    }

    /** For a robot that has only some of the actions. */
    public MissionFile keeping(Predicate<String> action) {
        Map<String, State> kept = new LinkedHashMap<>(bodies);
        kept.keySet().removeIf(action.negate());
        return new MissionFile(
                domain.withActions(domain.actions().stream()
                        .filter(one -> action.test(one.name()))
                        .toList()),
                problem,
                world,
                kept,
                blackboard,
                values,
                trees,
                limits,
                mission,
                reactions,
                name);
    }

    /** With its objects, but none of its facts and values. */
    public MissionFile withoutFacts() {
        return new MissionFile(
                domain,
                new Problem(
                        problem.name(),
                        problem.domain(),
                        problem.objects(),
                        Set.of(),
                        Map.of(),
                        problem.timedLiterals(),
                        problem.goal(),
                        problem.metric()),
                world,
                bodies,
                blackboard,
                values,
                trees,
                limits,
                mission,
                reactions,
                name);
    }

    public Vocabulary vocabulary() {
        return Vocabulary.of(domain, problem.objects());
    }
}
