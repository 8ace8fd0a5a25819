package merlin4j.navigation.spi;

import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.util.Map;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Shape;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.RobotProfile;

/** Reads a mission's {@code robot}: the name of a built-in profile, or a file that starts from one. */
public final class ProfileReader {
    public static final Section KEYS = Section.named("profile")
            .key("base", TEXT)
            .keys(NUMBER, "radius", "speed", "turn_speed", "acceleration", "turn_acceleration", "tolerance");

    /** {@link #KEYS}, with those that others add. */
    public static final Shape.Reference PROFILE = new Shape.Reference(KEYS.name());

    private static final Map<String, RobotProfile> BUILT_IN =
            Map.of("rb1", RobotProfile.RB1, "tiago", RobotProfile.TIAGO);

    private ProfileReader() {}

    /** {@code keys} are {@link #KEYS} and those that others read from a profile. */
    public static RobotProfile read(Yaml robot, Section keys) {
        if (!robot.isMap() && Names.isName(robot.text())) {
            return builtIn(robot);
        }
        return readDocument(robot.isMap() ? robot : Yaml.read(robot.file()), keys);
    }

    public static RobotProfile readDocument(Yaml profile, Section keys) {
        profile.allow(keys);
        RobotProfile base = profile.find("base").map(ProfileReader::builtIn).orElse(RobotProfile.RB1);
        return new RobotProfile(
                limit(profile, "radius", base.radius()),
                limit(profile, "speed", base.speed()),
                limit(profile, "turn_speed", base.turnSpeed()),
                limit(profile, "acceleration", base.acceleration()),
                limit(profile, "turn_acceleration", base.turnAcceleration()),
                limit(profile, "tolerance", base.tolerance()));
    }

    private static double limit(Yaml profile, String key, double otherwise) {
        return profile.find(key).map(value -> value.numberBetween(0.001, 1000)).orElse(otherwise);
    }

    private static RobotProfile builtIn(Yaml name) {
        RobotProfile profile = BUILT_IN.get(name.name());
        if (profile == null) {
            throw name.position().unknown("robot", name.name(), BUILT_IN.keySet());
        }
        return profile;
    }
}
