package merlin4j.runtime.spi.report;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import merlin4j.input.Diagnostic;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.schedule.DutyRecord;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;

/** The duties on record, oldest first, and the hours in which they were done. */
public record Report(List<DutyRecord> duties, List<Hour> hours) {
    /** How a duty stands on the record. */
    public enum Status {
        DONE,
        MISSED,
        CANCELED,
        OPEN;

        public static Status of(DutyRecord duty) {
            return duty.outcome()
                    .map(outcome -> outcome.succeeded() ? DONE : outcome instanceof Outcome.Aborted ? MISSED : CANCELED)
                    .orElse(OPEN);
        }

        @Override
        public String toString() {
            return Names.fold(name());
        }
    }

    /** How long the calls of one reaction waited until their duty was done, shortest first. */
    public record Waits(String duty, List<Duration> times) {
        public Duration median() {
            return times.get((times.size() - 1) / 2);
        }

        public Duration longest() {
            return times.get(times.size() - 1);
        }
    }

    /** A reaction that was missed falls due again at once, and is then still the same call. */
    private static final Duration SAME_CALL = Duration.ofSeconds(5);

    public static Report ofStore(Snapshot known) {
        return new Report(DutyRecord.storedIn(known), Hour.storedIn(known));
    }

    public static Report ofTrace(Path trace, Consumer<Diagnostic> warnings) {
        return new TraceRecords().read(trace, warnings);
    }

    /** Why it was missed; empty for any other. */
    public static String reason(DutyRecord duty) {
        return duty.outcome().orElse(null) instanceof Outcome.Aborted<Done> failure ? failure.explanation() : "";
    }

    public static Optional<Duration> took(DutyRecord duty) {
        return duty.ended().map(end -> Duration.between(duty.due(), end));
    }

    public long count(Status status) {
        return duties.stream().filter(duty -> Status.of(duty) == status).count();
    }

    public double metres() {
        return hours.stream().mapToDouble(Hour::metres).sum();
    }

    public OptionalDouble lowestCharge() {
        return hours.stream().flatMapToDouble(hour -> hour.lowest().stream()).min();
    }

    /** A duty belongs to the day on which it fell due. Days on which nothing happened are left out. */
    public NavigableMap<LocalDate, Report> byDay() {
        NavigableMap<LocalDate, Report> days = new TreeMap<>();
        Function<OffsetDateTime, Report> day = time ->
                days.computeIfAbsent(time.toLocalDate(), any -> new Report(new ArrayList<>(), new ArrayList<>()));
        duties.forEach(duty -> day.apply(duty.due()).duties().add(duty));
        hours.forEach(hour -> day.apply(hour.start()).hours().add(hour));
        days.values().removeIf(idle -> idle.duties().isEmpty() && idle.metres() == 0);
        return days;
    }

    /** For each job and reaction by its name, and for all goals together. */
    public Map<String, Report> byName() {
        return duties.stream()
                .collect(Collectors.groupingBy(
                        duty -> duty.kind().equals("goal") ? "goals given" : duty.duty(),
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), some -> new Report(some, List.of()))));
    }

    /** Counted from when the call first came, however often it was missed since. */
    public List<Waits> waits() {
        Map<String, List<Duration>> times = new TreeMap<>();
        Map<String, Map.Entry<OffsetDateTime, OffsetDateTime>> unanswered = new HashMap<>();
        for (DutyRecord duty : duties) {
            if (duty.kind().equals("reaction") && duty.ended().isPresent()) {
                OffsetDateTime called = Optional.ofNullable(unanswered.remove(duty.title()))
                        .filter(last -> !duty.due().isAfter(last.getValue().plus(SAME_CALL)))
                        .map(Map.Entry::getKey)
                        .orElse(duty.due());
                if (Status.of(duty) == Status.DONE) {
                    times.computeIfAbsent(duty.duty(), name -> new ArrayList<>())
                            .add(Duration.between(called, duty.ended().get()));
                } else if (Status.of(duty) == Status.MISSED) {
                    unanswered.put(duty.title(), Map.entry(called, duty.ended().get()));
                }
            }
        }
        return times.entrySet().stream()
                .map(one ->
                        new Waits(one.getKey(), one.getValue().stream().sorted().toList()))
                .toList();
    }
}
