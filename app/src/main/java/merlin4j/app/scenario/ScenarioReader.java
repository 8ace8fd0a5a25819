package merlin4j.app.scenario;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.app.ros.RosSettings;
import merlin4j.app.team.TeamSpec;
import merlin4j.app.voice.VoiceSettings;
import merlin4j.executive.States;
import merlin4j.executive.WorldFacts;
import merlin4j.input.Diagnostic;
import merlin4j.input.internal.Diagnostics;
import merlin4j.input.internal.Source;
import merlin4j.input.internal.Yaml;
import merlin4j.mission.internal.yaml.MissionFile;
import merlin4j.mission.internal.yaml.SceneReader;
import merlin4j.mission.internal.yaml.Surroundings;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.internal.ProfileReader;
import merlin4j.navigation.internal.SiteLayout;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Problem;
import merlin4j.pddl.internal.Bindings;
import merlin4j.pddl.internal.Vocabulary;
import merlin4j.speech.internal.grammar.Grammar;

/** Reads a mission file, handing each section to the module that understands it. */
public final class ScenarioReader {
    private ScenarioReader() {}

    /** Throws an {@link InputException} with everything that is wrong. */
    public static Scenario mission(Path path, RobotKind kind, Consumer<Diagnostic> warnings) {
        return mission(path, kind, Optional.empty(), warnings);
    }

    /** As above, with the ROS 2 settings that the profile of this member of its team gives. */
    public static Scenario mission(Path path, RobotKind kind, Optional<String> member, Consumer<Diagnostic> warnings) {
        return mission(Yaml.read(path), kind, member, warnings);
    }

    /** A robot with no world and no actions, which gets all that it knows from others. */
    public static Scenario bare(RobotKind kind) {
        return mission(Yaml.parse(new Source("server", "name: server")), kind, Optional.empty(), warning -> {});
    }

    private static Scenario mission(Yaml root, RobotKind kind, Optional<String> member, Consumer<Diagnostic> warnings) {
        Diagnostics diagnostics = new Diagnostics(warnings);
        Optional<Scenario> scenario = diagnostics.attempt(() -> read(root, kind, member, diagnostics));
        diagnostics.throwIfAny();
        return scenario.orElseThrow();
    }

    private static Scenario read(Yaml root, RobotKind kind, Optional<String> member, Diagnostics diagnostics) {
        diagnostics.check(() -> root.allow(
                keys(MissionFile.KEYS, "robot", "world", "simulation", "ros", "speech", "team", "tasks", "alliance")));
        RobotProfile profile = root.find("robot")
                .flatMap(robot -> diagnostics.attempt(() -> ProfileReader.read(robot)))
                .orElse(RobotProfile.RB1);
        Optional<Yaml> section = root.find("world");
        section.ifPresent(world -> diagnostics.check(
                () -> world.allow(keys(SceneReader.WORLD_KEYS, "map", "waypoints", "edges", "start", "chargers"))));
        Optional<SiteLayout> layout = section.map(world -> SiteLayout.read(world, profile, diagnostics));
        List<String> waypoints = layout.map(SiteLayout::names).orElse(List.of());
        Map<Path, Grammar> grammars = new HashMap<>();
        RosSettings ros = ros(root, member, diagnostics);
        Map<String, Surroundings.Verb> verbs = new TreeMap<>(ros.verbs());
        AtomicBoolean steered = new AtomicBoolean();
        verbs.putAll(SteeringSteps.verbs(() -> steered.set(true)));
        if (root.find("team").isPresent()) {
            verbs.put("task", TeamSpec::taskStep);
        } else {
            Stream.of("tasks", "alliance")
                    .flatMap(key -> root.find(key).stream())
                    .forEach(value -> diagnostics.add(value.error("this needs a 'team'")));
        }
        MissionFile file = MissionFile.read(
                root,
                new Surroundings(
                        waypoints,
                        (grammar, vocabulary) ->
                                checkTypes(grammars.computeIfAbsent(grammar, Grammar::read), vocabulary),
                        verbs,
                        ros.performed(),
                        kind == RobotKind.SIM),
                diagnostics);
        ros.check(file, diagnostics);
        Optional<Scenario.World> world = layout.map(site -> new Scenario.World(
                site,
                start(section.orElseThrow(), file, waypoints, diagnostics),
                diagnostics.each(section.orElseThrow().items("chargers"), name -> SiteLayout.waypoint(name, waypoints)),
                steered.get()));
        Script script = root.find("simulation")
                .flatMap(simulation -> diagnostics.attempt(() ->
                        Script.read(simulation, file, layout, root.find("team").isPresent(), diagnostics)))
                .orElse(Script.NONE);
        return new Scenario(
                file,
                world,
                grammars,
                script,
                kind,
                ros,
                VoiceSettings.read(root, grammars, diagnostics),
                root.find("team").map(team -> TeamSpec.read(root, file, world, diagnostics)),
                root.position());
    }

    /** Every member's settings are checked, whichever is asked for. */
    private static RosSettings ros(Yaml root, Optional<String> member, Diagnostics diagnostics) {
        Map<String, RosSettings> members = new HashMap<>();
        root.find("team")
                .flatMap(team -> diagnostics.attempt(() -> TeamSpec.profiles(team)))
                .orElse(Map.of())
                .forEach((name, profile) ->
                        members.put(name, RosSettings.read(root, Optional.of(profile), diagnostics)));
        return member.map(members::get).orElseGet(() -> RosSettings.read(root, root.find("robot"), diagnostics));
    }

    private static String[] keys(List<String> some, String... more) {
        return Stream.concat(some.stream(), Stream.of(more)).toArray(String[]::new);
    }

    private static void checkTypes(Grammar grammar, Vocabulary vocabulary) {
        grammar.types().forEach((type, place) -> {
            if (!vocabulary.types().names().contains(type)) {
                throw place.unknown("type", type, vocabulary.types().names());
            }
        });
    }

    /** As given; else where the facts put the robot; else the first waypoint. */
    private static String start(Yaml world, MissionFile file, List<String> waypoints, Diagnostics diagnostics) {
        Optional<String> stated = file.world().position().stream()
                .flatMap(pattern -> waypoints.stream()
                        .filter(name -> file.problem()
                                .facts()
                                .contains(Bindings.NONE.with("?w", name).apply(pattern))))
                .findFirst();
        Optional<String> given =
                world.find("start").flatMap(name -> diagnostics.attempt(() -> SiteLayout.waypoint(name, waypoints)));
        if (given.isPresent() && stated.isPresent() && !given.equals(stated)) {
            diagnostics.warn(
                    world.get("start").position(),
                    "the facts put the robot at " + stated.get() + ", but it starts at " + given.get(),
                    "");
        }
        return given.or(() -> stated).orElse(waypoints.get(0));
    }

    /** A PDDL task as a mission with one goal, whose actions simply take their durations. */
    public static Scenario pair(Path domainFile, Path problemFile, Consumer<Diagnostic> warnings) {
        PddlReader reader = new PddlReader(warnings);
        Domain domain = reader.readDomain(domainFile);
        Problem problem = reader.readProblem(problemFile, domain);
        MissionFile file = MissionFile.of(
                domain,
                problem,
                WorldFacts.waypointsAs("wp"),
                Map.of(),
                Optional.of(States.fromSkill(context -> context.achieve(problem.goal()))));
        return Scenario.of(file, Optional.empty());
    }
}
