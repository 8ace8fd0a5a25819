package merlin4j.runtime.internal.team;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.NOTHING;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;
import static merlin4j.input.spi.Shape.listOf;
import static merlin4j.input.spi.Shape.mapOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.team.Alliance;
import merlin4j.mission.spi.team.TeamTask;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.ProfileReader;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.pddl.Action;
import merlin4j.pddl.spi.Fragments;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.World;
import merlin4j.runtime.spi.team.MemberProfile;
import merlin4j.runtime.spi.team.TeamSpec;

/** Reads {@code team}, {@code tasks} and {@code alliance}. */
final class TeamReader {
    private static final Section MEMBER = Section.named("member")
            .key("name", TEXT)
            .key("robot", anyOf(TEXT, ProfileReader.PROFILE))
            .key("start", TEXT)
            .keys(oneOrMore(TEXT), "actions", "facts");
    private static final Section TASK = Section.named("task")
            .key("name", TEXT)
            .required("goal", TEXT)
            .key("at", DURATION)
            .key("when", TEXT);
    private static final Section ALLIANCE = Section.named("alliance")
            .keys(NUMBER, "threshold", "fast", "slow", "cost_scale", "horizon")
            .keys(DURATION, "period", "broadcast", "memory", "patience", "yield_after", "give_up_after", "settle")
            .key("own", oneOrMore(TEXT));

    static final Section KEYS = Section.EMPTY
            .key("team", anyOf(listOf(anyOf(TEXT, MEMBER)), mapOf(anyOf(NOTHING, MEMBER))))
            .key("tasks", oneOrMore(anyOf(TEXT, TASK)))
            .key("alliance", ALLIANCE);

    private TeamReader() {}

    static TeamSpec read(MissionSource source, MissionDefinition file, Optional<World> world) {
        Yaml root = source.root();
        Diagnostics diagnostics = source.diagnostics();
        root.find("mission")
                .ifPresent(body -> diagnostics.add(body.error("a team works on 'tasks', and has no 'mission'")));
        Yaml team = root.get("team");
        Map<RobotProfile, SiteLayout> layouts = new HashMap<>();
        world.ifPresent(site -> layouts.put(site.layout().profile(), site.layout()));
        List<Listed> members = listed(team);
        List<TeamSpec.RobotSpec> robots = diagnostics.each(
                members, member -> robot(member.name().get(), member.details(), source, file, world, layouts));
        List<String> names = robots.stream().map(TeamSpec.RobotSpec::name).toList();
        if (Set.copyOf(names).size() < names.size() || members.isEmpty()) {
            throw team.error("a team has at least one robot, and each has a name of its own");
        }
        List<Yaml> items = root.items("tasks");
        Set<String> ids = new HashSet<>();
        List<TeamTask> tasks = diagnostics.each(items, item -> task(item, "t" + (ids.size() + 1), ids, file));
        Optional<Yaml> alliance = root.find("alliance");
        Set<String> known = new HashSet<>(file.vocabulary().predicates().keySet());
        known.addAll(file.vocabulary().functions().keySet());

        return new TeamSpec(
                robots,
                tasks,
                alliance.map(TeamReader::alliance).orElse(Alliance.DEFAULT),
                Set.copyOf(diagnostics.each(
                        alliance.map(given -> given.items("own")).orElse(List.of()),
                        name -> name.among("predicate or function", known))));
    }

    private static TeamSpec.RobotSpec robot(
            Yaml name,
            Optional<Yaml> details,
            MissionSource source,
            MissionDefinition file,
            Optional<World> world,
            Map<RobotProfile, SiteLayout> layouts) {
        details.ifPresent(given -> given.allow(MEMBER));
        Function<String, Optional<Yaml>> detail = key -> details.flatMap(given -> given.find(key));
        Optional<World> own = world.map(shared -> {
            SiteLayout layout = layouts.computeIfAbsent(
                    detail.apply("robot")
                            .map(source::profile)
                            .orElse(shared.layout().profile()),
                    profile -> fitting(shared.layout(), profile, name));
            return new World(
                    layout,
                    detail.apply("start")
                            .map(start -> SiteLayout.waypoint(start, layout.names()))
                            .orElse(shared.start()),
                    shared.chargers());
        });
        List<String> actions =
                file.domain().actions().stream().map(Action::name).toList();
        return new TeamSpec.RobotSpec(
                name.name(),
                own,
                detail.apply("actions")
                        .map(list -> list.oneOrMore().stream()
                                .map(action -> action.among("action", actions))
                                .collect(Collectors.toSet())),
                detail.apply("facts").map(Yaml::oneOrMore).orElse(List.of()).stream()
                        .map(fact -> FactChanges.of(new Fragments(file.vocabulary()).fact(fact.excerpt()), true))
                        .toList());
    }

    private static SiteLayout fitting(SiteLayout shared, RobotProfile profile, Yaml robot) {
        SiteLayout layout = shared.with(profile);
        try {
            layout.graph();
        } catch (IllegalArgumentException e) {
            throw robot.error("for " + robot.name() + ", " + e.getMessage());
        }
        return layout;
    }

    private static TeamTask task(Yaml item, String otherwise, Set<String> ids, MissionDefinition file) {
        Optional<Yaml> details = Optional.of(item).filter(Yaml::isMap).map(given -> given.allow(TASK));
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
        given.allow(ALLIANCE);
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

    /** The {@code robot} of each member that has one. */
    static List<MemberProfile> profiles(Yaml team) {
        return listed(team).stream()
                .flatMap(member -> member
                        .details()
                        .flatMap(details -> details.find("robot"))
                        .map(profile -> new MemberProfile(member.name().get().name(), profile))
                        .stream())
                .toList();
    }
}
