package merlin4j.mission.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import merlin4j.executive.spi.Fields;
import merlin4j.executive.spi.Ledger;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.schedule.DutyRecord;

/**
 * Work that the robot owes, as the ledger holds it.
 *
 * @param reaction the key of its reaction or its job; empty for a goal
 * @param name that of its reaction or its job, or the goal's condition
 * @param deadline on the ledger's clock; {@link Long#MAX_VALUE} if it has none
 */
public record Duty(
        long id,
        String reaction,
        String name,
        Map<String, String> values,
        int priority,
        long deadline,
        boolean replaces,
        OffsetDateTime due) {
    /** How the key of a job starts, which that of a reaction cannot. */
    static final String JOB = "job-";

    private static final String PREFIX = "duty-";

    /** Oldest first. */
    static List<Duty> openIn(Ledger ledger) {
        return ledger.keys(PREFIX).stream()
                .map(key -> read(ledger.get(key).orElseThrow()))
                .sorted(Comparator.comparingLong(Duty::id))
                .toList();
    }

    /** Those that are open in a store. */
    public static Stream<DutyRecord> recordsIn(Snapshot known) {
        return known.notes()
                .filter(note -> note.key().startsWith(Ledger.PREFIX + PREFIX))
                .map(note -> read(note.text()).record());
    }

    private static Duty read(String text) {
        Map<String, String> fields = Fields.read(text);
        UnaryOperator<String> field = name -> fields.getOrDefault(name, "");
        return new Duty(
                Long.parseLong(field.apply("id")),
                field.apply("reaction"),
                field.apply("name"),
                Fields.read(field.apply("values")),
                Integer.parseInt(field.apply("priority")),
                Long.parseLong(field.apply("deadline")),
                Boolean.parseBoolean(field.apply("replaces")),
                OffsetDateTime.parse(fields.getOrDefault("due", Instant.EPOCH.toString())));
    }

    private String write() {
        return Fields.write(Map.of(
                "id",
                id,
                "reaction",
                reaction,
                "name",
                name,
                "values",
                Fields.write(values),
                "priority",
                priority,
                "deadline",
                deadline,
                "replaces",
                replaces,
                "due",
                due));
    }

    boolean isScheduled() {
        return reaction.startsWith(JOB);
    }

    DutyRecord record() {
        return new DutyRecord(
                id,
                name,
                values,
                reaction.isEmpty() ? "goal" : isScheduled() ? "schedule" : "reaction",
                due,
                Optional.empty(),
                Optional.empty());
    }

    String checkpointKey() {
        return Duties.CHECKPOINTS + id;
    }

    boolean isOpenIn(Ledger ledger) {
        return ledger.get(PREFIX + id).isPresent();
    }

    void stageIn(Ledger ledger) {
        ledger.stage(PREFIX + id, this::write);
    }

    void removeFrom(Ledger ledger) {
        ledger.stageRemoval(checkpointKey());
        ledger.remove(PREFIX + id);
    }

    PriorityScheduler.Rank rank() {
        return new PriorityScheduler.Rank(priority, deadline, replaces);
    }

    /** A deadline so far off that it would overflow is none. */
    static long deadline(long start, Optional<Duration> within) {
        return within.map(time -> start + Math.min(time.toMillis(), Long.MAX_VALUE / 4_000_000) * 1_000_000)
                .orElse(Long.MAX_VALUE);
    }
}
