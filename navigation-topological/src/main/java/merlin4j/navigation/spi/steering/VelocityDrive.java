package merlin4j.navigation.spi.steering;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import merlin4j.reactive.Done;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/** A base's velocity commands, with what it senses. It belongs to the event loop. */
public interface VelocityDrive {
    Duration PERIOD = Duration.ofMillis(100);

    /** Asks for a velocity once a period, and ends only by a cancel or a failure, once the robot stands still. */
    Skill<Done> steer(Supplier<Velocity> wanted);

    /** Succeeds once commands are heard and scans come, and aborts if that takes too long. */
    default Skill<Done> awaitReady() {
        return Skills.of(() -> {});
    }

    /** A motion of this many metres or radians is sure to show in the pose and the odometer. */
    default double leastSensed() {
        return 0.1;
    }

    /** Empty if there is no recent one. */
    Optional<Scan> scan();

    /** Where on the map a person is seen. */
    Optional<Pose> person();
}
