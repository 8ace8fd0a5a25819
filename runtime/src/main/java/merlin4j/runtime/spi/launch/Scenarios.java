package merlin4j.runtime.spi.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.WorldFacts;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Assignment;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.Site;
import merlin4j.navigation.spi.ProfileReader;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Problem;
import merlin4j.pddl.spi.MissingValues;
import merlin4j.runtime.internal.load.Extensions;
import merlin4j.runtime.internal.load.MissionSchema;
import merlin4j.runtime.internal.load.ScenarioReader;
import merlin4j.runtime.spi.MissionText;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Settings;
import merlin4j.runtime.spi.Shift;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.World;
import merlin4j.runtime.spi.team.TeamSpec;

/** Where scenarios come from. Each method that reads throws an {@link InputException} with everything that is wrong. */
public final class Scenarios {
    private Scenarios() {}

    public static Scenario read(Path file, Target target, Consumer<Diagnostic> warnings) {
        return read(file, target, Optional.empty(), warnings);
    }

    /** As above, for one member of the file's team. */
    public static Scenario read(Path file, Target target, Optional<String> member, Consumer<Diagnostic> warnings) {
        return read(MissionText.read(file), target, member, warnings);
    }

    /** As above, for a file that may have been changed since it was read. */
    public static Scenario read(
            MissionText text, Target target, Optional<String> member, Consumer<Diagnostic> warnings) {
        Scenario scenario = ScenarioReader.read(text.root(), target, member, warnings);
        return scenario.with(scenario.settings().with(text));
    }

    /** A robot with no world and no actions, which gets all that it knows from others. */
    public static Scenario bare(Target target, List<Assignment> changes) {
        Yaml root = new MissionText(Yaml.parse(new Source("server", "name: server")), List.of())
                .with(changes)
                .root();
        return ScenarioReader.read(root, target, Optional.empty(), warning -> {});
    }

    /** A PDDL task as a mission with one goal, whose actions simply take their durations. */
    public static Scenario ofPddl(Path domainFile, Path problemFile, Consumer<Diagnostic> warnings) {
        PddlReader reader = new PddlReader(warnings);
        Domain domain = reader.readDomain(domainFile);
        Problem problem = reader.readProblem(problemFile, domain);
        State mission = States.fromSkill(context -> context.achieve(problem.goal()));
        return of(
                MissionDefinition.of(domain, problem, WorldFacts.waypointsAs("wp"), Map.of(), Optional.of(mission)),
                Optional.empty());
    }

    /** A simulated scenario that comes from no mission file. */
    public static Scenario of(MissionDefinition definition, Optional<World> world) {
        return new Scenario(
                definition,
                world,
                Map.of(),
                Target.SIMULATION,
                Optional.empty(),
                Settings.NONE,
                Extensions.installed().all(),
                new Source(definition.name(), "").at(0));
    }

    /** Throws an {@link InputException} if the file only describes a robot, for a server. */
    public static void requireWork(Scenario scenario) {
        if (scenario.definition().mission().isEmpty()
                && TeamSpec.of(scenario).isEmpty()
                && Shift.end(scenario).isEmpty()) {
            throw scenario.origin()
                    .error("there is nothing to run", "Add 'mission:' with a list of steps, or a 'schedule'.");
        }
    }

    /** The JSON Schema of mission files, with the keys of every extension that is installed. */
    public static String schema() {
        return MissionSchema.write(Extensions.installed());
    }

    /** Checks a file of any kind that is YAML: a map, waypoints, a profile or a mission. Returns what it holds. */
    public static String check(Path file, Yaml root, Target target, Consumer<Diagnostic> warnings) {
        if (root.find("image").isPresent()) {
            OccupancyMap map = OccupancyMap.read(file, warnings);
            return "a map of " + map.width() + " by " + map.height() + " cells";
        } else if (SiteLayout.listsWaypoints(root)) {
            return Site.readWaypoints(file).size() + " waypoints";
        } else if (Stream.of("base", "radius", "speed")
                .anyMatch(key -> root.find(key).isPresent())) {
            return "a robot of radius "
                    + Quantities.format(ProfileReader.readDocument(
                                    root, Extensions.installed().profileKeys())
                            .radius()) + " m";
        }
        MissionDefinition mission =
                ScenarioReader.read(root, target, Optional.empty(), warnings).definition();
        Set<String> sensed = Stream.concat(
                        mission.world().distance().stream(), mission.world().battery().map(Fluent::function).stream())
                .collect(Collectors.toSet());
        MissingValues.warnings(file, mission.domain(), mission.problem(), sensed)
                .forEach(warnings);
        return "the mission '" + mission.name() + "'";
    }
}
