package merlin4j.bridge.internal.offer;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.reactive.Done;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.ros2.Qos;
import merlin4j.ros2.TopicPublisher;

/** A simulated robot's pose on the localiser's topic, where MERLIN2's nodes look for it. */
public record PoseTopic(TopicPublisher topic, Navigator navigator, String frame, RosClock clock) {
    private static final Duration PERIOD = Duration.ofMillis(100);

    public static void offer(ServerNode server, Navigator navigator, RosProfile profile, RosClock clock) {
        PoseTopic poses = new PoseTopic(
                server.topic(profile.pose(), RosProfile.POSE_TYPE, Qos.TRANSIENT_LOCAL),
                navigator,
                profile.frame(),
                clock);
        server.loop().<Done>start(run -> poses.publish(run, Optional.empty()), ended -> {});
    }

    private void publish(Run<Done> run, Optional<Pose> before) {
        Pose pose = navigator.pose();
        if (!before.equals(Optional.of(pose))) {
            topic.publish(topic.type().create(Map.of("header", clock.header(frame), "pose.pose", Poses.fields(pose))));
        }
        run.after(PERIOD, () -> publish(run, Optional.of(pose)));
    }
}
