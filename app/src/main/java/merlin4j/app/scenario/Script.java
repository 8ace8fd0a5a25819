package merlin4j.app.scenario;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.app.team.TeamSpec;
import merlin4j.input.internal.Diagnostics;
import merlin4j.input.internal.Names;
import merlin4j.input.internal.Yaml;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.internal.FactChanges;
import merlin4j.mission.Robot;
import merlin4j.mission.internal.yaml.MissionFile;
import merlin4j.navigation.internal.SimulatedBattery;
import merlin4j.navigation.internal.SiteLayout;
import merlin4j.navigation.internal.WaypointGraph;
import merlin4j.pddl.Action;
import merlin4j.pddl.Signature;
import merlin4j.pddl.internal.Printer;
import merlin4j.pddl.internal.Vocabulary;
import merlin4j.pddl.internal.read.Fragments;
import merlin4j.reactive.Cause;

/** The {@code simulation} section: what the world does to the robot. */
public record Script(
        long seed,
        List<String> replies,
        List<Failure> failures,
        List<Cue> cues,
        double charge,
        SimulatedBattery.Rates rates,
        Optional<Stroll> person) {
    public static final Script NONE =
            new Script(1, List.of(), List.of(), List.of(), 100, SimulatedBattery.Rates.DEFAULT, Optional.empty());

    private static final List<String> CUE_KEYS =
            List.of("at", "block", "unblock", "add", "remove", "expires", "emergency_stop", "pause");

    /**
     * Steps that are made to fail.
     *
     * @param step an action's name, or one step such as {@code (check kitchen)}
     * @param after how long the body runs first
     */
    public record Failure(String step, int times, double probability, Duration after, Cause cause) {}

    /** Something that happens at a time, and how to tell of it. */
    public record Cue(Duration at, String description, Consumer<ScenarioRobot> happening) {}

    static Script read(
            Yaml section, MissionFile file, Optional<SiteLayout> layout, boolean team, Diagnostics diagnostics) {
        diagnostics.check(
                () -> section.allow("seed", "replies", "fail", "events", "battery", "person", team ? "radio" : "seed"));
        Optional<Yaml> battery = section.find("battery")
                .map(rates -> rates.allow("start", "per_metre", "per_minute", "charge_per_minute"));
        BiFunction<String, Double, Double> percent = (key, otherwise) -> battery.flatMap(rates -> rates.find(key))
                .map(value -> value.numberBetween(0, key.equals("start") ? 100 : 6000))
                .orElse(otherwise);
        double stated = file.world().battery().map(file.problem().values()::get).orElse(100.0);
        Optional<WaypointGraph> graph =
                section.find("events").flatMap(events -> layout).flatMap(Script::graphIfSound);
        return new Script(
                section.find("seed")
                        .map(seed -> (long) seed.numberBetween(-1e15, 1e15))
                        .orElse(NONE.seed),
                diagnostics.each(section.items("replies"), Yaml::text),
                diagnostics.each(section.items("fail"), item -> failure(item, file)),
                diagnostics
                        .each(
                                section.items("events"),
                                item -> cues(
                                        item.allow(Stream.concat(
                                                        CUE_KEYS.stream(),
                                                        team ? TeamSpec.EVENT_KEYS.stream() : Stream.of())
                                                .toArray(String[]::new)),
                                        file.vocabulary(),
                                        layout,
                                        graph))
                        .stream()
                        .flatMap(List::stream)
                        .toList(),
                percent.apply("start", Math.max(0, Math.min(100, stated))),
                new SimulatedBattery.Rates(
                        percent.apply("per_metre", NONE.rates.perMetre()),
                        percent.apply("per_minute", NONE.rates.perMinute()),
                        percent.apply("charge_per_minute", NONE.rates.chargePerMinute())),
                section.find("person").map(person -> Stroll.read(person, layout)));
    }

    /** Empty if the site has faults, which its own reader has reported. */
    private static Optional<WaypointGraph> graphIfSound(SiteLayout layout) {
        try {
            return Optional.of(layout.graph());
        } catch (IllegalArgumentException reported) {
            return Optional.empty();
        }
    }

    private static Failure failure(Yaml item, MissionFile file) {
        item.allow("action", "times", "probability", "after", "cause");
        Yaml target = item.get("action");
        List<String> words = List.of(
                Names.fold(target.text()).replaceAll("[()]", " ").strip().split("\\s+", -1));
        Action action = file.domain()
                .action(words.get(0))
                .orElseThrow(() -> target.position()
                        .unknown(
                                "action",
                                words.get(0),
                                file.domain().actions().stream()
                                        .map(Action::name)
                                        .toList()));
        List<String> objects = words.subList(1, words.size());
        if (!objects.isEmpty()) {
            file.vocabulary()
                    .check(new Signature(action.name(), action.parameters()), objects, Map.of())
                    .ifPresent(misfit -> {
                        throw target.position().error(misfit.message(), misfit.suggestion());
                    });
        }
        List<String> causes = Arrays.stream(Cause.values()).map(Cause::toString).toList();
        Cause cause = item.find("cause")
                .map(name -> {
                    if (!causes.contains(name.name())) {
                        throw name.position().unknown("cause", name.name(), causes);
                    }
                    return Cause.valueOf(name.name().toUpperCase(Locale.ROOT));
                })
                .orElse(Cause.ERROR);
        int times = item.find("times")
                .map(count -> Names.fold(count.text()).equals("always") ? Integer.MAX_VALUE : count.count())
                .orElse(item.find("probability").isPresent() ? Integer.MAX_VALUE : 1);
        return new Failure(
                objects.isEmpty() ? action.name() : Printer.list(action.name(), objects),
                times,
                item.find("probability")
                        .map(chance -> chance.numberBetween(0, 1))
                        .orElse(1.0),
                item.find("after").map(Yaml::duration).orElse(Duration.ZERO),
                cause);
    }

    private static List<Cue> cues(
            Yaml item, Vocabulary vocabulary, Optional<SiteLayout> layout, Optional<WaypointGraph> graph) {

        Optional<Duration> lifetime = item.find("expires").map(Yaml::duration);
        Duration at = item.get("at").duration();
        if (item.fields().size() == 1) {
            throw item.error("this event has a time, but nothing happens");
        }
        List<Cue> cues = new ArrayList<>();
        for (Yaml.Field field : item.fields()) {
            String verb = field.key().name();
            Yaml value = field.value();
            if (verb.endsWith("block")) {
                List<String> edge =
                        SiteLayout.edge(value, layout.map(SiteLayout::names).orElse(List.of()));
                if (graph.isPresent() && !graph.get().hasEdge(edge.get(0), edge.get(1))) {
                    throw value.error("no edge joins " + edge.get(0) + " and " + edge.get(1));
                }
                cues.add(new Cue(
                        at,
                        "the way between " + edge.get(0) + " and " + edge.get(1)
                                + (verb.equals("block") ? " closes" : " opens"),
                        robot -> robot.navigator()
                                .orElseThrow()
                                .setBlocked(edge.get(0), edge.get(1), verb.equals("block"))));
            } else if (verb.equals("add") || verb.equals("remove")) {
                List<Change> changes = value.oneOrMore().stream()
                        .map(fact -> FactChanges.of(new Fragments(vocabulary).fact(fact.excerpt()), verb.equals("add")))
                        .toList();
                cues.add(new Cue(
                        at,
                        changes.stream().map(Change::toString).collect(Collectors.joining(", ")),
                        robot -> robot.robot()
                                .knowledge()
                                .commit(lifetime.map(Batch.of(changes)::expiringAfter)
                                        .orElse(Batch.of(changes))
                                        .from("simulation"))));
            } else if (verb.equals("pause") || verb.equals("emergency_stop")) {
                Consumer<Robot> command = verb.equals("pause")
                        ? value.flag() ? Robot::pause : Robot::resume
                        : value.flag() ? Robot::emergencyStop : Robot::releaseEmergencyStop;
                cues.add(new Cue(at, "", robot -> command.accept(robot.robot())));
            }
        }
        return cues;
    }
}
