package merlin4j.ros2;

import java.util.concurrent.CompletableFuture;

/** A goal that an {@link ActionServer} has accepted. Its handler must end it; only the first end counts. Thread-safe. */
public final class ServerGoal {
    final Message info;
    final CompletableFuture<GoalResult> outcome = new CompletableFuture<>();
    final CompletableFuture<Boolean> stop = new CompletableFuture<>();
    volatile GoalStatus status = GoalStatus.ACCEPTED;
    boolean started;
    private final ActionServer server;
    private final Message goal;

    ServerGoal(ActionServer server, Message info, Message goal) {
        this.server = server;
        this.info = info;
        this.goal = goal;
    }

    /** What the client asked for. */
    public Message goal() {
        return goal;
    }

    /** The layouts from which to make feedback and the result. */
    public ActionType type() {
        return server.type;
    }

    /** Called once, when a client cancels the goal or another goal replaces it; at once if that has happened. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failure is reported as any callback's is.
    public void onCancel(Runnable task) {
        stop.thenRun(() -> server.participant.guarded(task));
    }

    /** Tells the client how the work goes. Send none after ending the goal. */
    public void feedback(Message feedback) {
        server.feedback(this, feedback);
    }

    /** Ends the goal as done, even if a cancel has come meanwhile. */
    public void succeed(Message result) {
        server.end(this, GoalStatus.SUCCEEDED, result);
    }

    /** Ends the goal as failed. */
    public void abort(Message result) {
        server.end(this, GoalStatus.ABORTED, result);
    }

    /** Says that the work has stopped. ROS 2 allows "canceled" only after a client's request; else this aborts. */
    public void canceled(Message result) {
        server.end(this, GoalStatus.CANCELED, result);
    }
}
