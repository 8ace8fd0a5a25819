package merlin4j.navigation.internal.steering;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.internal.SimulatedBase;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.navigation.spi.steering.Scan;
import merlin4j.navigation.spi.steering.Velocity;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;

/** Steers a simulated base, and casts its laser's rays on the map. Touching a wall or a person is a failure. */
public final class SimulatedDrive implements VelocityDrive {

    private static final int RAYS = 180;
    private static final double STEP = 2 * Math.PI / RAYS;
    private static final double TICK = PERIOD.toMillis() / 1000.0;

    private final EventLoop loop;
    private final SimulatedBase base;
    private final SiteLayout site;
    private final Optional<SimulatedPerson> walker;
    private List<Object> scannedFrom = List.of();
    private Scan latest = new Scan(LaserMount.CENTRED, 0, 0, List.of());

    public SimulatedDrive(EventLoop loop, SimulatedBase base, SiteLayout site, Optional<SimulatedPerson> walker) {
        this.loop = loop;
        this.base = base;
        this.site = site;
        this.walker = walker;
    }

    @Override
    public Skill<Done> steer(Supplier<Velocity> wanted) {
        return run -> {
            base.lend(run);
            // The next ticks brake, and then end the run.
            run.onCancel(() -> {});
            roll(run, wanted, Velocity.STILL);
        };
    }

    private void roll(Run<Done> run, Supplier<Velocity> wanted, Velocity before) {
        boolean stopping = run.isCanceling() || base.fault().isPresent();
        Velocity now =
                before.towards(stopping ? Velocity.STILL : wanted.get().within(site.profile()), site.profile(), TICK);
        if (stopping && now.isStill()) {
            run.end(base.fault()
                    .<Outcome<Done>>map(fault -> new Aborted<>(Cause.UNAVAILABLE, fault))
                    .orElse(new Canceled<>()));
            return;
        }
        run.after(PERIOD, () -> {
            Pose from = base.pose();
            double heading = from.yaw() + now.turn() * TICK / 2;
            double metres = now.speed() * TICK;
            if (metres != 0
                    && sweep().gap(
                                            now.turn() * TICK / 2 + (metres < 0 ? Math.PI : 0),
                                            site.profile().radius())
                                    .metres()
                            < Math.abs(metres)) {
                run.abort(Cause.SAFETY, "the robot collided with something");
            } else {
                base.place(new Pose(
                        from.x() + metres * Math.cos(heading),
                        from.y() + metres * Math.sin(heading),
                        Math.IEEEremainder(from.yaw() + now.turn() * TICK, 2 * Math.PI)));
                roll(run, wanted, now);
            }
        });
    }

    /** Where the person is, seen or not, if that is on the robot's floor. */
    public Optional<Pose> walker() {
        return walker.filter(one -> one.floor.equals(base.floor().name()))
                .map(one ->
                        one.at(loop.seconds(), base.pose(), site.profile().radius() + SimulatedPerson.RADIUS + 0.15));
    }

    @Override
    public Optional<Pose> person() {
        Pose from = base.pose();
        return walker().filter(at -> from.distanceTo(at)
                < Math.min(
                        SimulatedHardware.LASER_RANGE, toWall(from, Math.atan2(at.y() - from.y(), at.x() - from.x()))));
    }

    @Override
    public Optional<Scan> scan() {
        return Optional.of(sweep());
    }

    private Scan sweep() {
        List<Object> scene = List.of(base.floor(), base.pose(), walker());
        if (!scannedFrom.equals(scene)) {
            scannedFrom = scene;
            latest = sweep(LaserMount.CENTRED, 2 * Math.PI);
        }
        return latest;
    }

    /** What a laser would see that is mounted so, and spans that angle. */
    public Scan sweep(LaserMount mount, double span) {
        Pose robot = base.pose();
        Optional<Pose> person = walker();
        double cos = Math.cos(robot.yaw());
        double sin = Math.sin(robot.yaw());
        Pose from = new Pose(
                robot.x() + mount.x() * cos - mount.y() * sin,
                robot.y() + mount.x() * sin + mount.y() * cos,
                robot.yaw());
        return new Scan(
                mount,
                -span / 2,
                STEP,
                IntStream.range(0, Math.min(RAYS, (int) Math.round(span / STEP) + 1))
                        .mapToDouble(ray -> from.yaw() + mount.bearing(ray * STEP - span / 2))
                        .mapToObj(heading -> Math.min(
                                toWall(from, heading),
                                person.map(at -> toPerson(from, heading, at)).orElse(Double.POSITIVE_INFINITY)))
                        .toList());
    }

    private static double toPerson(Pose from, double heading, Pose person) {
        double along = (person.x() - from.x()) * Math.cos(heading) + (person.y() - from.y()) * Math.sin(heading);
        double inside =
                SimulatedPerson.RADIUS * SimulatedPerson.RADIUS - Math.pow(from.distanceTo(person), 2) + along * along;
        return along > 0 && along < SimulatedHardware.LASER_RANGE && inside > 0
                ? Math.max(0, along - Math.sqrt(inside))
                : Double.POSITIVE_INFINITY;
    }

    private double toWall(Pose from, double heading) {
        OccupancyMap map = base.trueFloor().map().orElse(null);
        return map == null
                ? Double.POSITIVE_INFINITY
                : Ray.cast(map, new Pose(from.x(), from.y(), heading), cell -> {});
    }
}
