package merlin4j.runtime.spi.report;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import merlin4j.input.Diagnostic;
import merlin4j.mission.spi.schedule.DutyRecord;
import merlin4j.reactive.Event;
import merlin4j.runtime.spi.events.TraceReader;
import merlin4j.runtime.spi.telemetry.Telemetry;

/** Gathers a report from the lines of a trace. One that bears no clock counts from the start of 1970. */
final class TraceRecords {
    private final Map<List<?>, DutyRecord> duties = new LinkedHashMap<>();
    private final Map<Instant, Hour> hours = new TreeMap<>();
    private final Map<String, Double> odometers = new HashMap<>();

    Report read(Path trace, Consumer<Diagnostic> warnings) {
        try (TraceReader reader = new TraceReader(trace, warnings)) {
            for (Optional<Map<?, ?>> line = reader.nextLine(); line.isPresent(); line = reader.nextLine()) {
                Map<?, ?> fields = line.get();
                String robot = Objects.toString(fields.get("robot"), "");
                if (Telemetry.VITALS.equals(fields.get("event"))) {
                    noteVitals(
                            robot,
                            timeOf(reader.clock(fields), number(fields, "time").orElse(0)),
                            fields);
                }
                reader.event(fields)
                        .ifPresent(stamped -> note(
                                robot,
                                timeOf(stamped.clock(), stamped.time()),
                                stamped.event() instanceof Event.ByRobot by ? by.event() : stamped.event()));
            }
        }
        return new Report(
                duties.values().stream()
                        .sorted(Comparator.comparing(duty -> duty.due().toInstant()))
                        .toList(),
                List.copyOf(hours.values()));
    }

    private static OptionalDouble number(Map<?, ?> fields, String key) {
        return fields.get(key) instanceof Double number ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    private static OffsetDateTime timeOf(Optional<String> clock, double seconds) {
        return clock.map(OffsetDateTime::parse)
                .orElseGet(
                        () -> Instant.ofEpochMilli(Math.round(seconds * 1000)).atOffset(ZoneOffset.UTC));
    }

    private void noteVitals(String robot, OffsetDateTime time, Map<?, ?> fields) {
        double metres = number(fields, "metres").orElse(0);
        Hour hour = Hour.at(time, Math.max(0, metres - odometers.getOrDefault(robot, 0.0)), number(fields, "battery"));
        odometers.put(robot, metres);
        hours.merge(hour.start().toInstant(), hour, Hour::plus);
    }

    /** A duty that fell due before the trace began counts from its end. */
    private void note(String robot, OffsetDateTime time, Event event) {
        if (event instanceof Event.DutyDue due) {
            duties.put(
                    List.of(robot, due.id()),
                    new DutyRecord(
                            due.id(),
                            due.duty(),
                            due.values(),
                            due.kind(),
                            time.minus(Duration.ofMillis(Math.round(due.late() * 1000))),
                            Optional.empty(),
                            Optional.empty()));
        } else if (event instanceof Event.DutyFinished end) {
            duties.compute(
                    List.of(robot, end.id()),
                    (key, open) -> (open != null
                                    ? open
                                    : new DutyRecord(
                                            end.id(),
                                            end.duty(),
                                            end.values(),
                                            "",
                                            time,
                                            Optional.empty(),
                                            Optional.empty()))
                            .endedAs(end.outcome(), time));
        }
    }
}
