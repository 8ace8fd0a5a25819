package merlin4j.bridge.internal.base;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import merlin4j.bridge.internal.BaseSettings;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.Topics;
import merlin4j.input.spi.Quantities;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.reactive.Pose;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.TopicSubscriber;
import org.jspecify.annotations.Nullable;

/** Where the robot is, by TF or else by the pose's topic, and whether that can be trusted. Thread-safe. */
public final class Localiser {
    private static final List<String> USUAL_FRAMES = List.of("base_link", "base_footprint");
    private static final Qos FIXED_TRANSFORMS = new Qos(true, true, 100);
    private static final Qos TRANSFORMS = new Qos(false, false, 100);
    /** Where the variances of x and y stand in a covariance. */
    private static final int XX = 0;

    private static final int YY = 7;

    private final RosProfile profile;
    private final BaseSettings settings;
    private final DoubleSupplier clock;
    private final FrameTree frames = new FrameTree();
    private final Motion motion = new Motion();
    private final JumpWatch jumps;
    private Runnable changed = () -> {};
    private @Nullable TopicSubscriber poses;
    private Optional<FrameTree.Chain> chain = Optional.empty();
    private Optional<FrameTree.Chain> tfOdometry = Optional.empty();
    private Optional<Pose> odometry = Optional.empty();
    private Optional<Pose> odometryAtPose = Optional.empty();
    private Optional<Pose> measured = Optional.empty();
    private Pose trusted = new Pose(0, 0, 0);
    private double measuredAt = Double.NEGATIVE_INFINITY;
    private OptionalDouble jump = OptionalDouble.empty();
    private Optional<String> unusable = Optional.empty();
    private Optional<String> mapFault = Optional.empty();
    private double deviation;

    /** {@code speed} is the robot's highest, and {@code clock} gives seconds. */
    public Localiser(RosProfile profile, double speed, DoubleSupplier clock) {
        this.profile = profile;
        this.settings = profile.base();
        this.clock = clock;
        jumps = new JumpWatch(settings.poseJump(), speed);
    }

    /** The watcher is called on the context's thread after each pose. Nav2 moves TF into a namespace, and other stacks do not. */
    public void listen(RosNode node, Runnable watcher) {
        synchronized (this) {
            changed = watcher;
        }
        Interfaces types = node.interfaces();
        Stream.of("/", profile.namespace()).distinct().forEach(namespace -> {
            node.subscribe(
                    RosNode.resolve(namespace, "tf_static"),
                    types.message(RosProfile.TF_TYPE),
                    FIXED_TRANSFORMS,
                    message -> hearTransforms(message, true));
            node.subscribe(
                    RosNode.resolve(namespace, "tf"),
                    types.message(RosProfile.TF_TYPE),
                    TRANSFORMS,
                    message -> hearTransforms(message, false));
        });
        node.subscribe(
                settings.odometry(), types.message(RosProfile.ODOMETRY_TYPE), Qos.BEST_EFFORT, this::hearOdometry);
        node.subscribe(
                settings.initialPose(),
                types.message(RosProfile.POSE_TYPE),
                Qos.BEST_EFFORT,
                message -> hearInitialPose());
        TopicSubscriber subscriber =
                Topics.subscribeLatchedOrNot(node, profile.pose(), types.message(RosProfile.POSE_TYPE), this::hearPose);
        synchronized (this) {
            poses = subscriber;
        }
    }

    public synchronized String baseFrame() {
        return settings.frame()
                .map(Topics::frame)
                .or(() -> USUAL_FRAMES.stream().filter(frames::has).findFirst())
                .orElse(USUAL_FRAMES.get(0));
    }

    synchronized void hearTransforms(Message message, boolean fixed) {
        double now = clock.getAsDouble();
        String map = Topics.frame(profile.frame());
        frames.add(message, fixed, now);
        Optional<FrameTree.Chain> wheels = frames.odometry(map, baseFrame());
        if (wheels.isPresent() && !wheels.equals(tfOdometry)) {
            if (tfOdometry.isEmpty()) {
                motion.forgetOrigin();
                jumps.forget();
                odometryAtPose = Optional.empty();
            }
            tfOdometry = wheels;
            noteOdometry(wheels.get().transform().pose(), wheels.get().newest());
        }
        Optional<FrameTree.Chain> found = frames.lookUp(map, baseFrame());
        if (found.isPresent() && !found.equals(chain)) {
            if (chain.isEmpty()) {
                jumps.forget();
            }
            chain = found;
            notePose(found.get().transform().pose(), now);
        }
    }

    synchronized void hearOdometry(Message message) {
        double now = clock.getAsDouble();
        Pose pose = Poses.read(message.message("pose.pose"));
        motion.hearVelocity(
                Math.hypot(message.number("twist.twist.linear.x"), message.number("twist.twist.linear.y")),
                message.number("twist.twist.angular.z"),
                now);
        if (tfOdometry.isEmpty() && Poses.isFinite(pose)) {
            noteOdometry(pose, now);
        }
    }

    private void noteOdometry(Pose pose, double now) {
        odometry = Optional.of(pose);
        odometryAtPose = odometryAtPose.or(() -> odometry);
        motion.hearOdometry(pose, now);
    }

    synchronized void hearPose(Message message) {
        Pose pose = Poses.read(message.message("pose.pose"));
        String frame = Topics.frame(message.text("header.frame_id"));
        List<?> covariance = (List<?>) message.get("pose.covariance");
        deviation = Math.sqrt(Math.max(Math.abs((Double) covariance.get(XX)), Math.abs((Double) covariance.get(YY))));
        unusable = !frame.isEmpty() && !frame.equals(Topics.frame(profile.frame()))
                ? Optional.of("the pose on " + profile.pose() + " is in the frame '" + frame + "', not '"
                        + profile.frame() + "'")
                : Optional.of("the pose on " + profile.pose() + " is not a number")
                        .filter(fault -> !Poses.isFinite(pose));
        if (chain.isEmpty() && unusable.isEmpty()) {
            notePose(pose, clock.getAsDouble());
        } else {
            changed.run();
        }
    }

    synchronized void hearInitialPose() {
        jumps.setByHand(clock.getAsDouble());
    }

    /** A pose on the wrong map is worth nothing, however sure the localiser is of it. */
    synchronized void setMapFault(Optional<String> fault) {
        mapFault = fault;
    }

    private void notePose(Pose pose, double now) {
        measured = Optional.of(pose);
        measuredAt = now;
        odometryAtPose = odometry;
        // A topic's odometry and TF come apart, and must not be compared.
        jump = jumps.check(pose, odometry.filter(any -> chain.isEmpty() || tfOdometry.isPresent()), now);
        motion.hearPose(pose, now);
        if (jump.isEmpty()) {
            trusted = pose;
        }
        changed.run();
    }

    /** Why the pose cannot be trusted; empty while it can. */
    public synchronized Optional<String> fault() {
        double now = clock.getAsDouble();
        if (jump.isPresent() && odometry.isEmpty()) {
            // By now the robot could have driven there.
            jump = jumps.check(measured.orElseThrow(), odometry, now);
            trusted = jump.isEmpty() ? measured.orElseThrow() : trusted;
        }
        if (mapFault.isPresent()) {
            return mapFault;
        } else if (chain.isEmpty() && (unusable.isPresent() || measured.isEmpty())) {
            return unusable.or(() -> Optional.of("no pose has come on " + profile.pose() + ", and TF has no way from "
                    + profile.frame() + " to " + baseFrame()));
        } else if (!(deviation <= settings.poseError())) {
            return Optional.of(
                    "the pose is too uncertain: the localiser's covariance on " + profile.pose() + " is large");
        }
        return staleness(now)
                .or(() -> jump.isEmpty()
                        ? Optional.empty()
                        : Optional.of("the pose has jumped by " + Quantities.format(jump.getAsDouble(), 0)
                                + " m; give the localiser the true one on " + settings.initialPose()));
    }

    /** A localiser's topic is silent while the robot stands, so there only driving on without it tells. */
    private Optional<String> staleness(double now) {
        if (chain.isPresent()) {
            return Optional.of("the pose is stale: TF from " + profile.frame() + " to " + baseFrame()
                            + " has stopped coming")
                    .filter(fault -> now - chain.orElseThrow().oldest()
                            > settings.poseTimeout().toMillis() / 1000.0);
        }
        boolean outrun = odometry.isPresent()
                && odometryAtPose
                        .filter(then -> then.distanceTo(odometry.orElseThrow()) > settings.poseJump())
                        .isPresent();
        return Optional.of("the pose is stale: " + profile.pose() + " has stopped coming")
                .filter(fault -> outrun || (poses != null && poses.publishers() == 0));
    }

    /** The last that was trusted. */
    public synchronized Pose pose() {
        return trusted;
    }

    public synchronized boolean isFromTf() {
        return chain.isPresent();
    }

    public synchronized boolean hasOdometry() {
        return motion.hasOdometry();
    }

    /** Empty unless TF has that frame on the robot. */
    public synchronized Optional<LaserMount> mount(String frame) {
        return frames.lookUp(baseFrame(), Topics.frame(frame))
                .map(found -> found.transform().mount());
    }

    synchronized boolean hasPoseSince(double time) {
        return chain.map(FrameTree.Chain::oldest).orElse(measuredAt) > time;
    }

    synchronized void expect(Pose goal) {
        jumps.expect(goal);
    }

    synchronized double odometer() {
        return motion.metres();
    }

    synchronized boolean isMoving() {
        return motion.isMoving(clock.getAsDouble());
    }

    /** Whether the robot is known to have stood still for a moment since that time. */
    synchronized boolean hasStoodSince(double time) {
        return motion.hasStoodSince(time, clock.getAsDouble(), fault().isEmpty());
    }

    /** Where a point of that frame lies on the map; empty unless TF leads there. */
    public synchronized Optional<Pose> onMap(String frame, Message point) {
        return frames.lookUp(Topics.frame(profile.frame()), Topics.frame(frame))
                .map(found -> found.transform()
                        .then(new Transform(
                                point.number("x"),
                                point.number("y"),
                                point.type().fieldNames().contains("z") ? point.number("z") : 0,
                                0,
                                0,
                                0,
                                1))
                        .pose());
    }
}
