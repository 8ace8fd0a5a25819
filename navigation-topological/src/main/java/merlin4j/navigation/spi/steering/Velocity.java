package merlin4j.navigation.spi.steering;

import merlin4j.navigation.RobotProfile;

/** Metres a second forwards, and radians a second to the left. */
public record Velocity(double speed, double turn) {
    public static final Velocity STILL = new Velocity(0, 0);

    public boolean isStill() {
        return speed == 0 && turn == 0;
    }

    public Velocity within(RobotProfile profile) {
        return new Velocity(clamp(speed, profile.speed()), clamp(turn, profile.turnSpeed()));
    }

    /** As near to the wanted velocity as the robot can get in that time. */
    public Velocity towards(Velocity wanted, RobotProfile profile, double seconds) {
        return new Velocity(
                approach(speed, wanted.speed, profile.acceleration() * seconds),
                approach(turn, wanted.turn, profile.turnAcceleration() * seconds));
    }

    private static double approach(double from, double to, double step) {
        return Math.abs(to - from) <= step ? to : from + Math.copySign(step, to - from);
    }

    private static double clamp(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
