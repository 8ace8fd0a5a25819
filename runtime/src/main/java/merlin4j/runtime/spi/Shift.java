package merlin4j.runtime.spi;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import merlin4j.mission.spi.schedule.Schedule;

/** Among the settings of a simulation: when it starts, and for how long its robot stays on duty. */
public record Shift(Optional<Instant> starts, Optional<Duration> lasts) {
    private static final Shift NONE = new Shift(Optional.empty(), Optional.empty());

    /** A real robot has neither, whatever its file says. */
    public static Shift of(Scenario scenario) {
        return scenario.settings()
                .first(Shift.class)
                .filter(shift -> scenario.target() == Target.SIMULATION)
                .orElse(NONE);
    }

    /** The time on the loop's clock until which a run goes on; empty if it ends with its mission. */
    public static Optional<Duration> end(Scenario scenario) {
        Schedule schedule = scenario.definition().schedule();
        boolean endless = !schedule.jobs().isEmpty()
                || (!schedule.isEmpty() && scenario.definition().mission().isEmpty());
        return of(scenario)
                .lasts()
                .or(() -> Optional.of(Duration.ofDays(365 * 100)).filter(any -> endless));
    }
}
