package merlin4j.navigation.internal.steering;

import java.util.Optional;
import merlin4j.navigation.spi.steering.Scan;
import merlin4j.navigation.spi.steering.Velocity;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome.Aborted;

/** Tells why a robot that is steered does not move. */
public final class StallWatch {
    private static final double TICK = VelocityDrive.PERIOD.toMillis() / 1000.0;
    private static final double PATIENCE_SECONDS = 2;
    private static final double HEMMED_IN_SECONDS = 10;
    /** In metres, or for a turn on the spot in radians. */
    private static final double NOTHING = 0.01;

    private static final double WORTH_TELLING = 0.05;

    private final Navigator navigator;
    private final double leastSensed;
    private double odometer;
    private double yaw;
    private boolean hasMoved;
    /** Since the robot last moved: how far it was wanted to go, how far it was told to, and for how long. */
    private double wantedFar;

    private double toldFar;
    private double toldSeconds;
    private double wantedSeconds;
    private double blindSeconds;
    private Optional<String> blindness = Optional.empty();

    public StallWatch(Navigator navigator, double leastSensed) {
        this.navigator = navigator;
        this.leastSensed = leastSensed;
        odometer = navigator.odometer();
        yaw = navigator.pose().yaw();
    }

    /** Call it once a period. It gives a failure once there is no use in going on. */
    public Optional<Aborted<Done>> note(Velocity wanted, Velocity told, Optional<Scan> scan) {
        boolean turning = wanted.speed() == 0;
        double turned = Math.abs(Math.IEEEremainder(navigator.pose().yaw() - yaw, 2 * Math.PI));
        if (navigator.odometer() - odometer > NOTHING || (turning && turned > NOTHING)) {
            odometer = navigator.odometer();
            yaw = navigator.pose().yaw();
            hasMoved = true;
            wantedFar = toldFar = toldSeconds = wantedSeconds = 0;
        }
        double toldRate = Math.abs(turning ? told.turn() : told.speed());
        wantedFar += TICK * Math.abs(turning ? wanted.turn() : wanted.speed());
        wantedSeconds += wanted.isStill() ? 0 : TICK;
        toldFar += TICK * toldRate;
        toldSeconds += toldRate > 0 ? TICK : 0;
        blindness = wanted.isStill() ? Optional.empty() : blindness(wanted, scan);
        blindSeconds = blindness.isPresent() ? blindSeconds + TICK : 0;
        boolean hopeless =
                blindSeconds >= PATIENCE_SECONDS || (toldSeconds >= PATIENCE_SECONDS && toldFar >= leastSensed);
        return hopeless ? reason() : Optional.empty();
    }

    private static Optional<String> blindness(Velocity wanted, Optional<Scan> scan) {
        if (scan.isEmpty()) {
            return Optional.of("the laser has gone silent");
        } else if (!scan.get().hasValidReading()) {
            return Optional.of("all of the laser's readings are invalid");
        }
        return wanted.speed() == 0 ? Optional.empty() : scan.get().blindness(wanted.speed() < 0 ? Math.PI : 0);
    }

    /** Whether it has been kept from moving for long, from the very start. */
    public boolean isHemmedIn() {
        return !hasMoved && wantedSeconds >= HEMMED_IN_SECONDS;
    }

    /** For a drive that is over: why it has not moved at all, if it has not and should have. */
    public Optional<Aborted<Done>> verdict() {
        return hasMoved || navigator.odometer() - odometer > NOTHING || wantedFar < WORTH_TELLING
                ? Optional.empty()
                : reason();
    }

    private Optional<Aborted<Done>> reason() {
        if (blindness.isPresent()) {
            return Optional.of(new Aborted<>(Cause.UNAVAILABLE, "the robot could not move: " + blindness.get()));
        } else if (toldFar >= leastSensed) {
            return Optional.of(new Aborted<>(Cause.UNAVAILABLE, "the base was told to move, and did not"));
        }
        return toldFar < NOTHING
                ? Optional.of(new Aborted<>(Cause.BLOCKED, "the robot could not move: something is in its way"))
                : Optional.empty();
    }
}
