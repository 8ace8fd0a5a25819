package merlin4j.ros2;

import java.util.Locale;

/** A ROS 2 distribution. They differ on the wire, in the graph and in some interfaces. */
public enum RosDistro {
    HUMBLE,
    JAZZY;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
