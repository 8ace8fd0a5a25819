package merlin4j.simulator.internal;

import static merlin4j.input.spi.Shape.Scalar.ANYTHING;
import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.FLAG;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.spi.Search;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Times;
import merlin4j.input.spi.Yaml;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.Supervisor;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.Floor;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.navigation.spi.WaypointGraph;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Signature;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Event.WorldChanged;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.OutsideScript;
import merlin4j.runtime.spi.Shift;
import merlin4j.simulator.internal.SimulationScript.Failure;
import merlin4j.simulator.internal.SimulationScript.ScriptedEvent;

/** Reads the section {@code simulation}, but for what it does to a team. */
final class ScriptReader {
    private static final Section FAILURE = Section.named("failure")
            .required("action", TEXT)
            .key("times", TEXT)
            .key("probability", NUMBER)
            .key("after", DURATION)
            .key("cause", TEXT)
            .key("from", anyOf(DURATION, TEXT), "Steps that start before this time do not fail.");
    private static final Section EVENT = Section.named("event")
            .required("at", anyOf(DURATION, TEXT))
            .keys(oneOrMore(TEXT), "block", "unblock")
            .keys(oneOrMore(TEXT), "add", "remove", "truth")
            .key("expires", DURATION)
            .keys(FLAG, "emergency_stop", "pause", "crash")
            .key("down", DURATION)
            .and(TeamScript.EVENT_KEYS);
    private static final Section BATTERY =
            Section.named("battery").keys(NUMBER, "start", "per_metre", "per_minute", "charge_per_minute");
    private static final Section PERSON =
            Section.named("person").required("walks", oneOrMore(TEXT)).key("speed", NUMBER);

    static final Section KEYS = Section.named("simulation")
            .key("seed", NUMBER)
            .key("starts", TEXT, "A date and a time, such as 2027-01-04 07:00.")
            .key("lasts", DURATION)
            .key("replies", oneOrMore(anyOf(TEXT, PeopleScript.REPLY)))
            .key("truth", oneOrMore(TEXT), "What is so, hidden from the robot; it decides each look.")
            .key("calls", ANYTHING, "The answers to the step call, by name.")
            .key("fail", oneOrMore(FAILURE))
            .key("events", oneOrMore(EVENT))
            .key("battery", BATTERY)
            .key("person", PERSON)
            .key(
                    "building",
                    TEXT,
                    "The walls as they truly are, whatever map the robot has: a Nav2 map's file, or flat.")
            .and(TeamScript.KEYS);

    private ScriptReader() {}

    static SimulationScript read(
            Yaml section,
            MissionDefinition file,
            Optional<SiteLayout> layout,
            Function<Yaml, Duration> times,
            List<Search> searches,
            Diagnostics diagnostics) {
        diagnostics.check(() -> section.allow(KEYS));
        Optional<Yaml> battery = section.find("battery").map(rates -> rates.allow(BATTERY));
        BiFunction<String, Double, Double> percent = (key, otherwise) -> battery.flatMap(rates -> rates.find(key))
                .map(value -> value.numberBetween(0, key.equals("start") ? 100 : 6000))
                .orElse(otherwise);
        double stated = file.world().battery().map(file.problem().values()::get).orElse(100.0);
        Optional<WaypointGraph> graph =
                section.find("events").flatMap(events -> layout).flatMap(ScriptReader::graphIfSound);
        SimulatedHardware.BatteryRates usual = SimulatedHardware.BatteryRates.DEFAULT;
        return new SimulationScript(
                section.find("seed")
                        .map(seed -> (long) seed.numberBetween(-1e15, 1e15))
                        .orElse(SimulationScript.NONE.seed()),
                diagnostics.each(PeopleScript.readyReplies(section), Yaml::text),
                diagnostics.each(section.items("fail"), item -> failure(item, file, times)),
                Stream.concat(
                                diagnostics
                                        .each(
                                                section.items("events"),
                                                item -> events(
                                                        item.allow(EVENT),
                                                        times,
                                                        file.vocabulary(),
                                                        layout,
                                                        graph,
                                                        searches))
                                        .stream()
                                        .flatMap(List::stream),
                                PeopleScript.timedReplies(section, times, diagnostics).stream())
                        .toList(),
                percent.apply("start", Math.max(0, Math.min(100, stated))),
                new SimulatedHardware.BatteryRates(
                        percent.apply("per_metre", usual.perMetre()),
                        percent.apply("per_minute", usual.perMinute()),
                        percent.apply("charge_per_minute", usual.chargePerMinute())),
                section.find("person").map(person -> person(person, layout)),
                section.find("building")
                        .map(name -> name.text().equals(ExampleFlat.NAME)
                                ? ExampleFlat.map()
                                : OccupancyMap.read(name.file(), diagnostics.warnings())));
    }

    static Shift shift(Yaml section, ZoneId zone) {
        return new Shift(
                section.find("starts").map(time -> Times.instant(time, zone)),
                section.find("lasts").map(Yaml::duration));
    }

    /** A duration, or a date and a time, as the time from the start. */
    static Duration time(Yaml at, Shift shift, ZoneId zone) {
        if (!Times.isDate(at)) {
            if (at.text().contains(":")) {
                throw at.position()
                        .error(
                                "'" + at.text() + "' has no date",
                                "Write 2027-01-05 03:10, or a duration from the start.");
            }
            return at.duration();
        }
        Duration time = Duration.between(
                shift.starts()
                        .orElseThrow(() -> at.position()
                                .error("an event with a date needs a start", "Add 'starts' under 'simulation'.")),
                Times.instant(at, zone));
        if (time.isNegative()) {
            throw at.error("this is before the simulation starts");
        }
        return time;
    }

    /** Empty if the site has faults, which its own reader has reported. */
    private static Optional<WaypointGraph> graphIfSound(SiteLayout layout) {
        try {
            return Optional.of(layout.graph());
        } catch (IllegalArgumentException reported) {
            return Optional.empty();
        }
    }

    private static Failure failure(Yaml item, MissionDefinition file, Function<Yaml, Duration> clock) {
        item.allow(FAILURE);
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
                .map(name -> Cause.valueOf(name.among("cause", causes).toUpperCase(Locale.ROOT)))
                .orElse(Cause.ERROR);
        int times = item.find("times")
                .map(count -> Names.fold(count.text()).equals("always") ? Integer.MAX_VALUE : count.count())
                .orElse(item.find("probability").isPresent() ? Integer.MAX_VALUE : 1);
        return new Failure(
                objects.isEmpty() ? action.name() : new Atom(action.name(), objects).toString(),
                times,
                item.find("probability")
                        .map(chance -> chance.numberBetween(0, 1))
                        .orElse(1.0),
                item.find("after").map(Yaml::duration).orElse(Duration.ZERO),
                cause,
                item.find("from").map(clock).orElse(Duration.ZERO));
    }

    private static List<ScriptedEvent> events(
            Yaml item,
            Function<Yaml, Duration> times,
            Vocabulary vocabulary,
            Optional<SiteLayout> layout,
            Optional<WaypointGraph> graph,
            List<Search> searches) {
        Optional<Duration> lifetime = item.find("expires").map(Yaml::duration);
        Duration at = times.apply(item.get("at"));
        if (item.fields().size() == 1) {
            throw item.error("this event has a time, but nothing happens");
        }
        List<ScriptedEvent> events = new ArrayList<>();
        for (Yaml.Field field : item.fields()) {
            String verb = field.key().name();
            Yaml value = field.value();
            if (verb.endsWith("block")) {
                events.add(closure(at, value, verb.equals("block"), layout, graph));
            } else if (verb.equals("add") || verb.equals("remove")) {
                List<Change> changes = value.oneOrMore().stream()
                        .map(fact -> FactChanges.of(new Fragments(vocabulary).fact(fact.excerpt()), verb.equals("add")))
                        .toList();
                events.add(new ScriptedEvent(
                        at,
                        changes.stream().map(Change::toString).collect(Collectors.joining(", ")),
                        robot -> robot.robot()
                                .knowledge()
                                .commit(lifetime.map(Batch.of(changes)::expiringAfter)
                                        .orElse(Batch.of(changes))
                                        .from("simulation")),
                        changes.stream()
                                .<OutsideScript.Cue>map(OutsideScript.News::new)
                                .toList()));
            } else if (verb.equals("pause") || verb.equals("emergency_stop")) {
                Consumer<Robot> command = verb.equals("pause")
                        ? value.flag() ? Robot::pause : Robot::resume
                        : value.flag() ? Robot::emergencyStop : Robot::releaseEmergencyStop;
                events.add(new ScriptedEvent(
                        at,
                        "",
                        robot -> command.accept(robot.robot()),
                        List.of(new OutsideScript.Order(
                                verb.equals("pause")
                                        ? value.flag() ? "pause" : "resume"
                                        : value.flag() ? "stop" : "release"))));
            } else if (verb.equals("truth")) {
                events.add(PeopleScript.move(at, value, searches, vocabulary));
            } else if (verb.equals("crash") && value.flag()) {
                events.add(crash(at, item.find("down").map(Yaml::duration).orElse(Duration.ZERO)));
            } else if (verb.equals("down") && item.find("crash").isEmpty()) {
                throw field.key().error("'down' says how long a crash lasts, so it needs 'crash: true'");
            }
        }
        return events;
    }

    /** Of one edge, or of all those of one waypoint. */
    private static ScriptedEvent closure(
            Duration at, Yaml value, boolean closes, Optional<SiteLayout> layout, Optional<WaypointGraph> graph) {
        List<String> names = layout.map(SiteLayout::names).orElse(List.of());
        boolean whole = value.oneOrMore().size() == 1;
        List<String> ends =
                whole ? List.of(SiteLayout.waypoint(value.oneOrMore().get(0), names)) : SiteLayout.edge(value, names);
        String from = ends.get(0);
        if (!whole && graph.isPresent() && !graph.get().hasEdge(from, ends.get(1))) {
            throw value.error("no edge joins " + from + " and " + ends.get(1));
        }
        List<String> others = whole
                ? graph.stream()
                        .flatMap(ways -> ways.joinedTo(from).stream())
                        .sorted()
                        .toList()
                : List.of(ends.get(1));
        return new ScriptedEvent(
                at,
                (whole ? "every way to " + from : "the way between " + from + " and " + ends.get(1))
                        + (closes ? " closes" : " opens"),
                robot -> others.forEach(to -> robot.navigator().orElseThrow().setBlocked(from, to, closes)),
                others.stream()
                        .<OutsideScript.Cue>map(to -> new OutsideScript.Door(from, to, closes))
                        .toList());
    }

    private static SimulatedHardware.PersonRoute person(Yaml person, Optional<SiteLayout> world) {
        person.allow(PERSON);
        SiteLayout layout = world.orElseThrow(() -> person.error("a person needs a 'world' to walk in"));
        List<Pose> stops = person.get("walks").oneOrMore().stream()
                .map(name -> layout.waypoint(SiteLayout.waypoint(name, layout.names()))
                        .pose())
                .toList();
        List<Floor> floors = person.get("walks").oneOrMore().stream()
                .map(name -> layout.floorOf(name.name()))
                .distinct()
                .toList();
        if (floors.size() > 1) {
            throw person.get("walks").error("a person walks on one floor");
        }
        List<Pose> track = new ArrayList<>();
        for (int leg = 0; leg < stops.size(); leg++) {
            track.add(stops.get(leg));
            track.addAll(floors.get(0)
                    .paths()
                    .path(stops.get(leg), stops.get((leg + 1) % stops.size()))
                    .orElseThrow(() -> person.error("the map has no path for this walk")));
        }
        if (track.isEmpty()) {
            throw person.get("walks").error("name at least one waypoint");
        }
        return new SimulatedHardware.PersonRoute(
                floors.get(0),
                List.copyOf(track),
                person.find("speed").map(speed -> speed.numberBetween(0.01, 3)).orElse(0.4));
    }

    private static ScriptedEvent crash(Duration at, Duration down) {
        return new ScriptedEvent(
                at,
                "the robot crashes",
                robot -> {
                    Supervisor supervisor = Supervisor.of(robot.robot());
                    if (supervisor.kill()) {
                        supervisor.whenUp(
                                () -> robot.robot().events().emit(new WorldChanged("the robot starts again")));
                        robot.loop().after(down, supervisor::revive);
                    }
                },
                List.of());
    }
}
