package merlin4j.bridge.internal;

import java.util.List;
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
        return subscribe(node, topic, type, List.of(Qos.TRANSIENT_LOCAL, Qos.BEST_EFFORT), handler);
    }

    /** As above, and what a reliable publisher sends only once is not lost on the way. */
    public static void subscribeSurely(RosNode node, String topic, MessageType type, Consumer<Message> handler) {
        subscribe(node, topic, type, List.of(Qos.TRANSIENT_LOCAL, Qos.RELIABLE, Qos.BEST_EFFORT), handler);
    }

    /** With best effort, it still hears reliably from a publisher that offers that. */
    static void subscribeAtLeast(RosNode node, String topic, MessageType type, Qos qos, Consumer<Message> handler) {
        subscribe(node, topic, type, qos.equals(Qos.BEST_EFFORT) ? List.of(Qos.RELIABLE, qos) : List.of(qos), handler);
    }

    /** Each QoS asks less than the one before, and is heeded only while it finds publishers that the other does not. */
    private static TopicSubscriber subscribe(
            RosNode node, String topic, MessageType type, List<Qos> demands, Consumer<Message> handler) {
        TopicSubscriber last = node.subscribe(topic, type, demands.get(0), handler);
        for (Qos qos : demands.subList(1, demands.size())) {
            TopicSubscriber stricter = last;
            AtomicReference<@Nullable TopicSubscriber> own = new AtomicReference<>();
            last = node.subscribe(topic, type, qos, message -> {
                TopicSubscriber laxer = own.get();
                if (stricter.publishers() == 0 || (laxer != null && laxer.publishers() > stricter.publishers())) {
                    handler.accept(message);
                }
            });
            own.set(last);
        }
        return last;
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
