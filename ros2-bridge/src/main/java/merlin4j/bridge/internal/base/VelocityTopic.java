package merlin4j.bridge.internal.base;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.navigation.spi.steering.Velocity;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.TopicPublisher;

/** Velocity commands, as {@code Twist} or as {@code TwistStamped}: both go out, and a subscriber hears the one that it takes. */
public final class VelocityTopic {
    public static final String TWIST = "geometry_msgs/Twist";
    public static final String STAMPED = "geometry_msgs/TwistStamped";

    private final List<TopicPublisher> publishers;

    public VelocityTopic(RosNode node, RosProfile profile) {
        publishers = profile.base()
                .stamped()
                .map(stamped -> Stream.of(stamped ? STAMPED : TWIST))
                .orElse(Stream.of(TWIST, STAMPED))
                .map(type ->
                        node.publisher(profile.velocity(), node.interfaces().message(type), Qos.RELIABLE))
                .toList();
    }

    /** The types that have a subscriber. */
    public List<MessageType> taken() {
        return publishers.stream()
                .filter(publisher -> publisher.subscribers() > 0)
                .map(TopicPublisher::type)
                .toList();
    }

    void send(Velocity velocity, Map<String, ?> header) {
        Map<String, ?> twist = Map.of("linear.x", velocity.speed(), "angular.z", velocity.turn());
        publishers.forEach(publisher -> publisher.publish(publisher
                .type()
                .create(
                        publisher.type().fieldNames().contains("header")
                                ? Map.of("header", header, "twist", twist)
                                : twist)));
    }
}
