package merlin4j.navigation.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.Waypoint;
import merlin4j.navigation.internal.SimulatedBase;
import merlin4j.navigation.internal.SimulatedBattery;
import merlin4j.navigation.internal.steering.SimulatedDrive;
import merlin4j.navigation.internal.steering.SimulatedMapper;
import merlin4j.navigation.internal.steering.SimulatedPerson;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.navigation.spi.steering.Scan;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Battery;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Subscription;

/** A simulated base with its laser and its battery, and the person who walks near it. It belongs to the event loop. */
public final class SimulatedHardware {
    /** In metres. */
    public static final double LASER_RANGE = 6;

    /** All in percent of a full charge. */
    public record BatteryRates(double perMetre, double perMinute, double chargePerMinute) {
        public static final BatteryRates DEFAULT = new BatteryRates(0.1, 0.1, 2);
    }

    /** The round that a person walks over and over, at so many metres a second. */
    public record PersonRoute(Floor floor, List<Pose> track, double speed) {}

    private final EventLoop loop;
    private final SimulatedBase base;
    private final SimulatedDrive drive;

    /** The base stands at the waypoint, or as near to it as the robot fits. */
    public SimulatedHardware(EventLoop loop, SiteLayout layout, Waypoint start, Optional<PersonRoute> person) {
        this(loop, layout, start, person, Optional.empty());
    }

    /** {@code building} is what the first floor is really like, whatever map the robot has of it. */
    public SimulatedHardware(
            EventLoop loop,
            SiteLayout layout,
            Waypoint start,
            Optional<PersonRoute> person,
            Optional<OccupancyMap> building) {
        this.loop = loop;
        Floor floor = layout.floorOf(start.name());
        Map<Floor, Floor> truths = building.isEmpty()
                ? Map.of()
                : Map.of(layout.floors().get(0), Floor.of("", Optional.empty(), building, layout.profile()));
        base = new SimulatedBase(
                loop,
                layout.profile(),
                floor,
                SimulatedBase.standing(truths.getOrDefault(floor, floor), start.pose()),
                truths);
        drive = new SimulatedDrive(
                loop,
                base,
                layout,
                person.map(route -> new SimulatedPerson(route.floor().name(), route.track(), route.speed())));
    }

    public Base base() {
        return base;
    }

    /** Puts the base down elsewhere on its floor. */
    public void place(Pose pose) {
        base.carry(pose);
    }

    /** One that has seen nothing yet. */
    public Mapper mapper() {
        return new SimulatedMapper(base);
    }

    public VelocityDrive drive() {
        return drive;
    }

    /** What a laser would see that is mounted so, and spans that angle. */
    public Scan scan(LaserMount mount, double span) {
        return drive.sweep(mount, span);
    }

    /** A battery that the base drains, and whose emptiness stops it. */
    public Battery battery(BooleanSupplier atCharger, BatteryRates rates, double percent) {
        return new SimulatedBattery(loop, base, atCharger, rates, percent);
    }

    public Floor floor() {
        return base.floor();
    }

    public boolean isDriving() {
        return base.isDriving();
    }

    /** Calls the watcher with the pose at each corner of the track: its start and its end too. */
    public Subscription watch(Consumer<Pose> watcher) {
        return base.watch(watcher);
    }

    /** Where the person is, seen or not. */
    public Optional<Pose> person() {
        return drive.walker();
    }
}
