package merlin4j.mission.internal.yaml;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import merlin4j.executive.State;
import merlin4j.executive.spi.Query;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Shape;
import merlin4j.input.spi.Times;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.schedule.Schedule;
import merlin4j.mission.spi.schedule.Timetable;
import merlin4j.pddl.Effect;
import merlin4j.pddl.spi.Fragments;

/** Reads {@code timezone} and {@code schedule}. */
final class ScheduleReader {
    private static final Section WHEN = Section.named("job")
            .keys(oneOrMore(TEXT), "days")
            .key("between", new Shape.Pair(TEXT), "Two times of day.");
    private static final Section OF_JOB = Section.EMPTY
            .key("name", TEXT)
            .key("at", oneOrMore(TEXT), "Times of day.")
            .key("every", DURATION)
            .key("for_each", TEXT, "A condition; each answer is a duty.")
            .key("within", DURATION, "After this long the duty is missed.")
            .key("priority", NUMBER)
            .key("do", StepKeys.BODY)
            .key("otherwise", StepKeys.BODY, "Runs when the duty is missed.");
    private static final Section OF_HOURS = Section.EMPTY.key("fact", TEXT, "It holds between the two times.");
    static final Section KEYS = Section.EMPTY
            .key("timezone", TEXT, "Such as Europe/Madrid; by default the machine's.")
            .key("schedule", oneOrMore(WHEN.and(OF_JOB).and(OF_HOURS)));

    private static final String MIDNIGHT = "with 'days', write midnight as 00:00 of the day that begins";
    private static final Duration DAY = Duration.ofDays(1);

    private ScheduleReader() {}

    static Schedule read(Yaml root, BodyReader reader) {
        Diagnostics diagnostics = reader.diagnostics();
        Map<Boolean, List<Yaml>> items = root.items("schedule").stream()
                .collect(Collectors.partitioningBy(item -> item.isMap()
                        && diagnostics
                                .attempt(() -> item.find("fact").isPresent())
                                .orElse(false)));
        Set<String> names = new HashSet<>();
        return new Schedule(
                root.find("timezone")
                        .flatMap(zone -> diagnostics.attempt(() -> Times.zone(zone)))
                        .orElseGet(ZoneId::systemDefault),
                diagnostics.each(items.getOrDefault(false, List.of()), item -> job(item, reader, names)),
                diagnostics.each(items.getOrDefault(true, List.of()), item -> hours(item, reader)));
    }

    private static Schedule.Hours hours(Yaml item, BodyReader reader) {
        item.allow(WHEN.and(OF_HOURS));
        if (new Fragments(reader.vocabulary()).fact(item.get("fact").excerpt()) instanceof Effect.Add add) {
            return new Schedule.Hours(add.atom(), window(item.get("between"), days(item)));
        }
        throw item.get("fact").error("expected a plain fact, such as (quiet)");
    }

    private static Schedule.Job job(Yaml item, BodyReader reader, Set<String> names) {
        item.allow(WHEN.and(OF_JOB));
        String name = item.find("name").map(Yaml::text).orElse("job " + (names.size() + 1));
        if (!names.add(Names.fold(name))) {
            throw item.find("name").orElse(item).error("another job is named '" + name + "'");
        }
        Optional<Query> forEach = item.find("for_each").map(text -> Query.read(text.excerpt(), reader.vocabulary()));
        BodyReader inner =
                reader.inside(reader.owner(), forEach.map(Query::variables).orElse(List.of()));
        State body = Outlines.read(item.get("do"), inner);
        Optional<State> otherwise = item.find("otherwise").map(inner::body);
        int priority = item.find("priority").map(Yaml::count).orElse(1);
        return new Schedule.Job(
                name, timetable(item), forEach, priority, body, DefinitionReader.within(item), otherwise);
    }

    private static Timetable timetable(Yaml item) {
        if (item.find("at").isPresent() == item.find("every").isPresent()) {
            throw item.position()
                    .error("a job has either 'at' or 'every'", "Write at: [\"08:00\", \"20:00\"], or every: 1h.");
        } else if (item.find("at").isPresent()) {
            item.find("between").ifPresent(window -> {
                throw window.error("'between' goes with 'every'; 'at' names its times itself");
            });
            item.items("at").stream()
                    .filter(time ->
                            item.find("days").isPresent() && time.text().strip().startsWith("24"))
                    .forEach(time -> {
                        throw time.error(MIDNIGHT);
                    });
            return new Timetable.At(
                    new TreeSet<>(some(item.get("at"), "time").stream()
                            .map(Times::timeOfDay)
                            .toList()),
                    days(item));
        }
        Duration period = item.get("every").duration();
        if (period.toSeconds() < 1) {
            throw item.get("every").error("a job falls due once a second at most");
        }
        boolean narrowed = item.find("between").or(() -> item.find("days")).isPresent();
        if (narrowed && period.compareTo(DAY) > 0) {
            throw item.get("every").error("with 'between' or 'days', this is a day at most");
        }
        return !narrowed
                ? new Timetable.Every(period)
                : new Timetable.Within(
                        period,
                        item.find("between")
                                .map(times -> window(times, days(item)))
                                .orElse(new Timetable.Window(LocalTime.MIDNIGHT, LocalTime.MIDNIGHT, days(item))));
    }

    private static List<Yaml> some(Yaml list, String what) {
        if (list.oneOrMore().isEmpty()) {
            throw list.error("name at least one " + what);
        }
        return list.oneOrMore();
    }

    private static Set<DayOfWeek> days(Yaml item) {
        return item.find("days")
                .map(days -> some(days, "day").stream()
                        .flatMap(day -> Times.days(day).stream())
                        .collect(Collectors.toSet()))
                .orElse(EnumSet.allOf(DayOfWeek.class));
    }

    private static Timetable.Window window(Yaml times, Set<DayOfWeek> days) {
        if (!times.isList() || times.list().size() != 2) {
            throw times.error("expected two times of day, such as [\"22:00\", \"06:00\"]");
        }
        if (days.size() < DayOfWeek.values().length
                && times.list().get(0).text().strip().startsWith("24")) {
            throw times.list().get(0).error(MIDNIGHT);
        }
        return new Timetable.Window(
                Times.timeOfDay(times.list().get(0)),
                Times.timeOfDay(times.list().get(1)),
                days);
    }
}
