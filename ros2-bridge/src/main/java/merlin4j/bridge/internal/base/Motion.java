package merlin4j.bridge.internal.base;

import merlin4j.reactive.Pose;
import org.jspecify.annotations.Nullable;

/** Whether the base moves and how far it has come: by odometry where there is any, and else by its pose. */
final class Motion {
    /** A change that counts as movement, in metres or radians, and for how many seconds there must be none. A step that is longer than {@code longest} was not driven. */
    private record Gauge(double least, double quiet, double longest) {}

    private static final Gauge ODOMETRY = new Gauge(0.005, 0.2, 25);
    /** A localiser is noisy, and AMCL reports only each quarter of a metre. */
    private static final Gauge POSE = new Gauge(0.03, 0.7, 1);

    private static final double LEAST_SPEED = 0.02;

    private Gauge gauge = POSE;
    private @Nullable Pose anchor;
    private double movedAt = Double.NEGATIVE_INFINITY;
    private double heardAt = Double.NEGATIVE_INFINITY;
    private double metres;

    void hearOdometry(Pose pose, double now) {
        if (!hasOdometry()) {
            gauge = ODOMETRY;
            anchor = null;
        }
        hear(pose, now);
    }

    /** For when odometry comes from another source, which has an origin of its own. */
    void forgetOrigin() {
        anchor = null;
    }

    void hearVelocity(double speed, double turn, double now) {
        if (Math.abs(speed) > LEAST_SPEED || Math.abs(turn) > 2 * LEAST_SPEED) {
            movedAt = now;
        }
    }

    void hearPose(Pose pose, double now) {
        if (!hasOdometry()) {
            hear(pose, now);
        }
    }

    private void hear(Pose pose, double now) {
        Pose before = anchor;
        heardAt = now;
        if (before == null) {
            anchor = pose;
        } else if (before.distanceTo(pose) > gauge.least()
                || Math.abs(Math.IEEEremainder(pose.yaw() - before.yaw(), 2 * Math.PI)) > 2 * gauge.least()) {
            metres += before.distanceTo(pose) > gauge.longest() ? 0 : before.distanceTo(pose);
            anchor = pose;
            movedAt = now;
        }
    }

    boolean hasOdometry() {
        return gauge.equals(ODOMETRY);
    }

    double metres() {
        return metres;
    }

    boolean isMoving(double now) {
        return now - movedAt < gauge.quiet();
    }

    /** Silence shows nothing of odometry, but a localiser may be silent because the robot stands. */
    boolean hasStoodSince(double time, double now, boolean located) {
        return (hasOdometry() || located) && (hasOdometry() ? heardAt : now) - Math.max(time, movedAt) >= gauge.quiet();
    }
}
