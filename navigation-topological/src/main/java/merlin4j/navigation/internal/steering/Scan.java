package merlin4j.navigation.internal.steering;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One sweep of a laser at the robot's centre.
 *
 * @param first the bearing of the first ray, counter-clockwise from straight ahead
 * @param ranges in metres; infinite where a ray met nothing
 */
public record Scan(double first, double step, List<Double> ranges) {
    /** How far a disc can move before it touches something, and how far to the robot's left that thing lies. */
    public record Gap(double metres, double left) {}

    public Gap gap(double bearing, double radius) {
        Gap least = new Gap(Double.POSITIVE_INFINITY, 0);
        for (int ray = 0; ray < ranges.size(); ray++) {
            double range = ranges.get(ray);
            double along = range * Math.cos(first + ray * step - bearing);
            double across = range * Math.sin(first + ray * step - bearing);
            if (along > 0 && Math.abs(across) < radius) {
                double metres = along - Math.sqrt(radius * radius - across * across);
                least = metres < least.metres ? new Gap(metres, range * Math.sin(first + ray * step)) : least;
            }
        }
        return least;
    }

    /** Whether some ray looks that way. */
    public boolean covers(double bearing) {
        return IntStream.range(0, ranges.size())
                .anyMatch(ray ->
                        Math.abs(Math.IEEEremainder(first + ray * step - bearing, 2 * Math.PI)) <= Math.abs(step));
    }
}
