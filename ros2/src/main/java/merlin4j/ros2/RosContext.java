package merlin4j.ros2;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import merlin4j.ros2.internal.Participant;

/**
 * One process on a ROS 2 graph. Thread-safe. Every callback and every completion of a future comes on one thread, in
 * order, and must not block it.
 */
public final class RosContext implements AutoCloseable {
    private static final Duration TIME_TO_CANCEL = Duration.ofSeconds(3);

    final Participant participant;
    final GraphTopic graph;
    /** Tells this context from those that had the same nodes before it. */
    final int life = ThreadLocalRandom.current().nextInt();

    final Set<ClientGoal> goals = ConcurrentHashMap.newKeySet();
    final Set<CompletableFuture<Message>> calls = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;
    private final RosConfig config;
    private final Interfaces interfaces;

    /**
     * Joins the graph; throws a {@link RosException} if it cannot.
     *
     * @param warnings told of dropped messages, once for each topic and kind of fault
     */
    public RosContext(RosConfig config, Consumer<String> warnings) {
        this.config = config;
        this.interfaces = config.interfaces();
        this.participant = new Participant(config, warnings);
        this.graph = new GraphTopic(participant, config.distro());
    }

    /** What it was made with. */
    public RosConfig config() {
        return config;
    }

    /** The definitions that its configuration finds, each read once. */
    public Interfaces interfaces() {
        return interfaces;
    }

    /** The node of this name, such as {@code talker} or {@code /robot/talker}; it is made on first use. */
    public RosNode node(String name) {
        return graph.node(RosNode.resolve("/", name), full -> new RosNode(this, full));
    }

    /** The other processes that are on the graph now. */
    public List<RosPeer> peers() {
        return graph.peers();
    }

    /** Whether clients on Fast DDS can be answered, which needs a known build of the library on Linux. */
    public boolean servesFastDds() {
        return graph.canRelate();
    }

    /** Cancels this context's goals, gives them three seconds to end, and leaves the graph. Not for a callback. */
    @Override
    public void close() {
        goals.forEach(ClientGoal::cancel);
        CompletableFuture.allOf(goals.stream().map(ClientGoal::result).toArray(CompletableFuture[]::new))
                .exceptionally(failure -> null)
                .completeOnTimeout(null, TIME_TO_CANCEL.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        closed = true;
        participant.close();
        failIfClosed();
    }

    /** Nothing answers once the context is closed, so whatever waits must be told. */
    void failIfClosed() {
        if (closed) {
            RosException failure = new RosException("the ROS 2 context is closed");
            calls.forEach(call -> call.completeExceptionally(failure));
            goals.forEach(goal -> goal.fail(failure));
        }
    }
}
