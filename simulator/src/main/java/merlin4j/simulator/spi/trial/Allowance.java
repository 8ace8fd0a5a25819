package merlin4j.simulator.spi.trial;

import java.time.Duration;

/** How long a mission may go on after the last event of its world, and how much it may tell, before it is taken never to end. */
public record Allowance(Duration time, long events) {
    /** For a mission of which nothing is known. */
    public static final Allowance USUAL = new Allowance(Duration.ofDays(1), 50_000);

    private static final int SLOWER = 10;
    private static final int SPARE_EVENTS = 2000;

    /** For a troubled run of the same mission. */
    public static Allowance beside(Observed undisturbed) {
        return new Allowance(
                Duration.ofSeconds((long) (SLOWER * undisturbed.seconds())),
                (long) SLOWER * undisturbed.events().size() + SPARE_EVENTS);
    }

    /** For one that is said to end by then, however much it tells. */
    public static Allowance within(Duration limit) {
        return new Allowance(limit, Long.MAX_VALUE);
    }
}
