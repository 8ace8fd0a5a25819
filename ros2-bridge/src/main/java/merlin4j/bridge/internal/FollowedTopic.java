package merlin4j.bridge.internal;

import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.input.spi.Yaml;
import merlin4j.knowledge.Change;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.runtime.spi.AssembledRobot;

/** An entry of {@code ros: topics:}. */
public sealed interface FollowedTopic permits TopicBinding, NamingTopic, DetectionTopic {
    /** The source of what they store. */
    String SOURCE = "ros2";

    static FollowedTopic read(Yaml item, RosProfile profile, Interfaces interfaces, Vocabulary vocabulary) {
        if (item.find("detect").isPresent()) {
            return DetectionTopic.read(item, profile, interfaces, vocabulary);
        }
        return item.find("fact").filter(fact -> fact.text().contains("$")).isPresent()
                ? NamingTopic.read(item, profile, interfaces, vocabulary)
                : TopicBinding.read(item, profile, interfaces, vocabulary);
    }

    String topic();

    MessageType type();

    Qos qos();

    /** A message that brings this change about, if there is one. */
    Optional<Message> saying(Change wanted);

    /** Follows the topic until the node's context is closed. Call it before the loop runs. */
    void follow(RosNode node, AssembledRobot robot, Consumer<String> warnings);
}
