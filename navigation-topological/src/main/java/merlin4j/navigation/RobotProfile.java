package merlin4j.navigation;

import java.util.stream.DoubleStream;

/**
 * The size and the limits of a round differential base, in metres, radians and seconds.
 *
 * @param tolerance how near to a waypoint counts as being there
 */
public record RobotProfile(
        double radius, double speed, double turnSpeed, double acceleration, double turnAcceleration, double tolerance) {
    /** Robotnik's RB1: a body 50 cm across, with the limits of MERLIN2's experiments. */
    public static final RobotProfile RB1 = new RobotProfile(0.25, 0.5, 1.0, 2.5, 3.2, 0.25);

    /** PAL's TIAGo: a base 54 cm across and 1 m/s at most, with cautious accelerations of our choosing. */
    public static final RobotProfile TIAGO = new RobotProfile(0.27, 1.0, 1.0, 1.0, 2.0, 0.25);

    /** Throws an {@link IllegalArgumentException} unless every number is above 0. */
    public RobotProfile {
        if (!DoubleStream.of(radius, speed, turnSpeed, acceleration, turnAcceleration, tolerance)
                .allMatch(value -> value > 0)) {
            throw new IllegalArgumentException("every size and limit must be above 0");
        }
    }
}
