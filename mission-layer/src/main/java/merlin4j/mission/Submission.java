package merlin4j.mission;

import java.util.concurrent.CompletableFuture;
import merlin4j.mission.internal.OpenGoal;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Running;
import org.jspecify.annotations.Nullable;

/** A goal that a robot has been given. Thread-safe. */
public final class Submission implements Running {
    private final OpenGoal open;

    Submission(OpenGoal open) {
        this.open = open;
    }

    /** Counts from 1 for each robot, along with the duties of its reactions. */
    public long id() {
        return open.id();
    }

    /** As it was submitted, with its condition in lower case and single spaces. */
    public Goal goal() {
        return open.goal();
    }

    /** Completes on the event loop, once the goal and all of its steps have ended. */
    public CompletableFuture<Outcome<Done>> outcome() {
        return open.outcome();
    }

    @Override
    public void cancel() {
        open.cancel();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Submission submission && submission.open.equals(open);
    }

    @Override
    public int hashCode() {
        return open.hashCode();
    }
}
