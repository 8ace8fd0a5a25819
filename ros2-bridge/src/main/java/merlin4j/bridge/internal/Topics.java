package merlin4j.bridge.internal;

import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.TopicSubscriber;
import org.jspecify.annotations.Nullable;

/** Ways to read and fill messages that several parts share. */
public final class Topics {
    private Topics() {}

    /** Some publishers latch and others do not, and no one subscription can hear both in full. Gives the one that matches either. */
    public static TopicSubscriber subscribeLatchedOrNot(
            RosNode node, String topic, MessageType type, Consumer<Message> handler) {
        TopicSubscriber latched = node.subscribe(topic, type, Qos.TRANSIENT_LOCAL, handler);
        AtomicReference<@Nullable TopicSubscriber> any = new AtomicReference<>();
        TopicSubscriber volatileOne = node.subscribe(topic, type, Qos.BEST_EFFORT, message -> {
            TopicSubscriber all = any.get();
            if (latched.publishers() == 0 || (all != null && all.publishers() > latched.publishers())) {
                handler.accept(message);
            }
        });
        any.set(volatileOne);
        return volatileOne;
    }

    public static long nanos(Message time) {
        return time.integer("sec") * 1_000_000_000 + time.integer("nanosec");
    }

    public static Map<String, ?> time(long nanos) {
        return Map.of("sec", nanos / 1_000_000_000, "nanosec", nanos % 1_000_000_000);
    }

    /** ROS 1 wrote a slash before the name of a frame, and some drivers still do. */
    public static String frame(String name) {
        return name.startsWith("/") ? name.substring(1) : name;
    }
}
