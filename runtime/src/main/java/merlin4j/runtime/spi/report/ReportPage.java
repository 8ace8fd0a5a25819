package merlin4j.runtime.spi.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Quantities;
import merlin4j.mission.spi.schedule.DutyRecord;

/** A report as one HTML page that needs no other file and runs no script. */
public final class ReportPage {
    private static final double DAY_SECONDS = 86_400;
    private static final int MOST_MISSES_ON_TOP = 30;

    /** Markup, as opposed to text, which is escaped on its way in. */
    private record Html(String markup) {}

    private ReportPage() {}

    /** Fills each {@code %s} with markup, a stream of it, or escaped text. */
    private static Html html(String template, Object... parts) {
        return new Html(
                template.formatted(Stream.of(parts).map(ReportPage::markup).toArray()));
    }

    private static String markup(Object part) {
        if (part instanceof Stream<?> many) {
            return many.map(ReportPage::markup).collect(Collectors.joining());
        }
        return part instanceof Html html
                ? html.markup()
                : part.toString()
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;");
    }

    public static String of(Report report) {
        NavigableMap<LocalDate, Report> days = report.byDay();
        return html(
                        template(),
                        ReportWords.period(days),
                        tiles(report),
                        misses(report),
                        kinds(report),
                        days.descendingMap().entrySet().stream().map(day -> day(day.getKey(), day.getValue())))
                .markup();
    }

    private static String template() {
        try (InputStream page = Objects.requireNonNull(ReportPage.class.getResourceAsStream("/report.html"))) {
            return new String(page.readAllBytes(), UTF_8).replace("%", "%%").replaceAll("<!-- \\w+ -->", "%s");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Html tile(Object tone, Object figure, String words) {
        return html("<p class=\"tile %s\"><b>%s</b> %s</p>\n", tone, figure, words);
    }

    private static Stream<Html> tiles(Report report) {
        List<Html> tiles = new ArrayList<>();
        Stream.of(Report.Status.values())
                .filter(status -> status.compareTo(Report.Status.MISSED) <= 0 || report.count(status) > 0)
                .forEach(status -> tiles.add(tile(
                        report.count(status) > 0 ? status : "",
                        report.count(status),
                        status == Report.Status.OPEN ? "still open" : status.toString())));
        report.waits()
                .forEach(waits -> tiles.add(
                        tile("", ReportWords.duration(waits.median()), "usual time to answer: " + waits.duty())));
        if (!report.hours().isEmpty()) {
            tiles.add(tile("", ReportWords.distance(report.metres()), "driven"));
        }
        report.lowestCharge()
                .ifPresent(percent -> tiles.add(tile("", Quantities.format(percent, 0) + "%", "lowest battery")));
        return tiles.stream();
    }

    private static Html misses(Report report) {
        List<DutyRecord> missed = new ArrayList<>(report.duties().stream()
                .filter(duty -> Report.Status.of(duty) == Report.Status.MISSED)
                .toList());
        Collections.reverse(missed);
        return missed.isEmpty()
                ? html("<p>Nothing was missed.</p>")
                : html(
                        "<ul>%s</ul>%s",
                        missed.stream()
                                .limit(MOST_MISSES_ON_TOP)
                                .map(duty -> html(
                                        "<li class=\"missed\"><b>%s</b> <span>%s, %s</span><br>%s</li>\n",
                                        duty.title(),
                                        ReportWords.day(duty.due().toLocalDate()),
                                        ReportWords.time(duty.due()),
                                        Report.reason(duty))),
                        missed.size() > MOST_MISSES_ON_TOP
                                ? html(
                                        "<p>The %s before these are listed under their days.</p>",
                                        missed.size() - MOST_MISSES_ON_TOP)
                                : "");
    }

    private static Stream<Html> kinds(Report report) {
        Map<String, String> waits =
                report.waits().stream().collect(Collectors.toMap(Report.Waits::duty, ReportWords::waits));
        return report.byName().entrySet().stream()
                .map(kind -> html(
                        "<li><b>%s</b> %s <span>%s</span></li>\n",
                        kind.getKey(), ReportWords.counts(kind.getValue()), waits.getOrDefault(kind.getKey(), "")));
    }

    private static Html day(LocalDate date, Report day) {
        return html(
                "<section><h3>%s</h3><p>%s</p>\n<div class=\"chart\">%s%s<span></span><div class=\"hours\">%s</div></div>\n<details><summary>List this day's duties</summary><ul>%s</ul></details></section>\n",
                ReportWords.day(date),
                ReportWords.summary(day),
                day.byName().entrySet().stream()
                        .map(lane -> html(
                                "<span>%s</span><div>%s</div>",
                                lane.getKey(), lane.getValue().duties().stream().map(ReportPage::mark))),
                day.lowestCharge().isPresent()
                        ? html(
                                "<span>battery</span><div>%s</div>",
                                day.hours().stream()
                                        .filter(hour -> hour.lowest().isPresent())
                                        .map(ReportPage::charge))
                        : "",
                Stream.of("00:00", "06:00", "12:00", "18:00").map(label -> html("<span>%s</span>", label)),
                day.duties().stream()
                        .map(duty -> html(
                                "<li class=\"%s\"><span>%s</span> <b>%s</b> %s</li>\n",
                                Report.Status.of(duty),
                                ReportWords.time(duty.due()),
                                duty.title(),
                                ReportWords.ending(duty))));
    }

    private static String share(double seconds) {
        return Quantities.format(100 * seconds / DAY_SECONDS, 2);
    }

    private static Html mark(DutyRecord duty) {
        int start = duty.due().toLocalTime().toSecondOfDay();
        return html(
                "<i class=\"%s\" style=\"left:%s%%;width:%s%%\" title=\"%s %s %s\"></i>",
                Report.Status.of(duty),
                share(start),
                share(Math.max(
                        0,
                        Math.min(
                                DAY_SECONDS - start,
                                Report.took(duty).orElse(Duration.ZERO).toMillis() / 1000.0))),
                ReportWords.time(duty.due()),
                duty.title(),
                ReportWords.ending(duty));
    }

    private static Html charge(Hour hour) {
        String percent = Quantities.format(hour.lowest().orElseThrow(), 0);
        return html(
                "<i class=\"charge\" style=\"left:%s%%;height:%s%%\" title=\"%s: down to %s%%\"></i>",
                share(hour.start().toLocalTime().toSecondOfDay()), percent, ReportWords.time(hour.start()), percent);
    }
}
