package merlin4j.navigation;

import java.util.Arrays;
import java.util.Optional;
import merlin4j.input.spi.Names;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.WaypointGraph;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Navigator;

/** A simulated base on a site: the navigator to hand to a robot, and the levers of the world around it. */
public final class SimulatedNavigation {
    private final TopologicalNavigator navigator;

    /** Throws an {@link IllegalArgumentException} if the robot does not fit at a waypoint or along an edge. */
    public SimulatedNavigation(EventLoop loop, Site site, RobotProfile profile, String start) {
        SiteLayout layout = SiteLayout.of(site, profile);
        WaypointGraph graph = layout.graph();
        Waypoint first = graph.get(Names.fold(start));
        navigator = new TopologicalNavigator(
                graph, new SimulatedHardware(loop, layout, first, Optional.empty()).base(), profile, first.name(), 1);
    }

    /** The port for a robot's builder. */
    public Navigator navigator() {
        return navigator;
    }

    /** Adds or moves a waypoint, on the event loop. On a site without edges it is joined to all that it has a path to. */
    public void addWaypoint(Waypoint waypoint, String... joinedTo) {
        navigator.addWaypoint(waypoint, Arrays.stream(joinedTo).map(Names::fold).toList());
    }

    /** Closes or opens an edge, on the event loop. A robot that is crossing it stops. */
    public void setBlocked(String first, String second, boolean blocked) {
        navigator.setBlocked(Names.fold(first), Names.fold(second), blocked);
    }
}
