package merlin4j.bridge.internal.base;

import java.util.Optional;
import java.util.OptionalDouble;
import merlin4j.reactive.Pose;
import org.jspecify.annotations.Nullable;

/** Notices a pose that lies far from where the robot can have driven. It stays in doubt until it comes back, or is set by hand. */
final class JumpWatch {
    /** A pose that is set by hand takes a scan or two to show. */
    private static final double SETTING_SECONDS = 3;
    /** How much faster than its profile says a base may go. */
    private static final double SPEED_MARGIN = 2;

    private record Trusted(Pose pose, Optional<Pose> odometry, double time) {}

    private final double limit;
    private final double speed;
    private @Nullable Trusted trusted;
    private Optional<Pose> goal = Optional.empty();
    private double setAt = Double.NEGATIVE_INFINITY;

    JumpWatch(double limit, double speed) {
        this.limit = limit;
        this.speed = speed;
    }

    void setByHand(double now) {
        setAt = now;
        forget();
    }

    void forget() {
        trusted = null;
    }

    /** Without odometry, nothing speaks against a pose at the place that the robot was sent to. */
    void expect(Pose target) {
        goal = Optional.of(target);
    }

    /** By how many metres the pose has jumped; empty if it can be trusted. */
    OptionalDouble check(Pose pose, Optional<Pose> odometry, double now) {
        Trusted last = trusted;
        if (last != null && now - setAt > SETTING_SECONDS) {
            boolean reckoned = odometry.isPresent() && last.odometry().isPresent();
            Pose expected = !reckoned
                    ? last.pose()
                    : Transform.of(last.pose())
                            .then(Transform.of(last.odometry().orElseThrow()).inverse())
                            .then(Transform.of(odometry.orElseThrow()))
                            .pose();
            double off = expected.distanceTo(pose);
            if (reckoned
                    ? off > limit
                    : off > limit + SPEED_MARGIN * speed * (now - last.time())
                            && goal.filter(target -> target.distanceTo(pose) < limit)
                                    .isEmpty()) {
                return OptionalDouble.of(off);
            }
        }
        trusted = new Trusted(pose, odometry, now);
        return OptionalDouble.empty();
    }
}
