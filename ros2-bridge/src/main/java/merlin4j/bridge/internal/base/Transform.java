package merlin4j.bridge.internal.base;

import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.reactive.Pose;
import merlin4j.ros2.Message;

/** Where one frame lies in another: a translation and a unit quaternion. */
record Transform(double x, double y, double z, double qx, double qy, double qz, double qw) {
    static final Transform IDENTITY = new Transform(0, 0, 0, 0, 0, 0, 1);

    /** Empty if a number is not finite, or the quaternion is none. */
    static Optional<Transform> read(Message transform) {
        double[] v = Stream.of(
                        "translation.x",
                        "translation.y",
                        "translation.z",
                        "rotation.x",
                        "rotation.y",
                        "rotation.z",
                        "rotation.w")
                .mapToDouble(transform::number)
                .toArray();
        double norm = Math.sqrt(v[3] * v[3] + v[4] * v[4] + v[5] * v[5] + v[6] * v[6]);
        return Double.isFinite(v[0] + v[1] + v[2] + norm) && norm > 0
                ? Optional.of(new Transform(v[0], v[1], v[2], v[3] / norm, v[4] / norm, v[5] / norm, v[6] / norm))
                : Optional.empty();
    }

    static Transform of(Pose pose) {
        return new Transform(pose.x(), pose.y(), 0, 0, 0, Math.sin(pose.yaw() / 2), Math.cos(pose.yaw() / 2));
    }

    /** Where a frame lies that is at {@code inner} within this one. */
    Transform then(Transform inner) {
        double tx = 2 * (qy * inner.z - qz * inner.y);
        double ty = 2 * (qz * inner.x - qx * inner.z);
        double tz = 2 * (qx * inner.y - qy * inner.x);
        return new Transform(
                x + inner.x + qw * tx + qy * tz - qz * ty,
                y + inner.y + qw * ty + qz * tx - qx * tz,
                z + inner.z + qw * tz + qx * ty - qy * tx,
                qw * inner.qx + qx * inner.qw + qy * inner.qz - qz * inner.qy,
                qw * inner.qy - qx * inner.qz + qy * inner.qw + qz * inner.qx,
                qw * inner.qz + qx * inner.qy - qy * inner.qx + qz * inner.qw,
                qw * inner.qw - qx * inner.qx - qy * inner.qy - qz * inner.qz);
    }

    Transform inverse() {
        return new Transform(0, 0, 0, -qx, -qy, -qz, qw).then(new Transform(-x, -y, -z, 0, 0, 0, 1));
    }

    Pose pose() {
        return new Pose(x, y, Math.atan2(2 * (qw * qz + qx * qy), qw * qw + qx * qx - qy * qy - qz * qz));
    }

    LaserMount mount() {
        return new LaserMount(x, y, pose().yaw(), 1 - 2 * (qx * qx + qy * qy) < 0);
    }
}
