package merlin4j.bridge.internal;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.FLAG;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.spi.steering.LaserMount;

/**
 * How the base is placed, steered and shared.
 *
 * @param frame the robot's own, if the file names it
 * @param poseError the standard deviation, in metres, past which a pose is not trusted
 * @param poseJump by how many metres a pose may differ from what the robot can have driven
 * @param navigationWait how long a mission that is not served waits for Nav2 and a pose
 * @param resumeAfter how long the base must have rested after an operator's use; empty for never
 * @param stamped whether velocities are {@code TwistStamped}; empty to go by the subscriber
 * @param laser its mounting, for when TF does not have it
 */
public record BaseSettings(
        Optional<String> frame,
        String odometry,
        String initialPose,
        String loadMap,
        Duration poseTimeout,
        double poseError,
        double poseJump,
        Duration navigationWait,
        Optional<Duration> resumeAfter,
        Optional<Boolean> stamped,
        LaserMount laser) {
    static final Section KEYS = Section.EMPTY
            .keys(TEXT, "base_frame", "odometry", "initial_pose", "load_map", "resume_after")
            .key("pose_timeout", DURATION)
            .keys(NUMBER, "pose_error", "pose_jump")
            .key("stamped", FLAG);
    public static final Section LASER_KEYS =
            Section.named("laser").keys(NUMBER, "x", "y", "yaw").key("upside_down", FLAG);

    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Map<String, LaserMount> BUILT_IN =
            Map.of("rb1", new LaserMount(0.22, 0, 0, true), "tiago", new LaserMount(0.202, 0, 0, false));

    static BaseSettings read(RosKeys keys, LaserMount laser) {
        return new BaseSettings(
                keys.read("base_frame", Yaml::text),
                keys.name("odometry", "odom"),
                keys.name("initial_pose", "initialpose"),
                keys.name("load_map", "map_server/load_map"),
                keys.read("pose_timeout", Yaml::duration).orElse(Duration.ofSeconds(3)),
                keys.read("pose_error", Yaml::positiveNumber).orElse(1.0),
                keys.read("pose_jump", Yaml::positiveNumber).orElse(1.0),
                keys.read("wait", Yaml::duration).orElse(MINUTE),
                keys.read(
                                "resume_after",
                                value -> Optional.of(value)
                                        .filter(given ->
                                                !Names.fold(given.text()).equals("never"))
                                        .map(Yaml::duration))
                        .orElse(Optional.of(MINUTE)),
                keys.read("stamped", Yaml::flag),
                laser);
    }

    /** {@code robot} is the name of a built-in profile, or a profile's keys. */
    static LaserMount laser(Yaml robot) {
        Optional<Yaml> name = robot.isMap() ? robot.find("base") : Optional.of(robot);
        LaserMount usual = name.filter(given -> !given.isMap() && !given.isList())
                .map(given -> BUILT_IN.get(Names.fold(given.text())))
                .orElse(LaserMount.CENTRED);
        return Optional.of(robot)
                .filter(Yaml::isMap)
                .flatMap(keys -> keys.find("laser"))
                .map(keys -> keys.allow(LASER_KEYS))
                .map(keys -> new LaserMount(
                        number(keys, "x", usual.x()),
                        number(keys, "y", usual.y()),
                        number(keys, "yaw", usual.yaw()),
                        keys.find("upside_down").map(Yaml::flag).orElse(usual.upsideDown())))
                .orElse(usual);
    }

    private static double number(Yaml keys, String key, double usual) {
        return keys.find(key).map(value -> value.numberBetween(-10, 10)).orElse(usual);
    }
}
