package merlin4j.navigation.spi.steering;

/** Where a laser sits on the robot: metres ahead of its centre and to the left, and radians to the left. */
public record LaserMount(double x, double y, double yaw, boolean upsideDown) {
    public static final LaserMount CENTRED = new LaserMount(0, 0, 0, false);

    /** The way that a ray points, from straight ahead of the robot. */
    public double bearing(double angle) {
        return yaw + (upsideDown ? -angle : angle);
    }
}
