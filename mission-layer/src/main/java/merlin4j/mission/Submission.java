package merlin4j.mission;

import java.util.concurrent.CompletableFuture;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;

/** A goal that a robot has been given. Thread-safe. */
public final class Submission implements Running {
    private final long id;
    private final Goal goal;
    private final CompletableFuture<Outcome<Done>> outcome = new CompletableFuture<>();
    private volatile Running running = () -> {};

    Submission(long id, Goal goal) {
        this.id = id;
        this.goal = goal;
    }

    void begin(EventLoop loop, Skill<Done> pursuit, Runnable forget) {
        running = loop.start(pursuit, ended -> {
            forget.run();
            outcome.complete(ended);
        });
    }

    /** Counts from 1 for each robot. */
    public long id() {
        return id;
    }

    /** As it was submitted, with its condition in lower case and single spaces. */
    public Goal goal() {
        return goal;
    }

    /** Completes on the event loop, once the goal and all of its steps have ended. */
    public CompletableFuture<Outcome<Done>> outcome() {
        return outcome.copy();
    }

    @Override
    public void cancel() {
        running.cancel();
    }
}
