package merlin4j.knowledge.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;

/** The tasks that wait for a mirror's commits to be stored, by the copy's revisions. For the courier's thread alone. */
final class Waiters {
    private record Waiter(long revision, CompletableFuture<Boolean> stored) {}

    private final Deque<Waiter> waiting = new ArrayDeque<>();

    private long newest = -1;
    private long refused = -1;
    /** The newest commit that a task has asked about, and the one that was before it. */
    private long asked = -1;

    private long askedBefore = -1;

    void committed(long revision) {
        newest = revision;
    }

    /** A refusal may be quicker than the task that depends on it, so it counts until one has been given up for it. */
    void add(long revision, CompletableFuture<Boolean> stored) {
        if (newest != asked) {
            askedBefore = asked;
            asked = newest;
        }
        if (refused > askedBefore) {
            stored.complete(false);
        } else {
            waiting.add(new Waiter(revision, stored));
        }
    }

    void refused(long revision) {
        refused = revision;
        while (!waiting.isEmpty() && waiting.getLast().revision() >= revision) {
            waiting.removeLast().stored().complete(false);
        }
    }

    boolean anyUpTo(long revision) {
        return !waiting.isEmpty() && waiting.element().revision() <= revision;
    }

    CompletableFuture<Boolean> next() {
        return waiting.remove().stored();
    }
}
