package merlin4j.mission.internal;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import merlin4j.mission.Goal;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;

/** A goal from outside, as its giver can follow and cancel it. Thread-safe. */
public final class OpenGoal {
    private final long id;
    private final Goal goal;
    private final CompletableFuture<Outcome<Done>> outcome = new CompletableFuture<>();
    private volatile Running running = () -> {};

    OpenGoal(long id, Goal goal) {
        this.id = id;
        this.goal = goal;
    }

    void begin(EventLoop loop, Skill<Done> pursuit, Consumer<Outcome<Done>> close) {
        running = loop.start(pursuit, ended -> {
            close.accept(ended);
            outcome.complete(ended);
        });
    }

    public long id() {
        return id;
    }

    public Goal goal() {
        return goal;
    }

    public CompletableFuture<Outcome<Done>> outcome() {
        return outcome.copy();
    }

    public void cancel() {
        running.cancel();
    }
}
