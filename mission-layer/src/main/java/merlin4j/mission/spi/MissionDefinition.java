package merlin4j.mission.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import merlin4j.executive.State;
import merlin4j.executive.WorldFacts;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.Reaction;
import merlin4j.mission.internal.yaml.DefinitionReader;
import merlin4j.mission.internal.yaml.MissionTrees;
import merlin4j.mission.spi.schedule.Schedule;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Problem;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.planning.ExecutionLimits;

/**
 * The part of a mission file that does not depend on which robot runs it, read and cross-checked.
 *
 * @param problem the objects, waypoints among them, and the facts at the start
 * @param values the names that the file puts on the blackboard
 * @param mission empty if the file only describes a robot, or has a schedule
 * @param bodyReader reads a body elsewhere in the file that has these parameters
 */
public record MissionDefinition(
        Domain domain,
        Problem problem,
        WorldFacts world,
        Map<String, State> bodies,
        Map<String, String> blackboard,
        Set<String> values,
        TreeLibrary trees,
        ExecutionLimits limits,
        Optional<State> mission,
        List<Reaction> reactions,
        String name,
        Schedule schedule,
        BiFunction<Yaml, List<TypedName>, State> bodyReader) {

    /** Notes what is wrong in {@code diagnostics}; throws only when the rest cannot be checked. */
    public static MissionDefinition read(Yaml root, ReaderContext context, Diagnostics diagnostics) {
        return DefinitionReader.read(root, context, diagnostics);
    }

    /** One that is made in code, named as its problem is. */
    public static MissionDefinition of(
            Domain domain, Problem problem, WorldFacts world, Map<String, State> bodies, Optional<State> mission) {
        return new MissionDefinition(
                domain,
                problem,
                world,
                bodies,
                Map.of(),
                Set.of(),
                new MissionTrees(),
                ExecutionLimits.DEFAULT,
                mission,
                List.of(),
                problem.name(),
                Schedule.none(),
                (body, parameters) -> {
                    throw body.error("there is no mission file");
                });
    }

    /** For a robot that has only some of the actions. */
    public MissionDefinition keeping(Predicate<String> action) {
        Map<String, State> kept = new LinkedHashMap<>(bodies);
        kept.keySet().removeIf(action.negate());
        return new MissionDefinition(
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
                name,
                schedule,
                bodyReader);
    }

    /** With these changes to its facts and values. */
    public MissionDefinition startingFrom(Delta changes) {
        return new MissionDefinition(
                domain,
                changes.applyTo(problem),
                world,
                bodies,
                blackboard,
                values,
                trees,
                limits,
                mission,
                reactions,
                name,
                schedule,
                bodyReader);
    }

    public MissionDefinition withoutMission() {
        return with(Optional.empty(), schedule);
    }

    public MissionDefinition withoutJobs() {
        return with(mission, new Schedule(schedule.zone(), List.of(), schedule.hours()));
    }

    /** With its mission, if it has one, inside another state. */
    public MissionDefinition wrappingMission(UnaryOperator<State> wrapper) {
        return with(mission.map(wrapper), schedule);
    }

    private MissionDefinition with(Optional<State> otherMission, Schedule otherSchedule) {
        return new MissionDefinition(
                domain,
                problem,
                world,
                bodies,
                blackboard,
                values,
                trees,
                limits,
                otherMission,
                reactions,
                name,
                otherSchedule,
                bodyReader);
    }

    public Vocabulary vocabulary() {
        return Vocabulary.of(domain, problem.objects());
    }
}
