package merlin4j.mission.spi.schedule;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Stream;
import merlin4j.input.spi.Times;

/** When something falls due, by the clock on the wall. */
public sealed interface Timetable {
    /** The first local time after this one. */
    LocalDateTime after(LocalDateTime time);

    /** A time that summer time skips is due at the first moment after it, and one that comes twice is due once. */
    default Instant next(Instant time, ZoneId zone) {
        LocalDateTime local = LocalDateTime.ofInstant(time, zone);
        Instant due;
        do {
            local = after(local);
            due = Times.resolve(local, zone);
        } while (!due.isAfter(time));
        return due;
    }

    /** At these times, on these days; there is at least one of each. */
    record At(SortedSet<LocalTime> times, Set<DayOfWeek> days) implements Timetable {
        @Override
        public LocalDateTime after(LocalDateTime time) {
            return Stream.iterate(time.toLocalDate(), day -> day.plusDays(1))
                    .filter(day -> days.contains(day.getDayOfWeek()))
                    .flatMap(day -> times.stream().map(day::atTime))
                    .filter(time::isBefore)
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** From the start of a window, up to its end but not at it. */
    record Within(Duration period, Window window) implements Timetable {
        @Override
        public LocalDateTime after(LocalDateTime time) {
            for (LocalDate day = time.toLocalDate().minusDays(1); ; day = day.plusDays(1)) {
                LocalDateTime next = onGrid(window.start(day), period, time);
                if (window.days().contains(day.getDayOfWeek()) && next.isBefore(window.end(day))) {
                    return next;
                }
            }
        }
    }

    /** Counted from one midnight, and so from each if it fits into a day. */
    record Every(Duration period) implements Timetable {
        /** A Monday, so that a weekly job falls on one. */
        private static final LocalDateTime ORIGIN = LocalDateTime.of(1970, 1, 5, 0, 0);

        @Override
        public LocalDateTime after(LocalDateTime time) {
            return onGrid(ORIGIN, period, time);
        }
    }

    private static LocalDateTime onGrid(LocalDateTime origin, Duration period, LocalDateTime time) {
        return time.isBefore(origin)
                ? origin
                : origin.plus(period.multipliedBy(Duration.between(origin, time).toMillis() / period.toMillis() + 1));
    }

    /** A part of each of some days. One that passes midnight belongs to the day on which it starts. */
    record Window(LocalTime from, LocalTime until, Set<DayOfWeek> days) {
        LocalDateTime start(LocalDate day) {
            return day.atTime(from);
        }

        LocalDateTime end(LocalDate day) {
            return (until.isAfter(from) ? day : day.plusDays(1)).atTime(until);
        }

        /** When it opens and closes in the week around that time. */
        public NavigableMap<Instant, Boolean> edges(Instant time, ZoneId zone) {
            NavigableMap<Instant, Boolean> edges = new TreeMap<>();
            LocalDate today = LocalDate.ofInstant(time, zone);
            today.minusDays(8)
                    .datesUntil(today.plusDays(9))
                    .filter(day -> days.contains(day.getDayOfWeek()))
                    .forEach(day -> {
                        edges.put(Times.resolve(start(day), zone), true);
                        edges.put(Times.resolve(end(day), zone), false);
                    });
            return edges;
        }
    }
}
