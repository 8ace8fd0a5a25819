package merlin4j.bridge.internal.base;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.navigation.spi.steering.Scan;
import merlin4j.navigation.spi.steering.Velocity;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;

/** Steers by velocity commands, and senses by {@code LaserScan} and a person tracker's {@code PoseStamped}. */
public final class TopicDrive implements VelocityDrive {
    public static final String SCAN = "sensor_msgs/LaserScan";
    public static final String PERSON = "geometry_msgs/PoseStamped";

    private static final double FRESH_SECONDS = 0.5;
    /** Without odometry or TF there is only the localiser's topic, which may skip this many metres. */
    private static final double SPARSE_POSE = 0.6;

    private record Stamped<T>(T value, double time) {}

    private final EventLoop loop;
    private final RosProfile profile;
    private final Localiser localiser;
    private final RosClock clock;
    private final VelocityTopic commands;
    private volatile Optional<Stamped<Scan>> scan = Optional.empty();
    private volatile Optional<Stamped<Pose>> person = Optional.empty();

    public TopicDrive(RosNode node, RosProfile profile, Localiser localiser, RosClock clock, EventLoop loop) {
        this.loop = loop;
        this.profile = profile;
        this.localiser = localiser;
        this.clock = clock;
        commands = new VelocityTopic(node, profile);
        node.subscribe(
                profile.scan(),
                node.interfaces().message(SCAN),
                Qos.BEST_EFFORT,
                message -> scan = Optional.of(new Stamped<>(
                        read(
                                message,
                                localiser
                                        .mount(message.text("header.frame_id"))
                                        .orElse(profile.base().laser())),
                        loop.seconds())));
        node.subscribe(profile.person(), node.interfaces().message(PERSON), Qos.BEST_EFFORT, message -> {
            Pose seen = Poses.read(message.message("pose"));
            if (Poses.isFinite(seen) && message.text("header.frame_id").equals(profile.frame())) {
                person = Optional.of(new Stamped<>(seen, loop.seconds()));
            }
        });
    }

    /** By REP 117, minus infinity is something too near to measure, and infinity nothing in range. What is left below the range is invalid. */
    public static Scan read(Message message, LaserMount mount) {
        double least = Math.max(message.number("range_min"), Double.MIN_NORMAL);
        double most = message.number("range_max");
        return new Scan(
                mount,
                message.number("angle_min"),
                message.number("angle_increment"),
                ((List<?>) message.get("ranges"))
                        .stream()
                                .map(range -> ((Number) range).doubleValue())
                                .map(range -> range == Double.NEGATIVE_INFINITY
                                        ? 0.01
                                        : !(range >= least && most > least)
                                                ? Double.NaN
                                                : range <= most ? range : Double.POSITIVE_INFINITY)
                                .toList());
    }

    private Optional<String> lack() {
        return scan().isEmpty()
                ? Optional.of("no scan comes on " + profile.scan())
                : unheard().or(localiser::fault);
    }

    private Optional<String> unheard() {
        return Optional.of("nobody subscribes to " + profile.velocity())
                .filter(fault -> commands.taken().isEmpty());
    }

    @Override
    public Skill<Done> awaitReady() {
        return run -> RealTime.await(
                run,
                () -> lack().isEmpty(),
                profile.patience(),
                ready -> lack().filter(fault -> !ready)
                        .ifPresentOrElse(
                                fault -> run.abort(Cause.UNAVAILABLE, "the robot could not move: " + fault),
                                () -> run.succeed(Done.DONE)));
    }

    @Override
    public double leastSensed() {
        return localiser.hasOdometry() || localiser.isFromTf() ? VelocityDrive.super.leastSensed() : SPARSE_POSE;
    }

    @Override
    public Skill<Done> steer(Supplier<Velocity> wanted) {
        return run -> {
            run.keep(loop.holdOpen());
            run.onEnd(() -> send(Velocity.STILL));
            run.onCancel(() -> {
                double since = loop.seconds();
                send(Velocity.STILL);
                RealTime.await(
                        run,
                        () -> localiser.hasStoodSince(since),
                        profile.stopWithin().plusSeconds(1),
                        stands -> run.end(
                                stands
                                        ? new Canceled<>()
                                        : new Outcome.Aborted<>(
                                                Cause.UNAVAILABLE, "the robot was not seen to stand still")));
            });
            command(run, wanted);
        };
    }

    private void command(Run<Done> run, Supplier<Velocity> wanted) {
        send(run.isCanceling() ? Velocity.STILL : wanted.get());
        unheard().ifPresent(fault -> run.abort(Cause.UNAVAILABLE, fault));
        run.after(PERIOD, () -> command(run, wanted));
    }

    private void send(Velocity velocity) {
        commands.send(velocity, clock.header(localiser.baseFrame()));
    }

    @Override
    public Optional<Scan> scan() {
        return fresh(scan);
    }

    @Override
    public Optional<Pose> person() {
        return fresh(person);
    }

    private <T> Optional<T> fresh(Optional<Stamped<T>> latest) {
        return latest.filter(one -> loop.seconds() - one.time() < FRESH_SECONDS).map(Stamped::value);
    }
}
