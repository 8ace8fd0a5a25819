package merlin4j.executive.spi;

import java.time.Duration;

/** Pauses between tries, which double up to a limit. */
public record BackOff(Duration first) {
    private static final int MAX_DOUBLINGS = 6;

    /** After so many failures in a row, from 1. */
    public Duration after(int failures) {
        return first.multipliedBy(1L << Math.min(MAX_DOUBLINGS, Math.max(0, failures - 1)));
    }
}
