package merlin4j.navigation.spi;

import java.util.OptionalDouble;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Managed;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;

/** What moves the robot between two poses: the simulator, or a navigation stack. It belongs to the event loop. */
public interface Base extends Managed {
    /**
     * After a cancel it ends only once the robot stands still. A {@linkplain #isSensed sensed} base takes a new drive in
     * place of the one under way without stopping, and aborts as unavailable only where waiting may help.
     */
    Skill<Done> driveTo(double x, double y, OptionalDouble yaw);

    /** Succeeds once a drive is worth trying, and aborts if that takes too long. */
    default Skill<Done> awaitReady() {
        return Skills.of(() -> {});
    }

    /** As {@link Navigator#halt}. Only a base that others can command has anything to do. */
    default Skill<Done> halt() {
        return Skills.of(() -> {});
    }

    /** Tells the base that it has been carried to this pose. With {@code newMap}, the floor may be another than it thinks. */
    default Skill<Done> relocate(Floor floor, boolean newMap, Pose pose) {
        return run -> run.abort(Cause.UNAVAILABLE, "this base cannot be told where it is");
    }

    /** Gets onto the charger that it stands before. By default, standing there is enough. */
    default Skill<Done> dock(String charger) {
        return Skills.of(() -> {});
    }

    default Skill<Done> undock() {
        return Skills.of(() -> {});
    }

    Pose pose();

    double odometer();

    /** Whether the pose is measured, so that the robot may be found anywhere, and be moved by others. */
    default boolean isSensed() {
        return false;
    }

    /** False while there is no measured pose that can be trusted; {@link #pose} is then the last one, or nothing. */
    default boolean isLocated() {
        return true;
    }

    /** Calls the watcher after each measured pose, and when {@link #fault} may have changed. */
    default Subscription watchPose(Runnable watcher) {
        return () -> {};
    }
}
