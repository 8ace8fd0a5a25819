package merlin4j.bridge.internal.offer;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosException;
import merlin4j.ros2.ServerGoal;
import merlin4j.ros2.TopicPublisher;

/** Serves a simulated base as Nav2 and AMCL serve a real one. */
public final class SimulatedNav2 {
    private static final Duration PERIOD = Duration.ofMillis(100);

    private final ServerNode server;
    private final RosProfile profile;
    private final SimulatedHardware hardware;
    private final Base base;
    private final TopicPublisher poses;

    public SimulatedNav2(ServerNode server, RosProfile profile, SimulatedHardware hardware) {
        this.server = server;
        this.profile = profile;
        this.hardware = hardware;
        this.base = hardware.base();
        poses = server.topic(profile.pose(), RosProfile.POSE_TYPE, Qos.TRANSIENT_LOCAL);
    }

    public void offerNavigation(String action) {
        report(base.pose());
        hardware.watch(this::report);
        server.action(action, RosProfile.NAVIGATE_TYPE, ActionServer.Policy.REPLACE, this::drive);
    }

    private void report(Pose pose) {
        poses.publish(poses.type().create().with("header", header()).with("pose.pose", Poses.fields(pose)));
    }

    private Map<String, ?> header() {
        return header(profile.frame());
    }

    static Map<String, ?> header(String frame) {
        Instant now = Instant.now();
        return Map.of("frame_id", frame, "stamp.sec", (int) now.getEpochSecond(), "stamp.nanosec", now.getNano());
    }

    private Skill<Message> drive(ServerGoal goal) {
        Pose target = Poses.read(goal.goal().message("pose.pose"));
        if (!goal.goal().text("pose.header.frame_id").equals(profile.frame()) || !Poses.isFinite(target)) {
            throw new AbortException(
                    Cause.ERROR, "a goal must be a finite pose in the frame '" + profile.frame() + "'");
        }
        return run -> {
            keepReporting(run, goal, target, run.loop().nanos());
            run.start(
                    base.driveTo(target.x(), target.y(), OptionalDouble.of(target.yaw())),
                    outcome -> run.end(outcome.map(done -> goal.type().result().create())));
        };
    }

    private void keepReporting(Run<?> run, ServerGoal goal, Pose target, long start) {
        run.after(PERIOD, () -> {
            Duration spent = Duration.ofNanos(run.loop().nanos() - start);
            report(base.pose());
            goal.feedback(goal.type()
                    .feedback()
                    .create(Map.of(
                            "current_pose.header", header(),
                            "current_pose.pose", Poses.fields(base.pose()),
                            "navigation_time.sec", spent.toSeconds(),
                            "navigation_time.nanosec", spent.toNanosPart(),
                            "distance_remaining", base.pose().distanceTo(target))));
            keepReporting(run, goal, target, start);
        });
    }

    public void offerMap(OccupancyMap map) {
        List<Long> cells = new ArrayList<>();
        for (int row = 0; row < map.height(); row++) {
            for (int column = 0; column < map.width(); column++) {
                OccupancyMap.Cell cell = map.cell(column, row);
                cells.add(cell == OccupancyMap.Cell.FREE ? 0L : cell == OccupancyMap.Cell.OCCUPIED ? 100L : -1L);
            }
        }
        Pose origin = map.toWorld(new Pose(0, 0, 0));
        Pose along = map.toWorld(new Pose(1, 0, 0));
        TopicPublisher topic = server.topic(profile.map(), RosProfile.MAP_TYPE, Qos.TRANSIENT_LOCAL);
        try {
            topic.publish(topic.type()
                    .create(Map.of(
                            "header", header(),
                            "info.resolution", map.resolution(),
                            "info.width", map.width(),
                            "info.height", map.height(),
                            "info.origin",
                                    Poses.fields(new Pose(
                                            origin.x(),
                                            origin.y(),
                                            Math.atan2(along.y() - origin.y(), along.x() - origin.x()))),
                            "data", cells)));
        } catch (RosException e) {
            server.warnings().accept("the map is not published: " + e.getMessage());
        }
    }

    public void offerBattery(String name, Battery battery) {
        reportCharge(server.topic(name, RosProfile.BATTERY_TYPE, Qos.RELIABLE), battery);
    }

    private void reportCharge(TopicPublisher topic, Battery battery) {
        topic.publish(topic.type()
                .create(Map.of(
                        "header",
                        header(),
                        "present",
                        true,
                        "percentage",
                        battery.percent().orElse(Double.NaN) / 100)));
        server.loop().after(PERIOD.multipliedBy(5), () -> reportCharge(topic, battery));
    }
}
