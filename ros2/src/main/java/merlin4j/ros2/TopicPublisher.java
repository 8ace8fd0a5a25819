package merlin4j.ros2;

import merlin4j.ros2.internal.DdsWriter;

/** Publishes on a topic. Thread-safe. */
public final class TopicPublisher implements AutoCloseable {
    private final RosNode node;
    private final DdsWriter writer;
    private final MessageType type;

    TopicPublisher(RosNode node, DdsWriter writer, MessageType type) {
        this.node = node;
        this.writer = writer;
        this.type = type;
    }

    public MessageType type() {
        return type;
    }

    /** Throws a {@link RosException} if the message is too large. */
    public void publish(Message message) {
        writer.write(RosNode.expect(type, message).encode());
    }

    /** How many subscribers are matched now. */
    public int subscribers() {
        return writer.matches().size();
    }

    @Override
    public void close() {
        node.close(writer);
    }
}
