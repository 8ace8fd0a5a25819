package merlin4j.runtime.spi.report;

import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Quantities;
import merlin4j.mission.spi.schedule.DutyRecord;

/** The phrases that the text and the page of a report share. */
final class ReportWords {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEEE d MMMM yyyy", Locale.ENGLISH);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);

    private ReportWords() {}

    /** A run without a clock has its days counted. */
    static String day(LocalDate day) {
        return day.getYear() == LocalDate.EPOCH.getYear() ? "Day " + day.getDayOfYear() : DAY.format(day);
    }

    static String period(NavigableMap<LocalDate, Report> days) {
        return days.isEmpty()
                ? "Nothing is on record"
                : day(days.firstKey()) + (days.size() == 1 ? "" : " to " + day(days.lastKey()));
    }

    static String time(OffsetDateTime time) {
        return TIME.format(time);
    }

    static String duration(Duration time) {
        return Quantities.inWords(Duration.ofSeconds(Math.max(0, Math.round(time.toMillis() / 1000.0))));
    }

    static String distance(double metres) {
        return metres < 1000 ? Quantities.format(metres, 0) + " m" : Quantities.format(metres / 1000, 1) + " km";
    }

    static String counts(Report report) {
        return Stream.of(Report.Status.values())
                .filter(status -> status.compareTo(Report.Status.MISSED) <= 0 || report.count(status) > 0)
                .map(status -> report.count(status) + " " + status)
                .collect(Collectors.joining(", "));
    }

    static String summary(Report report) {
        return counts(report)
                + (report.hours().isEmpty() ? "" : "; drove " + distance(report.metres()))
                + report.lowestCharge().stream()
                        .mapToObj(percent -> "; battery down to " + Quantities.format(percent, 0) + "%")
                        .findAny()
                        .orElse("");
    }

    static String waits(Report.Waits waits) {
        return waits.times().size() + " answered, half within " + duration(waits.median()) + ", the slowest in "
                + duration(waits.longest());
    }

    static String ending(DutyRecord duty) {
        return Report.Status.of(duty)
                + Report.took(duty).map(time -> " after " + duration(time)).orElse("")
                + (Report.reason(duty).isEmpty() ? "" : ": " + Report.reason(duty));
    }
}
