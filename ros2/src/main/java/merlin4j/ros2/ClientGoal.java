package merlin4j.ros2;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;

/** A goal that has been given to an {@link ActionClient}. Thread-safe. */
@SuppressWarnings("FutureReturnValueIgnored") // Every stage ends in the result.
public final class ClientGoal {
    private enum Phase {
        WAITING,
        SENT,
        ACCEPTED,
        WITHDRAWN
    }

    private final ActionClient client;
    private final Message id;
    private final Duration wait;
    private final CompletableFuture<GoalResult> result = new CompletableFuture<>();
    private final AtomicReference<Phase> phase = new AtomicReference<>(Phase.WAITING);
    private volatile boolean unwanted;

    ClientGoal(ActionClient client, Message id, Duration wait) {
        this.client = client;
        this.id = id;
        this.wait = wait;
    }

    /** Fails with a {@link RosException} if the server is missing, rejects the goal, forgets it or dies. */
    public CompletableFuture<GoalResult> result() {
        return result.copy();
    }

    /** Whether the server has accepted it, and it has not been canceled since. */
    public boolean isAccepted() {
        return phase.get() == Phase.ACCEPTED;
    }

    /** Asks the server to stop. The result still comes, once it has; a goal that was not yet sent never is. */
    public void cancel() {
        unwanted = true;
        if (phase.compareAndSet(Phase.WAITING, Phase.WITHDRAWN)) {
            client.context.participant.post(() -> result.complete(
                    new GoalResult(GoalStatus.CANCELED, client.type().result().create())));
        } else if (phase.compareAndSet(Phase.ACCEPTED, Phase.WITHDRAWN) && !result.isDone()) {
            requestCancel();
        }
    }

    private void requestCancel() {
        client.cancels.call(client.wire.cancel().request().create().with("goal_info.goal_id", id), wait);
    }

    boolean isFrom(ActionClient other) {
        return client.equals(other);
    }

    void fail(Throwable failure) {
        String reason = RosException.reason(failure);
        result.completeExceptionally(
                RosException.isOutage(failure) ? RosException.outage(reason) : new RosException(reason));
    }

    private void fail(String reason) {
        fail(RosException.outage(reason));
    }

    void begin(Message goal) {
        client.awaitServer(wait).thenAccept(found -> {
            if (!phase.compareAndSet(Phase.WAITING, Phase.SENT)) {
                return;
            }
            if (!found || result.isDone()) {
                fail("nobody serves " + client.name + " (waited " + RosException.seconds(wait) + ")");
                return;
            }
            Runnable callOff = client.context.participant.after(
                    wait, () -> fail(client.name + " did not answer the goal within " + RosException.seconds(wait)));
            client.goals
                    .call(
                            client.wire
                                    .sendGoal()
                                    .request()
                                    .create()
                                    .with("goal_id", id)
                                    .with("goal", goal),
                            wait)
                    .whenComplete((reply, failure) -> {
                        callOff.run();
                        if (failure != null) {
                            fail(failure);
                        } else if (reply.flag("accepted")) {
                            accepted();
                        } else {
                            fail(client.name + " rejected the goal");
                        }
                    });
        });
    }

    private void accepted() {
        if (result.isDone()) {
            // Accepted too late: the caller has given up, so the robot must not act on it.
            requestCancel();
            return;
        }
        phase.set(Phase.ACCEPTED);
        if (unwanted) {
            cancel();
        }
        client.results
                .call(client.wire.getResult().request().create().with("goal_id", id), wait)
                .whenComplete((reply, failure) -> {
                    if (failure != null) {
                        // A server that was only out of reach must not go on with a goal that we have given up.
                        requestCancel();
                        fail(failure);
                    } else if (GoalStatus.of(reply.integer("status")).isFinal()) {
                        result.complete(
                                new GoalResult(GoalStatus.of(reply.integer("status")), reply.message("result")));
                    } else {
                        fail(client.name + " has forgotten the goal; it may have restarted");
                    }
                });
    }
}
