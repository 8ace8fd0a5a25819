package merlin4j.navigation.spi;

import java.util.OptionalDouble;
import merlin4j.reactive.Done;
import merlin4j.reactive.Managed;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;

/** What moves the robot between two poses: the simulator, or a navigation stack. It belongs to the event loop. */
public interface Base extends Managed {
    /** Ends only once the robot stands still. */
    Skill<Done> driveTo(double x, double y, OptionalDouble yaw);

    /** As {@link Navigator#halt}. Only a base that others can command has anything to do. */
    default Skill<Done> halt() {
        return Skills.of(() -> {});
    }

    Pose pose();

    double odometer();

    /** Whether the pose is measured, so that the robot may be found anywhere, and be moved by others. */
    default boolean isSensed() {
        return false;
    }

    /** False until a measured pose has come; until then, {@link #pose} means nothing. */
    default boolean isLocated() {
        return true;
    }

    /** Calls the watcher after each measured pose. */
    default Subscription watchPose(Runnable watcher) {
        return () -> {};
    }
}
