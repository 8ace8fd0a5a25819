package merlin4j.navigation.internal;

import merlin4j.navigation.RobotProfile;
import merlin4j.reactive.Pose;

/**
 * One straight drive or one turn on the spot, in closed form: speed up, cruise, slow down, stand still.
 *
 * @param from where it starts
 * @param direction 0 to drive forward; 1 or -1 to turn left or right
 */
record Move(Pose from, int direction, double acceleration, double rampSeconds, double cruiseSeconds) {

    static Move drive(Pose from, double metres, RobotProfile profile) {
        return covering(from, 0, metres, profile.speed(), profile.acceleration());
    }

    static Move turn(Pose from, double toYaw, RobotProfile profile) {
        double angle = Math.IEEEremainder(toYaw - from.yaw(), 2 * Math.PI);
        return covering(from, angle < 0 ? -1 : 1, Math.abs(angle), profile.turnSpeed(), profile.turnAcceleration());
    }

    private static Move covering(Pose from, int direction, double amount, double topSpeed, double acceleration) {
        double peak = Math.min(topSpeed, Math.sqrt(amount * acceleration));
        double ramp = peak / acceleration;
        return new Move(from, direction, acceleration, ramp, peak == 0 ? 0 : Math.max(0, amount / peak - ramp));
    }

    double seconds() {
        return 2 * rampSeconds + cruiseSeconds;
    }

    /** The same move, braking as hard as allowed from {@code time} on. */
    Move brakedAt(double time) {
        return new Move(
                from,
                direction,
                acceleration,
                Math.min(rampSeconds, time),
                Math.max(0, Math.min(cruiseSeconds, time - rampSeconds)));
    }

    private double covered(double time) {
        double speedingUp = Math.min(time, rampSeconds);
        double afterwards = Math.min(time, seconds()) - speedingUp;
        double slowing = Math.max(0, afterwards - cruiseSeconds);
        return acceleration * (speedingUp * speedingUp / 2 + rampSeconds * afterwards - slowing * slowing / 2);
    }

    double metres(double time) {
        return direction == 0 ? covered(time) : 0;
    }

    Pose pose(double time) {
        double metres = metres(time);
        return new Pose(
                from.x() + metres * Math.cos(from.yaw()),
                from.y() + metres * Math.sin(from.yaw()),
                Math.IEEEremainder(from.yaw() + direction * covered(time), 2 * Math.PI));
    }
}
