package merlin4j.navigation.spi;

import java.util.List;
import java.util.Optional;
import merlin4j.reactive.Pose;

/** Finds the line that the robot's centre follows from one place to another. */
public interface PathFinder {
    /** Open ground. */
    PathFinder STRAIGHT = (from, to) -> Optional.of(List.of(from, to));

    /** The corners of a shortest collision-free path, both ends included; their headings mean nothing. */
    Optional<List<Pose>> path(Pose from, Pose to);

    default boolean connects(Pose from, Pose to) {
        return path(from, to).isPresent();
    }

    /** Whether the robot can stand at this place, or within its tolerance of it. */
    default boolean fits(Pose place) {
        return true;
    }

    static double length(List<Pose> path) {
        double length = 0;
        for (int i = 1; i < path.size(); i++) {
            length += path.get(i - 1).distanceTo(path.get(i));
        }
        return length;
    }
}
