package merlin4j.navigation.internal.steering;

import java.util.List;
import java.util.stream.IntStream;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Pose;

/** A simulated person who walks a track over and over, and steps round the robot. */
public final class SimulatedPerson {
    public static final double RADIUS = 0.15;

    final String floor;
    private final List<Pose> track;
    private final double speed;
    private Pose at;
    private int next;
    private double time;

    public SimulatedPerson(String floor, List<Pose> track, double speed) {
        this.floor = floor;
        this.track = track;
        this.speed = speed;
        at = track.get(0);
    }

    /** Walks on until that time, coming no nearer to the robot than {@code clearance}. */
    Pose at(double now, Pose robot, double clearance) {
        double stride = speed * VelocityDrive.PERIOD.toMillis() / 1000;
        for (; time + stride / speed <= now + 1e-9; time += stride / speed) {
            Pose corner = track.get(next);
            double heading = Math.atan2(corner.y() - at.y(), corner.x() - at.x());
            double room = Math.min(clearance, at.distanceTo(robot));
            // Straight on if possible, else by the least turn that keeps clear of the robot.
            at = IntStream.rangeClosed(0, 12)
                    .mapToObj(turn -> heading + (turn % 2 == 0 ? 0.15 : -0.15) * turn)
                    .map(way -> new Pose(at.x() + stride * Math.cos(way), at.y() + stride * Math.sin(way), way))
                    .filter(step -> step.distanceTo(robot) >= room)
                    .findFirst()
                    .orElse(at);
            if (at.distanceTo(corner) <= stride
                    || (corner.distanceTo(robot) < clearance && at.distanceTo(robot) < clearance + stride)) {
                next = (next + 1) % track.size();
            }
        }
        return at;
    }
}
