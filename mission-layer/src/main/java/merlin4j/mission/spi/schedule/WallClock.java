package merlin4j.mission.spi.schedule;

import java.time.Instant;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.LongFunction;
import merlin4j.reactive.EventLoop;

/**
 * The date and the time of day, which may be set while the loop's own clock goes on. Thread-safe.
 *
 * @param reading gives it at a time on the loop's clock, in nanoseconds
 * @param shown whether events bear it
 * @param simulated whether it starts again with the mission
 */
public record WallClock(LongFunction<Instant> reading, ZoneId zone, EventLoop loop, boolean shown, boolean simulated) {
    public static WallClock of(InstantSource source, ZoneId zone, EventLoop loop, boolean shown) {
        return new WallClock(nanos -> source.instant().plusNanos(nanos - loop.nanos()), zone, loop, shown, false);
    }

    /** One that goes with the loop's, and read {@code origin} when that stood at 0. */
    public static WallClock from(Instant origin, ZoneId zone, EventLoop loop, boolean shown) {
        return new WallClock(origin::plusNanos, zone, loop, shown, true);
    }

    public Instant now() {
        return reading.apply(loop.nanos());
    }

    /** As {@link #format}, at a time on the loop's clock. Empty unless it is shown. */
    public Optional<String> stamp(double time) {
        return shown ? Optional.of(format(reading.apply(Math.round(time * 1e3) * 1_000_000))) : Optional.empty();
    }

    public OffsetDateTime local(Instant time) {
        return time.truncatedTo(ChronoUnit.MILLIS).atZone(zone).toOffsetDateTime();
    }

    /** A simulation that shows no clock counts from midnight, so that it does not depend on when it is run. */
    public int hour() {
        return simulated && !shown
                ? (int) (loop.seconds() / 3600 % 24)
                : local(now()).getHour();
    }

    /** In ISO 8601 with its offset, to the millisecond. */
    public String format(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(local(time));
    }
}
