package merlin4j.bridge.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import merlin4j.reactive.Pose;
import merlin4j.ros2.Message;

/** Between poses on a floor and {@code geometry_msgs/Pose}. */
public final class Poses {
    private Poses() {}

    /** The quaternion need not be normalised. */
    public static Pose read(Message pose) {
        double x = pose.number("orientation.x");
        double y = pose.number("orientation.y");
        double z = pose.number("orientation.z");
        double w = pose.number("orientation.w");
        return new Pose(
                pose.number("position.x"),
                pose.number("position.y"),
                Math.atan2(2 * (w * z + x * y), w * w + x * x - y * y - z * z));
    }

    public static Map<String, Double> fields(Pose pose) {
        return Map.of(
                "position.x", pose.x(),
                "position.y", pose.y(),
                "orientation.z", Math.sin(pose.yaw() / 2),
                "orientation.w", Math.cos(pose.yaw() / 2));
    }

    public static boolean isFinite(Pose pose) {
        return Double.isFinite(pose.x() + pose.y() + pose.yaw());
    }

    /** Six by six, with this variance on the diagonal. */
    public static List<Double> covariance(double variance) {
        return IntStream.range(0, 36)
                .mapToObj(cell -> cell % 7 == 0 ? variance : 0)
                .toList();
    }
}
