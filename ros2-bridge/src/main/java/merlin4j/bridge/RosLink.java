package merlin4j.bridge;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import merlin4j.input.spi.Quantities;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.GoalStatus;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosException;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServiceClient;
import merlin4j.ros2.TopicPublisher;
import merlin4j.ros2.TopicSubscriber;

/**
 * A node through which a robot uses other nodes. Each skill aborts as unavailable if its server is missing, rejects the
 * goal or dies. Clients are made on first use and kept. Thread-safe; skills run on the event loop.
 */
public final class RosLink {
    private static final Duration POLL = Duration.ofMillis(20);
    /** A subscriber that has only just been found may not yet have found us, and would miss the message. */
    private static final Duration SETTLE = Duration.ofMillis(250);

    private final RosNode node;
    private final Duration wait;
    private final Duration stopWithin;
    private final Map<List<String>, ActionClient> actions = new ConcurrentHashMap<>();
    private final Map<List<String>, ServiceClient> services = new ConcurrentHashMap<>();
    private final Map<List<Object>, TopicPublisher> publishers = new ConcurrentHashMap<>();

    /**
     * Uses a node, which the caller closes with its context.
     *
     * @param wait how long to wait for a server to appear, and then for it to accept a goal
     * @param stopWithin how long a canceled goal may take to end
     */
    public RosLink(RosNode node, Duration wait, Duration stopWithin) {
        this.node = node;
        this.wait = wait;
        this.stopWithin = stopWithin;
    }

    /** For endpoints that the link does not make. */
    public RosNode node() {
        return node;
    }

    /** The one client for this action; the type is named as {@code package/Name}. */
    public ActionClient actionClient(String name, String type) {
        return actions.computeIfAbsent(
                List.of(name, type),
                key -> node.actionClient(name, node.interfaces().action(type)));
    }

    /** The one client for this service; the type is named as {@code package/Name}. */
    public ServiceClient serviceClient(String name, String type) {
        return services.computeIfAbsent(
                List.of(name, type), key -> node.client(name, node.interfaces().service(type)));
    }

    /**
     * Sends a goal and gives its result. After a cancel it ends only once the server has stopped, or the time for that
     * has passed. Feedback is reported as progress.
     *
     * @param whenAborted the cause to give if the server aborts the goal
     */
    public Skill<Message> goal(ActionClient client, Message goal, Cause whenAborted) {
        return run -> {
            ClientGoal sent = client.send(goal, wait, feedback -> run.post(() -> run.report(feedback.toString())));
            run.onEnd(sent::cancel);
            run.onCancel(() -> {
                sent.cancel();
                run.after(
                        stopWithin,
                        () -> run.abort(
                                Cause.UNAVAILABLE,
                                client.name() + " did not stop within " + seconds(stopWithin) + " of the cancel"));
            });
            await(sent.result(), run, ended -> {
                if (ended.status() == GoalStatus.SUCCEEDED) {
                    run.succeed(ended.result());
                } else if (run.isCanceling()) {
                    run.end(new Outcome.Canceled<>());
                } else if (ended.status() == GoalStatus.CANCELED) {
                    run.abort(Cause.ERROR, "someone else canceled the goal of " + client.name());
                } else {
                    boolean silent = ended.result().equals(ended.result().type().create());
                    run.abort(whenAborted, client.name() + " aborted the goal" + (silent ? "" : ": " + ended.result()));
                }
            });
        };
    }

    /** Calls a service. A request cannot be taken back, so a cancel only stops the waiting. */
    public Skill<Message> request(ServiceClient client, Message request) {
        return run -> {
            CompletableFuture<Message> reply = client.call(request, wait);
            run.onEnd(() -> reply.cancel(false));
            await(reply, run, run::succeed);
        };
    }

    /** Publishes once there is a subscriber; a latched message is published at once, and stays. */
    public Skill<Message> publish(String topic, Qos qos, Message message) {
        return run -> {
            TopicPublisher publisher = publishers.computeIfAbsent(
                    List.of(topic, message.type().name(), qos), key -> node.publisher(topic, message.type(), qos));
            Runnable send = () -> {
                publisher.publish(message);
                run.succeed(message);
            };
            if (qos.latched() || publisher.subscribers() > 0) {
                send.run();
            } else {
                Subscription limit = run.after(
                        wait,
                        () -> run.abort(
                                Cause.UNAVAILABLE,
                                "nobody subscribes to " + topic + " (waited " + seconds(wait) + ")"));
                poll(run, () -> publisher.subscribers() > 0, () -> {
                    limit.close();
                    run.after(SETTLE, send);
                });
            }
        };
    }

    /** Waits for the next message, for as long as the topic has a publisher. */
    public Skill<Message> receive(String topic, MessageType type, Qos qos) {
        return run -> {
            TopicSubscriber subscriber =
                    node.subscribe(topic, type, qos, message -> run.post(() -> run.succeed(message)));
            run.onEnd(subscriber::close);
            run.after(
                    wait,
                    () -> poll(
                            run,
                            () -> subscriber.publishers() == 0,
                            () -> run.abort(
                                    Cause.UNAVAILABLE,
                                    "nobody publishes " + type + " on " + topic + " with a QoS that fits")));
        };
    }

    private static void poll(Run<?> run, BooleanSupplier condition, Runnable then) {
        if (condition.getAsBoolean()) {
            then.run();
        } else {
            run.after(POLL, () -> poll(run, condition, then));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Both results and failures go to the run.
    private static <T> void await(CompletableFuture<T> future, Run<?> run, Consumer<T> then) {
        run.keep(run.loop().holdOpen());
        future.whenComplete((result, failure) -> run.post(() -> {
            if (failure == null) {
                then.accept(result);
            } else {
                run.abort(Cause.UNAVAILABLE, RosException.reason(failure));
            }
        }));
    }

    private static String seconds(Duration time) {
        return Quantities.format(time.toMillis() / 1000.0) + " s";
    }
}
