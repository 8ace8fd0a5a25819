package merlin4j.runtime.spi;

import java.util.List;
import merlin4j.navigation.spi.SiteLayout;

/** The site, where the robot starts on it, and the waypoints at which it charges. */
public record World(SiteLayout layout, String start, List<String> chargers) {
    public World startingAt(String waypoint) {
        return new World(layout, waypoint, chargers);
    }

    /** In metres a second over a whole drive: turning and braking make a robot slower than its top speed. */
    public double usualSpeed() {
        return 0.7 * layout.profile().speed();
    }
}
