package merlin4j.mission.spi.schedule;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import merlin4j.executive.spi.Fields;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.internal.Duty;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;

/**
 * A duty as it is on the record. A store keeps one note for each that has ended.
 *
 * @param kind {@code schedule}, {@code reaction} or {@code goal}
 * @param ended empty while it is open, and so is {@code outcome}
 */
public record DutyRecord(
        long id,
        String duty,
        Map<String, String> values,
        String kind,
        OffsetDateTime due,
        Optional<OffsetDateTime> ended,
        Optional<Outcome<Done>> outcome) {
    /** How the key of each note of the record starts. The day follows, so that old ones are found. */
    public static final String PREFIX = "record-";

    public static final Duration KEPT = Duration.ofDays(100);

    private static final String DUTY = "-duty-";

    /** Those that have ended and those that are open, oldest first. */
    public static List<DutyRecord> storedIn(Snapshot known) {
        return Stream.concat(
                        known.notes()
                                .filter(note -> note.key().startsWith(PREFIX)
                                        && note.key().contains(DUTY))
                                .map(note -> read(Fields.read(note.text()))),
                        Duty.recordsIn(known))
                .sorted(Comparator.comparing((DutyRecord one) -> one.due().toInstant())
                        .thenComparingLong(DutyRecord::id))
                .toList();
    }

    private static DutyRecord read(Map<String, String> fields) {
        UnaryOperator<String> field = name -> fields.getOrDefault(name, "");
        Outcome<Done> outcome = switch (field.apply("outcome")) {
            case "succeeded" -> new Outcome.Succeeded<>(Done.DONE);
            case "canceled" -> new Outcome.Canceled<>();
            default -> new Outcome.Aborted<>(Cause.valueOf(field.apply("cause")), field.apply("explanation"));
        };
        return new DutyRecord(
                Long.parseLong(field.apply("id")),
                field.apply("duty"),
                Fields.read(field.apply("values")),
                field.apply("kind"),
                OffsetDateTime.parse(field.apply("due")),
                Optional.of(OffsetDateTime.parse(field.apply("ended"))),
                Optional.of(outcome));
    }

    public DutyRecord endedAs(Outcome<Done> how, OffsetDateTime when) {
        return new DutyRecord(id, duty, values, kind, due, Optional.of(when), Optional.of(how));
    }

    /** Only for one that has ended. */
    public NoteEntry note() {
        Map<String, Object> fields = new HashMap<>(Map.of(
                "id",
                id,
                "duty",
                duty,
                "values",
                Fields.write(values),
                "kind",
                kind,
                "due",
                due,
                "ended",
                ended.orElseThrow(),
                "outcome",
                outcome.orElseThrow().label()));
        if (outcome.get() instanceof Outcome.Aborted<Done> failure) {
            fields.putAll(Map.of("cause", failure.cause().name(), "explanation", failure.explanation()));
        }
        return new NoteEntry(PREFIX + ended.get().toLocalDate() + DUTY + id, Fields.write(fields));
    }

    /** Its name, and then its objects. */
    public String title() {
        return title(duty, values);
    }

    public static String title(String duty, Map<String, String> values) {
        return title(duty, new TreeMap<>(values).values());
    }

    public static String title(String duty, Collection<String> objects) {
        return objects.isEmpty() ? duty : duty + " (" + String.join(", ", objects) + ")";
    }
}
