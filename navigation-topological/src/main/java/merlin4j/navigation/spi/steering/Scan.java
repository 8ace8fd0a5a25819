package merlin4j.navigation.spi.steering;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import merlin4j.reactive.Pose;

/** One sweep of a laser. Immutable. */
public final class Scan {
    /** How far to each side of its way the robot must see, and the widest blind wedge that may lie there. */
    private static final double SIDE = Math.toRadians(45);

    private static final double WIDEST_BLIND = Math.toRadians(10);

    private final LaserMount mount;
    private final double first;
    private final double step;
    private final List<Double> ranges;

    /** Where each ray ends, ahead of the robot and to its left; a pilot looks at them many times. */
    private final double[] ahead;

    private final double[] left;

    /**
     * Takes the rays counter-clockwise, as the laser sees them.
     *
     * @param first the angle of the first ray, from the laser's own front
     * @param ranges in metres; infinite where a ray met nothing, and NaN where it is invalid
     */
    public Scan(LaserMount mount, double first, double step, List<Double> ranges) {
        this.mount = mount;
        this.first = first;
        this.step = step;
        this.ranges = List.copyOf(ranges);
        ahead = new double[ranges.size()];
        left = new double[ranges.size()];
        Arrays.setAll(ahead, ray -> mount.x() + ranges.get(ray) * Math.cos(bearing(ray)));
        Arrays.setAll(left, ray -> mount.y() + ranges.get(ray) * Math.sin(bearing(ray)));
    }

    private double bearing(int ray) {
        return mount.bearing(first + ray * step);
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

    /** Where on the map the rays met something, for a robot with this pose. */
    public List<Pose> hits(Pose robot) {
        double cos = Math.cos(robot.yaw());
        double sin = Math.sin(robot.yaw());
        return IntStream.range(0, ranges.size())
                .filter(ray -> Double.isFinite(ranges.get(ray)))
                .mapToObj(ray -> new Pose(
                        robot.x() + ahead[ray] * cos - left[ray] * sin,
                        robot.y() + ahead[ray] * sin + left[ray] * cos,
                        0))
                .toList();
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

    /** Why the robot cannot tell what lies that way; empty if it can. A few invalid readings among good ones do no harm. */
    public Optional<String> blindness(double bearing) {
        boolean looks = false;
        int rays = 0;
        int invalid = 0;
        int inARow = 0;
        int most = 0;
        for (int ray = 0; ray < ranges.size(); ray++) {
            double aside = Math.abs(Math.IEEEremainder(bearing(ray) - bearing, 2 * Math.PI));
            boolean counts = aside <= SIDE;
            looks |= aside <= Math.abs(step);
            inARow = counts && ranges.get(ray).isNaN() ? inARow + 1 : 0;
            rays += counts ? 1 : 0;
            invalid += inARow > 0 ? 1 : 0;
            most = Math.max(most, inARow);
        }
        String way = Math.cos(bearing) < 0 ? "behind the robot" : "ahead of the robot";
        if (!looks) {
            return Optional.of("the laser does not look " + way);
        }
        return 2 * invalid > rays || most * Math.abs(step) > WIDEST_BLIND
                ? Optional.of("the laser's readings " + way + " are invalid")
                : Optional.empty();
    }

    public boolean hasValidReading() {
        return ranges.stream().anyMatch(range -> !range.isNaN());
    }
}
