package merlin4j.ros2;

/**
 * How a topic is delivered. A subscriber hears only publishers that offer at least what it asks for.
 *
 * @param latched transient local: a late subscriber still gets the last {@code depth} messages
 */
public record Qos(boolean reliable, boolean latched, int depth) {
    /** What ROS 2 uses unless told otherwise. */
    public static final Qos RELIABLE = new Qos(true, false, 10);
    /** For sensors: a lost message is not sent again. */
    public static final Qos BEST_EFFORT = new Qos(false, false, 10);
    /** For maps and the like: a late subscriber gets the last message. */
    public static final Qos TRANSIENT_LOCAL = new Qos(true, true, 1);

    static final Qos SERVICE = new Qos(true, false, 1000);

    /** Throws an {@link IllegalArgumentException} if the depth is below 1. */
    public Qos {
        if (depth < 1) {
            throw new IllegalArgumentException("the depth must be at least 1");
        }
    }
}
