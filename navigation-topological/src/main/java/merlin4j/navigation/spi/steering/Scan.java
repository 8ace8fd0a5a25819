package merlin4j.navigation.spi.steering;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One sweep of a laser at the robot's centre. Immutable. */
public final class Scan {
    private final double first;
    private final double step;
    private final List<Double> ranges;

    /** Where each ray ends, ahead of the robot and to its left; a pilot looks at them many times. */
    private final double[] ahead;

    private final double[] left;

    /**
     * Takes the rays counter-clockwise.
     *
     * @param first the bearing of the first ray, from straight ahead
     * @param ranges in metres; infinite where a ray met nothing
     */
    public Scan(double first, double step, List<Double> ranges) {
        this.first = first;
        this.step = step;
        this.ranges = List.copyOf(ranges);
        ahead = new double[ranges.size()];
        left = new double[ranges.size()];
        Arrays.setAll(ahead, ray -> ranges.get(ray) * Math.cos(first + ray * step));
        Arrays.setAll(left, ray -> ranges.get(ray) * Math.sin(first + ray * step));
    }

    public double first() {
        return first;
    }

    public double step() {
        return step;
    }

    public List<Double> ranges() {
        return ranges;
    }

    /** How far a disc can move before it touches something, and how far to the robot's left that thing lies. */
    public record Gap(double metres, double left) {}

    public Gap gap(double bearing, double radius) {
        Gap least = new Gap(Double.POSITIVE_INFINITY, 0);
        double cos = Math.cos(bearing);
        double sin = Math.sin(bearing);
        for (int ray = 0; ray < ranges.size(); ray++) {
            double along = ahead[ray] * cos + left[ray] * sin;
            double across = left[ray] * cos - ahead[ray] * sin;
            if (along > 0 && Math.abs(across) < radius) {
                double metres = along - Math.sqrt(radius * radius - across * across);
                least = metres < least.metres ? new Gap(metres, left[ray]) : least;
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
