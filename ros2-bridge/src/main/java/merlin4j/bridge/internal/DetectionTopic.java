package merlin4j.bridge.internal;

import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import merlin4j.bridge.internal.perception.Perceiver;
import merlin4j.bridge.internal.perception.Perception;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.knowledge.Change;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.runtime.spi.AssembledRobot;
import org.jspecify.annotations.Nullable;

/** A topic that lists detections. */
record DetectionTopic(String topic, MessageType type, Qos qos, Perception perception) implements FollowedTopic {
    private static final Section KEYS = Section.named("topic of detections")
            .required("topic", TEXT)
            .required("type", TEXT)
            .key("qos", TEXT)
            .key("detect", Perception.KEYS);

    static DetectionTopic read(Yaml item, RosProfile profile, Interfaces interfaces, Vocabulary vocabulary) {
        MessageType type = RosYaml.at(
                item.allow(KEYS).get("type"),
                () -> interfaces.message(item.get("type").text()));
        return new DetectionTopic(
                profile.name(item.get("topic")),
                type,
                RosYaml.qos(item, Qos.BEST_EFFORT),
                Perception.read(item.get("detect"), type, vocabulary));
    }

    @Override
    public Optional<Message> saying(Change wanted) {
        return Optional.empty();
    }

    /** While the loop is busy, only the newest message waits. */
    @Override
    public void follow(RosNode node, AssembledRobot robot, Consumer<String> warnings) {
        AtomicReference<@Nullable Message> newest = new AtomicReference<>();
        node.subscribe(topic, type, qos, message -> {
            if (newest.getAndSet(message) == null) {
                robot.loop()
                        .post(() -> robot.robot()
                                .blackboard()
                                .get(Perceiver.KEY)
                                .take(perception, Objects.requireNonNull(newest.getAndSet(null)), topic));
            }
        });
    }
}
