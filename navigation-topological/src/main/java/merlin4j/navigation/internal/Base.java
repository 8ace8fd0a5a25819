package merlin4j.navigation.internal;

import java.util.OptionalDouble;
import merlin4j.reactive.Done;
import merlin4j.reactive.Managed;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skill;

/** What moves the robot between two poses: the simulator, or a navigation stack. It belongs to the event loop. */
public interface Base extends Managed {
    /** Ends only once the robot stands still. */
    Skill<Done> driveTo(double x, double y, OptionalDouble yaw);

    Pose pose();

    double odometer();
}
