package merlin4j.ros2;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import merlin4j.ros2.internal.Participant;

/** Serves an action. Its state belongs to the context's thread, on which the handler is called too. */
public final class ActionServer implements AutoCloseable {
    /** What becomes of a goal that arrives while another runs. */
    public enum Policy {
        /** The running goal is told to stop and ends as aborted; then the new one starts. */
        REPLACE,
        /** It waits for its turn. */
        QUEUE,
        /** It starts at once. */
        PARALLEL
    }

    /** Does the work. Neither method may block. */
    @FunctionalInterface
    public interface Handler {
        /** Starts on the goal. If this throws, the goal aborts. */
        void execute(ServerGoal goal);

        /** Asked before a goal is queued; false rejects it. */
        default boolean accepts(Message goal) {
            return true;
        }

        /** The least time between a request for a result and its reply, for clients that lose a quick one. */
        default Duration replyDelay() {
            return Duration.ZERO;
        }
    }

    private static final int RESULTS_KEPT = 1000;
    private static final int ENDED_IN_STATUS = 10;
    private static final long REJECTED = 1;
    private static final long UNKNOWN_GOAL = 2;
    private static final long ALREADY_ENDED = 3;

    final ActionType type;
    final Participant participant;
    private final String name;
    private final Policy policy;
    private final Handler handler;
    private final ActionWire wire;
    private final Map<Message, ServerGoal> known = new HashMap<>();
    private final List<ServerGoal> active = new ArrayList<>();
    private final Deque<ServerGoal> ended = new ArrayDeque<>();
    private final TopicPublisher feedback;
    private final TopicPublisher status;
    private final List<ServiceServer> services;

    ActionServer(RosNode node, String name, ActionType type, Policy policy, Handler handler) {
        this.participant = node.context.participant;
        this.name = name;
        this.type = type;
        this.policy = policy;
        this.handler = handler;
        wire = ActionWire.of(type, node.interfaces());
        feedback = node.publisher(name + "/_action/feedback", wire.feedback(), Qos.RELIABLE);
        status = node.publisher(name + "/_action/status", wire.status(), Qos.TRANSIENT_LOCAL);
        services = List.of(
                node.serve(name + "/_action/get_result", wire.getResult(), request -> delayed(result(request))),
                node.serve(
                        name + "/_action/cancel_goal",
                        wire.cancel(),
                        request -> CompletableFuture.completedFuture(cancel(request))),
                node.serve(
                        name + "/_action/send_goal",
                        wire.sendGoal(),
                        request -> CompletableFuture.completedFuture(offer(request))));
    }

    private CompletableFuture<Message> delayed(CompletableFuture<Message> reply) {
        if (handler.replyDelay().isZero()) {
            return reply;
        }
        CompletableFuture<Boolean> due = new CompletableFuture<>();
        participant.after(handler.replyDelay(), () -> due.complete(true));
        return due.thenCompose(passed -> reply);
    }

    private Message offer(Message request) {
        Message id = request.message("goal_id");
        Message reply = wire.sendGoal().response().create();
        if (known.containsKey(id) || !handler.accepts(request.message("goal"))) {
            return reply;
        }
        Instant now = Instant.now();
        reply = reply.with("accepted", true)
                .with("stamp.sec", (int) now.getEpochSecond())
                .with("stamp.nanosec", now.getNano());
        ServerGoal goal = new ServerGoal(
                this,
                wire.cancel()
                        .request()
                        .create()
                        .message("goal_info")
                        .with("goal_id", id)
                        .with("stamp", reply.get("stamp")),
                request.message("goal"));
        if (policy == Policy.REPLACE) {
            active.forEach(this::stop);
        }
        known.put(id, goal);
        active.add(goal);
        // After the reply, so that a client hears of its goal before any feedback.
        participant.post(this::advance);
        return reply;
    }

    private void stop(ServerGoal goal) {
        if (goal.stop.complete(true) && !goal.started) {
            goal.canceled(type.result().create());
        }
    }

    private void advance() {
        for (ServerGoal goal : active) {
            if (!goal.started && !goal.stop.isDone()) {
                goal.started = true;
                goal.status = GoalStatus.EXECUTING;
                try {
                    handler.execute(goal);
                } catch (RuntimeException e) {
                    participant.warn("a goal of " + name + " aborted: " + RosException.reason(e), "");
                    goal.abort(type.result().create());
                }
            }
            if (policy != Policy.PARALLEL) {
                break;
            }
        }
        status.publish(wire.status()
                .create()
                .with(
                        "status_list",
                        Stream.concat(ended.stream().skip(Math.max(0, ended.size() - ENDED_IN_STATUS)), active.stream())
                                .map(goal -> Map.of("goal_info", goal.info, "status", goal.status.code()))
                                .toList()));
    }

    /** A request names a goal, all goals up to a time, both, or with neither every goal. */
    private Message cancel(Message request) {
        Message id = request.message("goal_info.goal_id");
        boolean named = !id.equals(id.type().create());
        long before = nanos(request.message("goal_info"));
        List<ServerGoal> chosen = active.stream()
                .filter(goal ->
                        goal.info.message("goal_id").equals(id) || (before == 0 ? !named : nanos(goal.info) <= before))
                .toList();
        Message reply = wire.cancel().response().create();
        if (chosen.isEmpty()) {
            return reply.with("return_code", !named ? REJECTED : known.containsKey(id) ? ALREADY_ENDED : UNKNOWN_GOAL);
        }
        chosen.forEach(goal -> goal.status = GoalStatus.CANCELING);
        participant.post(this::advance);
        chosen.forEach(this::stop);
        return reply.with(
                "goals_canceling", chosen.stream().map(goal -> goal.info).toList());
    }

    private static long nanos(Message info) {
        return info.integer("stamp.sec") * 1_000_000_000 + info.integer("stamp.nanosec");
    }

    private CompletableFuture<Message> result(Message request) {
        ServerGoal goal = known.get(request.message("goal_id"));
        Message reply = wire.getResult().response().create();
        return goal == null
                ? CompletableFuture.completedFuture(reply)
                : goal.outcome.thenApply(
                        end -> reply.with("status", end.status().code()).with("result", end.result()));
    }

    void feedback(ServerGoal goal, Message message) {
        if (!goal.status.isFinal()) {
            feedback.publish(wire.feedback()
                    .create()
                    .with("goal_id", goal.info.get("goal_id"))
                    .with("feedback", message));
        }
    }

    void end(ServerGoal goal, GoalStatus wanted, Message result) {
        RosNode.expect(type.result(), result);
        participant.post(() -> {
            if (active.remove(goal)) {
                goal.status = wanted == GoalStatus.CANCELED && goal.status != GoalStatus.CANCELING
                        ? GoalStatus.ABORTED
                        : wanted;
                ended.add(goal);
                if (ended.size() > RESULTS_KEPT) {
                    known.remove(ended.remove().info.message("goal_id"));
                }
                goal.outcome.complete(new GoalResult(goal.status, result));
                advance();
            }
        });
    }

    /** Tells the goals that still run to stop, and leaves the graph. */
    @Override
    public void close() {
        participant.post(() -> active.forEach(this::stop));
        services.forEach(ServiceServer::close);
        feedback.close();
        status.close();
    }
}
