package merlin4j.bridge.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.steering.Scan;
import merlin4j.navigation.spi.steering.Velocity;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.TopicPublisher;

/** Steers by {@code Twist} messages, and senses by {@code LaserScan} and a person tracker's {@code PoseStamped}. */
public final class TopicDrive implements VelocityDrive {
    public static final String TWIST = "geometry_msgs/Twist";
    public static final String SCAN = "sensor_msgs/LaserScan";
    public static final String PERSON = "geometry_msgs/PoseStamped";
    private static final double FRESH_SECONDS = 0.5;

    private record Stamped<T>(T value, double time) {}

    private final EventLoop loop;
    private final RosProfile profile;
    private final RobotProfile robot;
    private final TopicPublisher commands;
    private volatile Optional<Stamped<Scan>> scan = Optional.empty();
    private volatile Optional<Stamped<Pose>> person = Optional.empty();

    public TopicDrive(RosNode node, RosProfile profile, RobotProfile robot, EventLoop loop) {
        this.loop = loop;
        this.profile = profile;
        this.robot = robot;
        commands = node.publisher(profile.velocity(), node.interfaces().message(TWIST), Qos.RELIABLE);
        node.subscribe(
                profile.scan(),
                node.interfaces().message(SCAN),
                Qos.BEST_EFFORT,
                message -> scan = Optional.of(new Stamped<>(read(message), loop.seconds())));
        node.subscribe(profile.person(), node.interfaces().message(PERSON), Qos.BEST_EFFORT, message -> {
            Pose seen = Poses.read(message.message("pose"));
            if (Poses.isFinite(seen) && message.text("header.frame_id").equals(profile.frame())) {
                person = Optional.of(new Stamped<>(seen, loop.seconds()));
            }
        });
    }

    /** By REP 117, minus infinity is something too near to measure; other readings out of range are no readings. */
    private static Scan read(Message message) {
        double least = message.number("range_min");
        double most = message.number("range_max");
        return new Scan(
                message.number("angle_min"),
                message.number("angle_increment"),
                ((List<?>) message.get("ranges"))
                        .stream()
                                .map(range -> ((Number) range).doubleValue())
                                .map(range -> range == Double.NEGATIVE_INFINITY
                                        ? Math.max(least, 0.01)
                                        : range >= least && range <= most ? range : Double.POSITIVE_INFINITY)
                                .toList());
    }

    @Override
    public Skill<Done> steer(Supplier<Velocity> wanted) {
        return run -> {
            run.keep(loop.holdOpen());
            run.onEnd(() -> send(Velocity.STILL));
            run.onCancel(() -> {
                send(Velocity.STILL);
                double braking =
                        Math.max(robot.speed() / robot.acceleration(), robot.turnSpeed() / robot.turnAcceleration());
                run.after(Duration.ofMillis(Math.round(1000 * braking)), () -> run.end(new Canceled<>()));
            });
            command(run, wanted, loop.seconds());
        };
    }

    private void command(Run<Done> run, Supplier<Velocity> wanted, double lastAble) {
        send(run.isCanceling() ? Velocity.STILL : wanted.get());
        boolean able = scan().isPresent() && commands.subscribers() > 0;
        double now = loop.seconds();
        if (!able && now - lastAble > profile.patience().toMillis() / 1000.0) {
            run.abort(
                    Cause.UNAVAILABLE,
                    scan().isEmpty()
                            ? "no scan comes on " + profile.scan()
                            : "nobody subscribes to " + profile.velocity());
        }
        run.after(PERIOD, () -> command(run, wanted, able ? now : lastAble));
    }

    private void send(Velocity velocity) {
        commands.publish(
                commands.type().create().with("linear.x", velocity.speed()).with("angular.z", velocity.turn()));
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
