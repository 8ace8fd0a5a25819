package merlin4j.ros2;

import merlin4j.ros2.internal.DdsReader;

/** A subscription to a topic. Thread-safe. */
public final class TopicSubscriber implements AutoCloseable {
    private final RosNode node;
    private final DdsReader reader;

    TopicSubscriber(RosNode node, DdsReader reader) {
        this.node = node;
        this.reader = reader;
    }

    /** How many publishers are matched now. */
    public int publishers() {
        return reader.matches().size();
    }

    @Override
    public void close() {
        node.close(reader);
    }
}
