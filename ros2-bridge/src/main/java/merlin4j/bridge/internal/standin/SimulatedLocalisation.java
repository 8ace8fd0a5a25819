package merlin4j.bridge.internal.standin;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.Topics;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.reactive.Done;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.ros2.Qos;
import merlin4j.ros2.TopicPublisher;

/** Serves a simulated base's place as its driver and AMCL would: odometry, TF, and a pose that comes only after some movement. */
public final class SimulatedLocalisation {
    /** In real time, so that a fast simulation does not flood the graph. */
    private static final Duration PERIOD = Duration.ofMillis(25);

    private static final double REPORT_METRES = 0.25;
    private static final double REPORT_RADIANS = 0.2;
    private static final double JUMP_METRES = 5;
    private static final String ODOMETRY_FRAME = "odom";
    static final String LASER_FRAME = "laser";

    enum Health {
        GOOD,
        SILENT,
        JUMP,
        UNCERTAIN
    }

    private final ServerNode server;
    private final RosProfile profile;
    private final SimulatedHardware hardware;
    private final RosClock clock;
    private final TopicPublisher poses;
    private final Optional<TopicPublisher> transforms;
    private final Optional<TopicPublisher> odometry;
    private final Optional<TopicPublisher> ticks;
    private final String baseFrame;
    private final Pose start;
    private Health health = Health.GOOD;
    private Pose reported;
    private Pose last;
    private double lastTime;

    public SimulatedLocalisation(
            ServerNode server, RosProfile profile, SimulatedHardware hardware, boolean tf, RosClock clock) {
        this.server = server;
        this.profile = profile;
        this.hardware = hardware;
        this.clock = clock;
        poses = server.topic(profile.pose(), RosProfile.POSE_TYPE, Qos.TRANSIENT_LOCAL);
        transforms = tf ? Optional.of(server.topic("tf", RosProfile.TF_TYPE, Qos.RELIABLE)) : Optional.empty();
        odometry =
                transforms.map(any -> server.topic(profile.base().odometry(), RosProfile.ODOMETRY_TYPE, Qos.RELIABLE));
        ticks = profile.simTime()
                ? Optional.of(server.topic(RosProfile.CLOCK, RosProfile.CLOCK_TYPE, Qos.RELIABLE))
                : Optional.empty();
        baseFrame = profile.base().frame().orElse("base_link");
        start = hardware.base().pose();
        reported = start;
        last = start;
    }

    public void offer() {
        if (transforms.isPresent()) {
            LaserMount laser = profile.base().laser();
            double sin = Math.sin(laser.yaw() / 2);
            double cos = Math.cos(laser.yaw() / 2);
            TopicPublisher fixed = server.topic("tf_static", RosProfile.TF_TYPE, Qos.TRANSIENT_LOCAL);
            fixed.publish(fixed.type()
                    .create()
                    .with(
                            "transforms",
                            List.of(link(
                                    baseFrame,
                                    LASER_FRAME,
                                    laser.x(),
                                    laser.y(),
                                    laser.upsideDown()
                                            ? Map.of("x", cos, "y", sin, "w", 0)
                                            : Map.of("z", sin, "w", cos)))));
        }
        report();
        hardware.watch(corner -> publish());
        server.loop().<Done>start(this::keepPublishing, ended -> {});
    }

    boolean isHeard() {
        return poses.subscribers() > 0
                || transforms.filter(topic -> topic.subscribers() > 0).isPresent();
    }

    /** A pose that is set by hand ends a jump, and is reported at once. */
    public void placed() {
        become(health == Health.SILENT ? health : Health.GOOD);
    }

    void become(Health wanted) {
        health = wanted;
        report();
    }

    private void keepPublishing(Run<Done> run) {
        RealTime.after(run, PERIOD, () -> keepPublishing(run));
        publish();
        ticks.ifPresent(topic -> topic.publish(topic.type().create().with("clock", Topics.time(clock.nanos()))));
    }

    private double error() {
        return health == Health.JUMP ? JUMP_METRES : 0;
    }

    private void publish() {
        Pose pose = hardware.base().pose();
        Pose driven = new Pose(pose.x() - start.x(), pose.y() - start.y(), pose.yaw());
        double seconds = Math.max(1e-3, server.loop().seconds() - lastTime);
        Map<String, ?> twist =
                Map.of("linear.x", last.distanceTo(pose) / seconds, "angular.z", turn(last, pose) / seconds);
        transforms.ifPresent(topic -> topic.publish(topic.type()
                .create()
                .with(
                        "transforms",
                        Stream.of(
                                        link(
                                                ODOMETRY_FRAME,
                                                baseFrame,
                                                driven.x(),
                                                driven.y(),
                                                Map.of("z", Math.sin(pose.yaw() / 2), "w", Math.cos(pose.yaw() / 2))),
                                        link(
                                                profile.frame(),
                                                ODOMETRY_FRAME,
                                                start.x() + error(),
                                                start.y(),
                                                Map.of("w", 1)))
                                .limit(health == Health.SILENT ? 1 : 2)
                                .toList())));
        odometry.ifPresent(topic -> topic.publish(topic.type()
                .create(Map.of(
                        "header",
                        clock.header(ODOMETRY_FRAME),
                        "child_frame_id",
                        baseFrame,
                        "pose.pose",
                        Poses.fields(driven),
                        "twist.twist",
                        twist))));
        boolean settled = transforms.isPresent() && !hardware.isDriving() && !pose.equals(reported);
        if (settled || reported.distanceTo(pose) >= REPORT_METRES || Math.abs(turn(reported, pose)) >= REPORT_RADIANS) {
            report();
        }
        last = pose;
        lastTime = server.loop().seconds();
    }

    private static double turn(Pose from, Pose to) {
        return Math.IEEEremainder(to.yaw() - from.yaw(), 2 * Math.PI);
    }

    private void report() {
        reported = hardware.base().pose();
        double variance = health == Health.UNCERTAIN ? JUMP_METRES * JUMP_METRES : 0.01;
        if (health != Health.SILENT) {

            poses.publish(poses.type()
                    .create(Map.of(
                            "header",
                            clock.header(profile.frame()),
                            "pose.pose",
                            Poses.fields(new Pose(reported.x() + error(), reported.y(), reported.yaw())),
                            "pose.covariance",
                            Poses.covariance(variance))));
        }
    }

    private Map<String, ?> link(String parent, String child, double x, double y, Map<String, ?> rotation) {
        return Map.of(
                "header",
                clock.header(parent),
                "child_frame_id",
                child,
                "transform",
                Map.of("translation.x", x, "translation.y", y, "rotation", rotation));
    }
}
