package merlin4j.ros2;

import merlin4j.ros2.internal.DdsWriter;
import merlin4j.ros2.internal.Guid;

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

    /** The layout from which to make messages. */
    public MessageType type() {
        return type;
    }

    /** Throws a {@link RosException} if the message is too large. */
    public void publish(Message message) {
        writer.write(RosNode.expect(type, message).encode());
    }

    /** How many subscribers are matched now, leaving out those on Cyclone DDS that may not yet know of us. */
    public int subscribers() {
        return (int) writer.matches().keySet().stream()
                .map(Guid::participant)
                .filter(peer ->
                        !peer.isCyclone() || node.context.participant.hasKnown(peer, ServiceClient.CYCLONE_MEETS))
                .count();
    }

    @Override
    public void close() {
        node.close(writer);
    }
}
