package merlin4j.navigation;

import java.util.OptionalDouble;
import merlin4j.input.spi.Names;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;

/** A named place, with the heading to take there if that matters. */
public record Waypoint(String name, double x, double y, OptionalDouble yaw) {
    /** Throws an {@link IllegalArgumentException} unless the name is a PDDL name and the numbers are finite. */
    public Waypoint {
        name = Names.fold(name);
        if (!Names.isName(name) || name.equals(Navigator.STOP) || !Double.isFinite(x + y + yaw.orElse(0))) {
            throw new IllegalArgumentException(
                    "a waypoint needs a PDDL name other than '" + Navigator.STOP + "', and finite numbers: " + name);
        }
    }

    /** A place at which any heading will do. */
    public Waypoint(String name, double x, double y) {
        this(name, x, y, OptionalDouble.empty());
    }

    /** Its yaw is 0 where the heading does not matter. */
    public Pose pose() {
        return new Pose(x, y, yaw.orElse(0));
    }
}
