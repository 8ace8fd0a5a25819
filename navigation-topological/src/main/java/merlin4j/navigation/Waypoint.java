package merlin4j.navigation;

import java.util.OptionalDouble;
import merlin4j.input.internal.Names;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;

/** A named place, with the heading to take there if that matters. */
public record Waypoint(String name, double x, double y, OptionalDouble yaw) {
    public Waypoint {
        name = Names.fold(name);
        if (!Names.isName(name) || name.equals(Navigator.STOP) || !Double.isFinite(x + y + yaw.orElse(0))) {
            throw new IllegalArgumentException(
                    "a waypoint needs a PDDL name other than '" + Navigator.STOP + "', and finite numbers: " + name);
        }
    }

    public Waypoint(String name, double x, double y) {
        this(name, x, y, OptionalDouble.empty());
    }

    public Pose pose() {
        return new Pose(x, y, yaw.orElse(0));
    }
}
