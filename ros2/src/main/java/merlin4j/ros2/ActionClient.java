package merlin4j.ros2;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Sends goals to an action server. Thread-safe. */
public final class ActionClient implements AutoCloseable {
    final RosContext context;
    final String name;
    final ActionWire wire;
    final ServiceClient goals;
    final ServiceClient results;
    final ServiceClient cancels;
    private final ActionType type;
    private final Map<Message, Consumer<Message>> listeners = new ConcurrentHashMap<>();
    private final TopicSubscriber feedback;
    private final TopicSubscriber status;

    ActionClient(RosNode node, String name, ActionType type) {
        this.context = node.context;
        this.name = name;
        this.type = type;
        wire = ActionWire.of(type, node.interfaces());
        feedback = node.subscribe(
                name + "/_action/feedback",
                wire.feedback(),
                Qos.RELIABLE,
                message -> listeners
                        .getOrDefault(message.message("goal_id"), other -> {})
                        .accept(message.message("feedback")));
        // The result says all that a client needs, but ROS 2's tools count clients by this topic.
        status = node.subscribe(name + "/_action/status", wire.status(), Qos.TRANSIENT_LOCAL, message -> {});
        results = node.client(name + "/_action/get_result", wire.getResult());
        cancels = node.client(name + "/_action/cancel_goal", wire.cancel());
        goals = node.client(name + "/_action/send_goal", wire.sendGoal());
    }

    /** The action's full name, such as {@code /navigate_to_pose}. */
    public String name() {
        return name;
    }

    /** The layouts from which to make goals. */
    public ActionType type() {
        return type;
    }

    /** Whether a server can be reached now. */
    public boolean isAvailable() {
        return goals.isAvailable() && results.isAvailable() && cancels.isAvailable();
    }

    /** Completes with true once there is a server, or with false after {@code wait}. */
    public CompletableFuture<Boolean> awaitServer(Duration wait) {
        return goals.awaitServer(wait)
                .thenCombine(results.awaitServer(wait), Boolean::logicalAnd)
                .thenCombine(cancels.awaitServer(wait), Boolean::logicalAnd);
    }

    /** Waits up to {@code wait} for a server, and as long again for it to accept the goal. */
    @SuppressWarnings("FutureReturnValueIgnored") // The stage only tidies up.
    public ClientGoal send(Message goal, Duration wait, Consumer<Message> onFeedback) {
        RosNode.expect(type.goal(), goal);
        Message id = wire.newId();
        ClientGoal sent = new ClientGoal(this, id, wait);
        listeners.put(id, onFeedback);
        context.goals.add(sent);
        sent.result().whenComplete((result, failure) -> {
            listeners.remove(id);
            context.goals.remove(sent);
        });
        context.failIfClosed();
        sent.begin(goal);
        return sent;
    }

    /** Cancels the goals that are still running, without waiting for them. */
    @Override
    public void close() {
        context.goals.stream().filter(goal -> goal.isFrom(this)).forEach(ClientGoal::cancel);
        List.of(goals, cancels, results).forEach(ServiceClient::close);
        feedback.close();
        status.close();
    }
}
