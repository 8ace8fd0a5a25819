package merlin4j.ros2;

import java.util.Locale;

/** A ROS 2 distribution, oldest first. They differ on the wire, in the graph and in some interfaces. */
public enum RosDistro {
    HUMBLE,
    JAZZY,
    KILTED,
    LYRICAL;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
