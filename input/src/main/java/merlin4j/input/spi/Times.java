package merlin4j.input.spi;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import merlin4j.input.InputException;

/** Times of day, days, dates and zones as people type them. Each method throws an {@link InputException} that says how to write one. */
public final class Times {
    private static final Pattern TIME = Pattern.compile("(\\d{1,2})(?::(\\d\\d)(?::(\\d\\d))?)? ?(am|pm)?");
    private static final Pattern DATE = Pattern.compile("(\\d{4})-(\\d{1,2})-(\\d{1,2})(?:[ t]+(.+))?");

    private Times() {}

    /** {@code 24:00} is midnight. */
    public static LocalTime timeOfDay(Yaml value) {
        return timeOfDay(value.text())
                .orElseThrow(() -> value.position()
                        .error("'" + value.text() + "' is not a time of day", "Write 08:00, 8:30pm or 08:00:15."));
    }

    private static Optional<LocalTime> timeOfDay(String text) {
        Matcher parts = TIME.matcher(Names.fold(text.strip())
                .replaceFirst("([ap])\\. ?m\\.?$", "$1m")
                .replaceFirst("^noon$", "12:00"));
        if (!parts.matches() || (parts.group(2) == null && parts.group(4) == null)) {
            return Optional.empty();
        }
        int hour = Integer.parseInt(parts.group(1));
        int minute = Integer.parseInt(Objects.requireNonNullElse(parts.group(2), "0"));
        int second = Integer.parseInt(Objects.requireNonNullElse(parts.group(3), "0"));
        boolean sound = minute < 60
                && second < 60
                && (parts.group(4) != null
                        ? hour >= 1 && hour <= 12
                        : hour < 24 || (hour == 24 && minute + second == 0));
        return sound
                ? Optional.of(LocalTime.of(
                        parts.group(4) == null
                                ? hour % 24
                                : hour % 12 + (parts.group(4).equals("pm") ? 12 : 0),
                        minute,
                        second))
                : Optional.empty();
    }

    /** One day, a range such as {@code fri-mon}, {@code weekdays} or {@code weekends}. A day is its English name, or three letters of that or more. */
    public static List<DayOfWeek> days(Yaml value) {
        String[] ends = Names.fold(value.text().strip())
                .replaceFirst("^weekdays$", "mon-fri")
                .replaceFirst("^weekends?$", "sat-sun")
                .split(" ?[-\u2013] ?| to ", 2);
        DayOfWeek first = day(ends[0], value);
        int more = Math.floorMod(day(ends[ends.length - 1], value).getValue() - first.getValue(), 7);
        return IntStream.rangeClosed(0, more).mapToObj(first::plus).toList();
    }

    private static DayOfWeek day(String given, Yaml value) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> given.length() >= 3 && Names.fold(day.name()).startsWith(given))
                .findFirst()
                .orElseThrow(
                        () -> value.position()
                                .error(
                                        "'" + value.text() + "' is not a day of the week",
                                        "Write mon, tue, wed, thu, fri, sat or sun, a list such as [mon, thu], or a range such as mon-fri."));
    }

    public static boolean isDate(Yaml value) {
        return DATE.matcher(Names.fold(value.text().strip())).matches();
    }

    /** A date alone is its midnight. With an offset, as events give it, the zone plays no part. */
    public static Instant instant(Yaml value, ZoneId zone) {
        String text = value.text().strip();
        Matcher parts = DATE.matcher(Names.fold(text));
        try {
            if (parts.matches()) {
                LocalDate date = LocalDate.of(
                        Integer.parseInt(parts.group(1)),
                        Integer.parseInt(parts.group(2)),
                        Integer.parseInt(parts.group(3)));
                String clock = Objects.requireNonNullElse(parts.group(4), "0:00");
                return timeOfDay(clock)
                        .map(time -> resolve(
                                date.plusDays(clock.startsWith("24") ? 1 : 0).atTime(time), zone))
                        .orElseGet(() ->
                                OffsetDateTime.parse(text.replace(' ', 'T')).toInstant());
            }
        } catch (DateTimeException e) {
            // The message below serves for this too.
        }
        throw value.position().error("'" + text + "' is not a date and a time", "Write 2027-01-04 07:00.");
    }

    /** A time that summer time skips is the first moment after it, and one that comes twice is the first of the two. */
    public static Instant resolve(LocalDateTime time, ZoneId zone) {
        ZoneOffsetTransition change = zone.getRules().getTransition(time);
        return change != null && change.isGap()
                ? change.getInstant()
                : time.atZone(zone).toInstant();
    }

    public static ZoneId zone(Yaml value) {
        String given = value.text().strip().replace(' ', '_');
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(given::equalsIgnoreCase)
                    .findFirst()
                    .orElse(given));
        } catch (DateTimeException e) {
            throw value.position()
                    .error(
                            "'" + value.text() + "' is not a time zone",
                            ZoneId.getAvailableZoneIds().stream()
                                    .sorted()
                                    .filter(known -> Names.fold(known).endsWith("/" + Names.fold(given)))
                                    .findFirst()
                                    .map(known -> "Did you mean '" + known + "'?")
                                    .orElse("Write one such as Europe/Madrid or UTC."));
        }
    }
}
