package merlin4j.navigation.internal;

import java.util.Map;
import merlin4j.input.internal.Names;
import merlin4j.input.internal.Yaml;
import merlin4j.navigation.RobotProfile;

/** Reads a mission's {@code robot}: the name of a built-in profile, or a file that starts from one. */
public final class ProfileReader {
    private static final Map<String, RobotProfile> BUILT_IN =
            Map.of("rb1", RobotProfile.RB1, "tiago", RobotProfile.TIAGO);

    private ProfileReader() {}

    public static RobotProfile read(Yaml robot) {
        if (!robot.isMap() && Names.isName(robot.text())) {
            return builtIn(robot);
        }
        return readDocument(robot.isMap() ? robot : Yaml.read(robot.file()));
    }

    public static RobotProfile readDocument(Yaml profile) {
        profile.allow("base", "radius", "speed", "turn_speed", "acceleration", "turn_acceleration", "tolerance", "ros");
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
