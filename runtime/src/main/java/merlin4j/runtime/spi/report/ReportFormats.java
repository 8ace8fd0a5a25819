package merlin4j.runtime.spi.report;

import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Csv;
import merlin4j.mission.spi.schedule.DutyRecord;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.runtime.spi.events.EventJson;

/** A report as text, JSON and CSV. */
public final class ReportFormats {
    private static final List<String> COLUMNS = List.of(
            "id", "duty", "values", "kind", "due", "ended", "seconds", "status", "outcome", "cause", "explanation");

    private ReportFormats() {}

    /** Each day's duties, and then the totals, which a terminal leaves in sight. */
    public static List<String> text(Report report) {
        List<String> lines = new ArrayList<>();
        report.byDay().forEach((day, part) -> {
            lines.add(ReportWords.day(day) + ": " + ReportWords.summary(part));
            part.duties()
                    .forEach(duty -> lines.add("  " + ReportWords.time(duty.due()) + "  " + duty.title() + " "
                            + ReportWords.ending(duty)));
            lines.add("");
        });
        report.byName().forEach((name, part) -> lines.add(name + ": " + ReportWords.counts(part)));
        report.waits().forEach(waits -> lines.add(waits.duty() + ": " + ReportWords.waits(waits)));
        lines.add(report.duties().isEmpty() ? "No duty is on record." : "In all: " + ReportWords.summary(report));
        return lines.stream().map(line -> line.replaceAll("\\p{Cntrl}", " ")).toList();
    }

    public static String json(Report report) {
        Map<String, Object> all = totals(report);
        all.put(
                "waits",
                report.waits().stream()
                        .map(waits -> new TreeMap<>(Map.of(
                                "duty",
                                waits.duty(),
                                "answered",
                                waits.times().size(),
                                "median_seconds",
                                seconds(waits.median()),
                                "longest_seconds",
                                seconds(waits.longest()))))
                        .toList());
        all.put(
                "days",
                report.byDay().entrySet().stream()
                        .map(day -> {
                            Map<String, Object> fields = new LinkedHashMap<>(Map.of("date", day.getKey()));
                            fields.putAll(totals(day.getValue()));
                            return fields;
                        })
                        .toList());
        all.put("duties", report.duties().stream().map(ReportFormats::fields).toList());
        return EventJson.indented(all);
    }

    private static Map<String, Object> totals(Report report) {
        Map<String, Object> totals = new LinkedHashMap<>();
        Stream.of(Report.Status.values()).forEach(status -> totals.put(status.toString(), report.count(status)));
        totals.put("metres", report.metres());
        report.lowestCharge().ifPresent(percent -> totals.put("lowest_battery", percent));
        return totals;
    }

    private static double seconds(Duration time) {
        return time.toMillis() / 1000.0;
    }

    private static Map<String, Object> fields(DutyRecord duty) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("id", duty.id());
        fields.put("duty", duty.duty());
        fields.put("values", new TreeMap<>(duty.values()));
        fields.put("kind", duty.kind());
        fields.put("due", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(duty.due()));
        duty.ended().ifPresent(end -> fields.put("ended", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(end)));
        Report.took(duty).ifPresent(time -> fields.put("seconds", seconds(time)));
        fields.put("status", Report.Status.of(duty));
        duty.outcome().ifPresent(outcome -> fields.put("outcome", outcome.label()));
        if (duty.outcome().orElse(null) instanceof Outcome.Aborted<Done> failure) {
            fields.put("cause", failure.cause());
            fields.put("explanation", failure.explanation());
        }
        return fields;
    }

    /** A row for each duty. */
    public static String csv(Report report) {
        return Csv.row(COLUMNS.toArray())
                + report.duties().stream()
                        .map(duty -> {
                            Map<String, Object> fields = fields(duty);
                            fields.put("values", String.join(" ", new TreeMap<>(duty.values()).values()));
                            return Csv.row(COLUMNS.stream()
                                    .map(column -> fields.getOrDefault(column, ""))
                                    .toArray());
                        })
                        .collect(Collectors.joining());
    }
}
