package merlin4j.reactive;

/** A place on the map in metres, and a heading in radians counter-clockwise from the x axis. */
public record Pose(double x, double y, double yaw) {
    /** In metres and a straight line, whatever the headings. */
    public double distanceTo(Pose other) {
        return Math.hypot(other.x - x, other.y - y);
    }
}
