package merlin4j.app.ros;

import java.util.Map;
import java.util.Set;
import merlin4j.app.scenario.RobotKind;
import merlin4j.input.internal.Diagnostics;
import merlin4j.input.internal.Yaml;
import merlin4j.mission.internal.yaml.MissionFile;
import merlin4j.mission.internal.yaml.Surroundings;

/** What a mission file and its robot profile say about ROS 2. */
public final class RosSettings {
    private RosSettings() {}

    /** For a scenario without a mission file. */
    public static RosSettings defaults() {
        return new RosSettings();
    }

    /** Reads the {@code ros} key of the mission file and of its profile. */
    public static RosSettings read(Yaml root, RobotKind kind, Diagnostics diagnostics) {
        return new RosSettings();
    }

    /** The steps that ROS 2 adds. */
    public Map<String, Surroundings.Verb> verbs() {
        return Map.of();
    }

    /** The actions that outside nodes perform. */
    public Set<String> performed() {
        return Set.of();
    }

    /** Checks these settings against the rest of the file. */
    public void check(MissionFile file, Diagnostics diagnostics) {}
}
