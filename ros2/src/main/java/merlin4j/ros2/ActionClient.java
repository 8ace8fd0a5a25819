package merlin4j.ros2;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;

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
    /** A hash of the node's name, and then a number that tells this process from the node's earlier lives. */
    private final long mark;

    private final CompletableFuture<List<Message>> firstRunning = new CompletableFuture<>();
    private volatile List<Message> running = List.of();
    private Set<Message> listed = Set.of();
    private final AtomicLong strangers = new AtomicLong();

    ActionClient(RosNode node, String name, ActionType type) {
        this.context = node.context;
        this.name = name;
        this.type = type;
        mark = (long) (node.namespace() + "/" + node.name()).hashCode() << Integer.SIZE
                | Integer.toUnsignedLong(context.life);
        wire = ActionWire.of(type, node.interfaces());
        feedback = node.subscribe(
                name + "/_action/feedback",
                wire.feedback(),
                Qos.RELIABLE,
                message -> listeners
                        .getOrDefault(message.message("goal_id"), other -> {})
                        .accept(message.message("feedback")));

        status = node.subscribe(name + "/_action/status", wire.status(), Qos.TRANSIENT_LOCAL, this::noteStatus);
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
        Message id = wire.newId(mark);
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

    private void noteStatus(Message message) {
        List<Message> all = message.messages("status_list");
        running = all.stream()
                .filter(goal -> !GoalStatus.of(goal.integer("status")).isFinal())
                .map(goal -> goal.message("goal_info.goal_id"))
                .toList();
        Set<Message> before = listed;
        listed = all.stream().map(goal -> goal.message("goal_info.goal_id")).collect(Collectors.toSet());
        // The first list may hold goals that ended long ago.
        strangers.addAndGet((firstRunning.isDone() ? listed : running)
                .stream()
                        .filter(id -> !isOfThisNode(id) && !before.contains(id))
                        .count());
        firstRunning.complete(running);
    }

    /** In this process or an earlier one. */
    private boolean isOfThisNode(Message id) {
        return ActionWire.markOf(id) >> Integer.SIZE == mark >> Integer.SIZE;
    }

    /** What the server has said of its goals. One that has left the graph runs none. */
    public Traffic traffic() {
        List<Message> now = status.publishers() == 0 ? List.of() : running;
        return new Traffic(
                now.stream().anyMatch(this::isOfThisNode), !now.stream().allMatch(this::isOfThisNode), strangers.get());
    }

    /**
     * Whose goals a server has.
     *
     * @param ours whether one runs that a node of this name sent
     * @param others whether one runs that another node sent
     * @param sentByOthers how many other nodes have sent so far
     */
    public record Traffic(boolean ours, boolean others, long sentByOthers) {}

    /** Whether the server last said that it has a goal running, whoever sent it. */
    public boolean isBusy() {
        return !running.isEmpty() && status.publishers() > 0;
    }

    /** Asks the server to stop every goal, whoever sent it, and gives how many it is stopping. Fails, and is given up, as {@link ServiceClient#call} is. */
    @SuppressWarnings("FutureReturnValueIgnored") // The stage only tidies up.
    public CompletableFuture<Integer> cancelAll(Duration wait) {
        CompletableFuture<Message> call = cancels.call(wire.cancel().request().create(), wait);
        CompletableFuture<Integer> stopping =
                call.thenApply(reply -> reply.messages("goals_canceling").size());
        stopping.whenComplete((count, failure) -> call.cancel(false));
        return stopping;
    }

    /** Once the server is found, cancels the goals that an earlier process of this node's name left running. */
    @SuppressWarnings("FutureReturnValueIgnored") // A server that does not answer has no goals to stop.
    public void cancelAbandoned(Duration wait) {
        firstRunning.thenAccept(left -> left.stream()
                .filter(id -> ActionWire.markOf(id) != mark && isOfThisNode(id))
                .forEach(id -> cancels.call(wire.cancel().request().create().with("goal_info.goal_id", id), wait)));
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
