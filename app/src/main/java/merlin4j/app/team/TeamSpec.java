package merlin4j.app.team;

import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import merlin4j.app.scenario.Scenario;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.internal.Template;
import merlin4j.input.internal.Diagnostics;
import merlin4j.input.internal.Yaml;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.internal.FactChanges;
import merlin4j.mission.internal.team.Alliance;
import merlin4j.mission.internal.team.Member;
import merlin4j.mission.internal.team.TeamTask;
import merlin4j.mission.internal.yaml.BodyReader;
import merlin4j.mission.internal.yaml.MissionFile;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Site;
import merlin4j.navigation.internal.ProfileReader;
import merlin4j.navigation.internal.SiteLayout;
import merlin4j.pddl.Action;
import merlin4j.pddl.internal.read.Fragments;

/** The {@code team}, {@code tasks} and {@code alliance} of a mission file, and what its simulation does to the team. */
public record TeamSpec(
        List<RobotSpec> robots,
        List<TeamTask> tasks,
        Alliance alliance,
        Set<String> own,
        double loss,
        Duration delay,
        List<Turn> turns) {
    /** The keys of a simulation's event that belong to the team. */
    public static final List<String> EVENT_KEYS = List.of("kill", "join", "partition", "heal");

    private static final Duration USUAL_DELAY = Duration.ofMillis(20);

    /** One robot; without {@code actions} it has all of the domain's. */
    public record RobotSpec(
            String name, Optional<Scenario.World> world, Optional<Set<String>> actions, List<Change> facts) {
        /** What this robot is given of the team's scenario. */
        Scenario partOf(Scenario whole) {
            return whole.with(
                    whole.file()
                            .keeping(action ->
                                    actions.map(own -> own.contains(action)).orElse(true)),
                    world);
        }
    }

    /** At a time, {@code verb} is done to these groups of robots. */
    public record Turn(Duration at, String verb, List<List<String>> groups) {}

    /** The step that opens a task for the team. */
    public static State taskStep(Yaml value, BodyReader reader) {
        Yaml goal = value.isMap() ? value.allow("goal", "own").get("goal") : value;
        boolean own = value.isMap() && value.find("own").map(Yaml::flag).orElse(false);
        Template text = new Template(reader.pddl(goal.excerpt(), Fragments::condition));
        return States.of(context -> context.blackboard()
                .get(Member.KEY)
                .add(text.asPddl(context, Fragments::condition).toString(), own));
    }

    /** A robot as it is listed: by a name alone, by a map with a name, or under its name as a key. */
    private record Listed(Supplier<Yaml> name, Optional<Yaml> details) {}

    private static List<Listed> listed(Yaml team) {
        return team.isList()
                ? team.list().stream()
                        .map(item -> item.isMap()
                                ? new Listed(() -> item.get("name"), Optional.of(item))
                                : new Listed(() -> item, Optional.empty()))
                        .toList()
                : team.fields().stream()
                        .map(field -> new Listed(field::key, Optional.of(field.value())))
                        .toList();
    }

    /** The {@code robot} of each member that has one, by the member's name. */
    public static Map<String, Yaml> profiles(Yaml team) {
        Map<String, Yaml> profiles = new LinkedHashMap<>();
        listed(team)
                .forEach(member -> member.details()
                        .flatMap(details -> details.find("robot"))
                        .ifPresent(profile -> profiles.put(member.name().get().name(), profile)));
        return profiles;
    }

    public static TeamSpec read(Yaml root, MissionFile file, Optional<Scenario.World> world, Diagnostics diagnostics) {
        root.find("mission")
                .ifPresent(body -> diagnostics.add(body.error("a team works on 'tasks', and has no 'mission'")));
        Yaml team = root.get("team");
        Map<RobotProfile, SiteLayout> layouts = new HashMap<>();
        world.ifPresent(site -> layouts.put(site.layout().profile(), site.layout()));
        List<Listed> members = listed(team);
        List<RobotSpec> robots =
                diagnostics.each(members, member -> robot(member.name().get(), member.details(), file, world, layouts));
        List<String> names = robots.stream().map(RobotSpec::name).toList();
        if (Set.copyOf(names).size() < names.size() || members.isEmpty()) {
            throw team.error("a team has at least one robot, and each has a name of its own");
        }
        List<Yaml> items = root.items("tasks");
        Set<String> ids = new HashSet<>();
        List<TeamTask> tasks = diagnostics.each(items, item -> task(item, "t" + (ids.size() + 1), ids, file));
        Optional<Yaml> alliance = root.find("alliance");
        Set<String> known = new HashSet<>(file.vocabulary().predicates().keySet());
        known.addAll(file.vocabulary().functions().keySet());
        Optional<Yaml> radio = root.find("simulation")
                .flatMap(simulation -> simulation.find("radio"))
                .map(given -> given.allow("loss", "delay"));
        return new TeamSpec(
                robots,
                tasks,
                alliance.map(TeamSpec::alliance).orElse(Alliance.DEFAULT),
                Set.copyOf(diagnostics.each(
                        alliance.map(given -> given.items("own")).orElse(List.of()),
                        name -> among(name, "predicate or function", known))),
                radio.flatMap(given -> given.find("loss"))
                        .map(loss -> loss.numberBetween(0, 1))
                        .orElse(0.0),
                radio.flatMap(given -> given.find("delay")).map(Yaml::duration).orElse(USUAL_DELAY),
                diagnostics
                        .each(
                                root.find("simulation")
                                        .map(simulation -> simulation.items("events"))
                                        .orElse(List.of()),
                                event -> turns(event, names))
                        .stream()
                        .flatMap(List::stream)
                        .toList());
    }

    private static String among(Yaml name, String kind, Collection<String> known) {
        if (!known.contains(name.name())) {
            throw name.position().unknown(kind, name.name(), known);
        }
        return name.name();
    }

    private static RobotSpec robot(
            Yaml name,
            Optional<Yaml> details,
            MissionFile file,
            Optional<Scenario.World> world,
            Map<RobotProfile, SiteLayout> layouts) {
        details.ifPresent(given -> given.allow("name", "robot", "start", "actions", "facts"));
        Function<String, Optional<Yaml>> detail = key -> details.flatMap(given -> given.find(key));
        Optional<Scenario.World> own = world.map(shared -> {
            SiteLayout layout = layouts.computeIfAbsent(
                    detail.apply("robot")
                            .map(ProfileReader::read)
                            .orElse(shared.layout().profile()),
                    profile -> fitting(shared.layout().site(), profile, name));
            return new Scenario.World(
                    layout,
                    detail.apply("start")
                            .map(start -> SiteLayout.waypoint(start, layout.names()))
                            .orElse(shared.start()),
                    shared.chargers(),
                    shared.steered());
        });
        List<String> actions =
                file.domain().actions().stream().map(Action::name).toList();
        return new RobotSpec(
                name.name(),
                own,
                detail.apply("actions")
                        .map(list -> list.oneOrMore().stream()
                                .map(action -> among(action, "action", actions))
                                .collect(Collectors.toSet())),
                detail.apply("facts").map(Yaml::oneOrMore).orElse(List.of()).stream()
                        .map(fact -> FactChanges.of(new Fragments(file.vocabulary()).fact(fact.excerpt()), true))
                        .toList());
    }

    private static SiteLayout fitting(Site site, RobotProfile profile, Yaml robot) {
        SiteLayout layout = SiteLayout.of(site, profile);
        try {
            layout.graph();
        } catch (IllegalArgumentException e) {
            throw robot.error("for " + robot.name() + ", " + e.getMessage());
        }
        return layout;
    }

    private static TeamTask task(Yaml item, String otherwise, Set<String> ids, MissionFile file) {
        Optional<Yaml> details =
                Optional.of(item).filter(Yaml::isMap).map(given -> given.allow("name", "goal", "at", "when"));
        Function<Yaml, String> condition = text ->
                new Fragments(file.vocabulary()).condition(text.excerpt()).toString();
        String id = details.flatMap(given -> given.find("name")).map(Yaml::name).orElse(otherwise);
        if (!ids.add(id)) {
            throw item.error("another task is named '" + id + "'");
        }
        return new TeamTask(
                id,
                condition.apply(details.map(given -> given.get("goal")).orElse(item)),
                details.flatMap(given -> given.find("at"))
                        .map(time -> time.duration().toNanos() / 1e9)
                        .orElse(0.0),
                details.flatMap(given -> given.find("when")).map(condition).orElse(""),
                "");
    }

    private static Alliance alliance(Yaml given) {
        given.allow(
                "threshold",
                "period",
                "fast",
                "slow",
                "cost_scale",
                "broadcast",
                "memory",
                "patience",
                "yield_after",
                "give_up_after",
                "settle",
                "horizon",
                "own");
        BiFunction<String, Double, Double> number = (key, usual) -> given.find(key)
                .map(value -> value.numberBetween(key.equals("slow") ? 0 : 1e-6, 1e9))
                .orElse(usual);
        BiFunction<String, Double, Double> time = (key, usual) -> given.find(key)
                .map(value -> {
                    if (value.duration().toMillis() < 1) {
                        throw value.error("this must be at least 1ms");
                    }
                    return value.duration().toNanos() / 1e9;
                })
                .orElse(usual);
        Alliance usual = Alliance.DEFAULT;
        return new Alliance(
                number.apply("threshold", usual.threshold()),
                time.apply("period", usual.period()),
                number.apply("fast", usual.fast()),
                number.apply("slow", usual.slow()),
                number.apply("cost_scale", usual.costScale()),
                time.apply("broadcast", usual.broadcast()),
                time.apply("memory", usual.memory()),
                time.apply("patience", usual.patience()),
                time.apply("yield_after", usual.yieldAfter()),
                time.apply("give_up_after", usual.giveUpAfter()),
                time.apply("settle", usual.settle()),
                given.find("horizon")
                        .map(count -> (int) count.numberBetween(1, 10_000))
                        .orElse(usual.horizon()));
    }

    private static List<Turn> turns(Yaml event, List<String> robots) {
        return event.fields().stream()
                .filter(field -> EVENT_KEYS.contains(field.key().name()))
                .map(field -> {
                    String verb = field.key().name();
                    List<Yaml> groups = verb.equals("heal")
                            ? List.of()
                            : verb.equals("partition") ? field.value().list() : List.of(field.value());
                    return new Turn(
                            event.get("at").duration(),
                            verb,
                            groups.stream()
                                    .map(group -> group.oneOrMore().stream()
                                            .map(name -> among(name, "robot", robots))
                                            .toList())
                                    .toList());
                })
                .toList();
    }

    /** Whether the first thing that happens to the robot is that it joins. */
    boolean comesLate(String robot) {
        return turns.stream()
                .filter(turn -> List.of("kill", "join").contains(turn.verb())
                        && turn.groups().get(0).contains(robot))
                .min(Comparator.comparing(Turn::at))
                .filter(turn -> turn.verb().equals("join"))
                .isPresent();
    }
}
