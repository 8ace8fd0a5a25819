package merlin4j.executive;

import java.util.Optional;
import merlin4j.input.spi.Names;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;

/**
 * Which parts of the knowledge follow the robot's senses. Immutable: each method returns a changed copy.
 */
public final class WorldFacts {
    private final String type;
    private final Optional<Atom> position;
    private final Optional<String> connected;
    private final Optional<String> distance;
    private final Optional<Fluent> battery;

    private WorldFacts(
            String type,
            Optional<Atom> position,
            Optional<String> connected,
            Optional<String> distance,
            Optional<Fluent> battery) {
        this.type = type;
        this.position = position;
        this.connected = connected;
        this.distance = distance;
        this.battery = battery;
    }

    /** Waypoints become objects of this type. */
    public static WorldFacts waypointsAs(String type) {
        return new WorldFacts(Names.fold(type), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** This predicate of one waypoint says where the robot stands. */
    public WorldFacts withPosition(String predicate) {
        return withPosition(Atom.of(predicate, "?w"));
    }

    /** As above, for a pattern with one variable, such as {@code (at rb1 ?w)}. */
    public WorldFacts withPosition(Atom pattern) {
        if (pattern.arguments().stream().filter(term -> term.startsWith("?")).count() != 1) {
            throw new IllegalArgumentException(pattern + " must have exactly one variable, for the waypoint");
        }
        return new WorldFacts(type, Optional.of(pattern), connected, distance, battery);
    }

    /** This predicate of two waypoints follows the open edges. */
    public WorldFacts withConnected(String predicate) {
        return new WorldFacts(type, position, Optional.of(Names.fold(predicate)), distance, battery);
    }

    /** This function of two waypoints holds the length of the route in metres. */
    public WorldFacts withDistance(String function) {
        return new WorldFacts(type, position, connected, Optional.of(Names.fold(function)), battery);
    }

    /** This fluent holds the charge in percent. */
    public WorldFacts withBattery(Fluent charge) {
        return new WorldFacts(type, position, connected, distance, Optional.of(charge));
    }

    /** The type of the waypoints' objects. */
    public String type() {
        return type;
    }

    /** The position's pattern, whose variable stands for the waypoint. */
    public Optional<Atom> position() {
        return position;
    }

    /** What {@link #withConnected} was given. */
    public Optional<String> connected() {
        return connected;
    }

    /** What {@link #withDistance} was given. */
    public Optional<String> distance() {
        return distance;
    }

    /** What {@link #withBattery} was given. */
    public Optional<Fluent> battery() {
        return battery;
    }
}
