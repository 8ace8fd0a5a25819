package merlin4j.reactive;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Takes the robot to named waypoints and knows where it is. It belongs to the event loop. */
public interface Navigator extends Managed {
    /** The temporary waypoint of a robot that has stopped between real ones. It lasts until the robot reaches one. */
    String STOP = "stopped_here";

    /** What a watcher is told has changed. */
    enum News {
        /** The robot has set off or come to rest. */
        PLACE,
        /** A waypoint was added, or an edge opened or closed. */
        LAYOUT
    }

    /** Ends only once the robot stands still. */
    Skill<Done> goTo(String waypoint);

    /** Stops whatever drives the base, whoever asked for it. It succeeds once that is known to have ended. */
    default Skill<Done> halt() {
        return Skills.of(() -> {});
    }

    /** Whether a drive waits for a {@link #fault} to pass. If not, none is started while there is one. */
    default boolean waitsOutFaults() {
        return false;
    }

    /** From how many sides a waypoint is worth trying. From one, where the base picks its own way. */
    default int waysTo(String waypoint) {
        return Integer.MAX_VALUE;
    }

    /** Where the robot is now, in the map's frame. */
    Pose pose();

    /** Metres driven so far. */
    double odometer();

    /** The waypoint at which the robot stands, which may be {@link #STOP}; empty while it drives. */
    Optional<String> place();

    /** The real waypoints. */
    List<String> waypoints();

    /** The real waypoints that open edges join to this one; none for {@link #STOP} while there is no such place. */
    List<String> neighbours(String waypoint);

    /** The length of the shortest open route to each real waypoint that has one. */
    Map<String, Double> distancesFrom(String waypoint);

    /** The part of {@link #distancesFrom} for the waypoint itself and its {@link #neighbours}, which is quicker to find. */
    default Map<String, Double> distancesAround(String waypoint) {
        Map<String, Double> distances = new LinkedHashMap<>(distancesFrom(waypoint));
        distances
                .keySet()
                .removeIf(to -> !to.equals(waypoint) && !neighbours(waypoint).contains(to));
        return distances;
    }

    /** Tells the watcher of each change, until the subscription is closed. */
    Subscription watch(Consumer<News> watcher);
}
