package merlin4j.runtime.spi.report;

import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import merlin4j.executive.spi.Fields;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.schedule.DutyRecord;

/** How far the robot drove in one hour, and its lowest charge, if that is followed. A store keeps one note for each. */
public record Hour(OffsetDateTime start, double metres, OptionalDouble lowest) {
    private static final String HOUR = "-hour-";

    /** Of some driving, and a charge, at that time. */
    public static Hour at(OffsetDateTime time, double metres, OptionalDouble charge) {
        return new Hour(time.truncatedTo(ChronoUnit.HOURS), metres, charge);
    }

    public static List<Hour> storedIn(Snapshot known) {
        return known.notes()
                .filter(note ->
                        note.key().startsWith(DutyRecord.PREFIX) && note.key().contains(HOUR))
                .map(note -> read(note.text()))
                .sorted(Comparator.comparing(hour -> hour.start().toInstant()))
                .toList();
    }

    public static Hour read(String text) {
        Map<String, String> fields = Fields.read(text);
        return new Hour(
                OffsetDateTime.parse(fields.getOrDefault("start", "")),
                Double.parseDouble(fields.getOrDefault("metres", "0")),
                Stream.ofNullable(fields.get("lowest"))
                        .mapToDouble(Double::parseDouble)
                        .findAny());
    }

    public Hour plus(Hour more) {
        return new Hour(
                start,
                metres + more.metres,
                DoubleStream.concat(lowest.stream(), more.lowest.stream()).min());
    }

    public NoteEntry note() {
        Map<String, Object> fields = new HashMap<>(Map.of("start", start, "metres", Math.round(metres * 100) / 100.0));
        lowest.ifPresent(percent -> fields.put("lowest", percent));
        return new NoteEntry(
                DutyRecord.PREFIX + start.toLocalDate() + HOUR + start.toEpochSecond(), Fields.write(fields));
    }
}
