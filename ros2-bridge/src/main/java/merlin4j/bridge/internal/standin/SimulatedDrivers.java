package merlin4j.bridge.internal.standin;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.base.TopicDrive;
import merlin4j.bridge.internal.base.VelocityTopic;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.steering.Scan;
import merlin4j.navigation.spi.steering.Velocity;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Running;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.TopicPublisher;

/** Serves a simulated helm as the drivers of a base and a laser, and a person tracker, would. */
public final class SimulatedDrivers {
    /** Like a real base, it stops when commands cease; this is real time, whatever the simulation's speed. */
    private static final long WATCHDOG_NANOS = 500_000_000;

    enum Laser {
        GOOD,
        SILENT,
        INVALID
    }

    private record Order(Velocity velocity, long nanos) {}

    private final ServerNode server;
    private final RosProfile profile;
    private final SimulatedHardware hardware;
    private final double span;
    private final RosClock clock;
    private final VelocityDrive wheels;
    private final TopicPublisher scans;
    private final TopicPublisher people;
    private volatile Order order = new Order(Velocity.STILL, System.nanoTime());
    private Laser laser = Laser.GOOD;
    private Optional<Running> rolling = Optional.empty();

    public SimulatedDrivers(
            ServerNode server, RosProfile profile, SimulatedHardware hardware, double span, RosClock clock) {
        this.server = server;
        this.profile = profile;
        this.hardware = hardware;
        this.span = span;
        this.clock = clock;
        wheels = hardware.drive();
        scans = server.topic(profile.scan(), TopicDrive.SCAN, Qos.RELIABLE);
        people = server.topic(profile.person(), TopicDrive.PERSON, Qos.RELIABLE);
    }

    void become(Laser wanted) {
        laser = wanted;
    }

    /** It takes one type of command, and never hears the other. */
    public void offer(boolean stamped) {
        server.node()
                .subscribe(
                        profile.velocity(),
                        server.node().interfaces().message(stamped ? VelocityTopic.STAMPED : VelocityTopic.TWIST),
                        Qos.BEST_EFFORT,
                        command -> {
                            Message twist = stamped ? command.message("twist") : command;
                            Velocity velocity = new Velocity(twist.number("linear.x"), twist.number("angular.z"));
                            order = new Order(
                                    Double.isFinite(velocity.speed() + velocity.turn()) ? velocity : Velocity.STILL,
                                    System.nanoTime());
                        });
        tick();
    }

    private Velocity wanted() {
        Order latest = order;
        return System.nanoTime() - latest.nanos() < WATCHDOG_NANOS ? latest.velocity() : Velocity.STILL;
    }

    private void tick() {
        server.loop().after(VelocityDrive.PERIOD, this::tick);
        if (wanted().isStill()) {
            rolling.ifPresent(Running::cancel);
        } else if (rolling.isEmpty()) {
            rolling = Optional.of(server.loop().start(wheels.steer(this::wanted), ended -> {
                rolling = Optional.empty();
                if (ended instanceof Aborted<Done> failure) {
                    server.warnings().accept(failure.explanation());
                }
            }));
        }
        if (scans.subscribers() > 0 && laser != Laser.SILENT) {
            Scan scan = hardware.scan(profile.base().laser(), span);
            scans.publish(scans.type()
                    .create(Map.of(
                            "header",
                            clock.header(SimulatedLocalisation.LASER_FRAME),
                            "angle_min",
                            scan.first(),
                            "angle_max",
                            scan.first() + scan.step() * (scan.ranges().size() - 1),
                            "angle_increment",
                            scan.step(),
                            "range_max",
                            SimulatedHardware.LASER_RANGE,
                            "ranges",
                            laser == Laser.INVALID
                                    ? Collections.nCopies(scan.ranges().size(), Double.NaN)
                                    : scan.ranges())));
        }
        wheels.person()
                .ifPresent(person -> people.publish(people.type()
                        .create()
                        .with("header", clock.header(profile.frame()))
                        .with("pose", Poses.fields(person))));
    }
}
