package merlin4j.knowledge.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** The tasks that wait for a mirror's commits to be stored, by the copy's revisions. For the courier's thread alone. */
final class Waiters {
    private record Waiter(long revision, Runnable task) {}

    private final Deque<Waiter> waiting = new ArrayDeque<>();
    private final Consumer<String> trouble;
    private long newest = -1;
    private long refused = -1;
    /** The newest commit that a task has asked about, and the one that was before it. */
    private long asked = -1;

    private long askedBefore = -1;

    Waiters(Consumer<String> trouble) {
        this.trouble = trouble;
    }

    void committed(long revision) {
        newest = revision;
    }

    /** A refusal may be quicker than the task that depends on it, so it counts until one has been given up for it. */
    void add(long revision, Runnable task) {
        if (newest != asked) {
            askedBefore = asked;
            asked = newest;
        }
        if (refused > askedBefore) {
            giveUp();
        } else {
            waiting.add(new Waiter(revision, task));
        }
    }

    void refused(long revision) {
        refused = revision;
        if (waiting.removeIf(waiter -> waiter.revision() >= revision)) {
            giveUp();
        }
    }

    private void giveUp() {
        trouble.accept("what waited for the refused change is not done");
    }

    boolean anyUpTo(long revision) {
        return !waiting.isEmpty() && waiting.element().revision() <= revision;
    }

    Runnable next() {
        return waiting.remove().task();
    }
}
