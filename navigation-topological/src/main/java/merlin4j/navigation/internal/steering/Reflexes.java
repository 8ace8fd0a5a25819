package merlin4j.navigation.internal.steering;

import java.util.Optional;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.steering.Scan;
import merlin4j.navigation.spi.steering.Velocity;

/** Arbitrates what the wheels are told: the safety stop outranks avoidance, which outranks the task. */
public record Reflexes(RobotProfile profile) {
    private static final double SAFETY_MARGIN = 0.04;
    /** A scan's age, and the time until a command has effect. */
    private static final double REACTION_SECONDS = 0.3;

    private static final double AVOID_MARGIN = 0.08;
    private static final double AVOID_METRES = 0.4;

    public Velocity decide(Velocity task, Optional<Scan> scan) {
        Velocity allowed = task.within(profile);
        return scan.filter(Scan::hasValidReading)
                .map(seen -> safe(avoiding(allowed, seen), seen))
                .orElse(Velocity.STILL);
    }

    private Velocity avoiding(Velocity task, Scan scan) {
        Scan.Gap gap = scan.gap(0, profile.radius() + AVOID_MARGIN);
        return task.speed() > 0 && scan.blindness(0).isEmpty() && gap.metres() < AVOID_METRES
                ? new Velocity(task.speed() / 2, (gap.left() > 0 ? -0.6 : 0.6) * profile.turnSpeed())
                : task;
    }

    /** No faster than lets it stop short of what lies that way, and never where the laser cannot see. */
    private Velocity safe(Velocity wanted, Scan scan) {
        double bearing = wanted.speed() < 0 ? Math.PI : 0;
        double room = scan.blindness(bearing).isEmpty()
                ? scan.gap(bearing, profile.radius() + SAFETY_MARGIN).metres() - SAFETY_MARGIN
                : 0;
        double lag = profile.acceleration() * REACTION_SECONDS;
        double top = room <= 0 ? 0 : Math.sqrt(lag * lag + 2 * profile.acceleration() * room) - lag;
        return new Velocity(Math.copySign(Math.min(Math.abs(wanted.speed()), top), wanted.speed()), wanted.turn());
    }
}
