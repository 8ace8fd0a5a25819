package merlin4j.knowledge.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Knowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;

/** The {@code memory:} family. */
public final class MemoryStore implements KnowledgeBase {
    private final List<BiConsumer<Commit, Knowledge>> listeners = new CopyOnWriteArrayList<>();
    private final Deque<Runnable> undelivered = new ArrayDeque<>();
    private volatile Snapshot current = Snapshot.EMPTY;

    @Override
    public Knowledge snapshot() {
        return current;
    }

    @Override
    public synchronized Commit commit(Batch batch) {
        long expected = batch.expectedRevision().orElse(current.revision());
        if (expected != current.revision()) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.CONFLICT,
                    "expected revision " + expected + ", but it is " + current.revision());
        }
        Transaction transaction = new Transaction(current);
        List<Change> changes = transaction.apply(batch.changes());
        if (changes.isEmpty()) {
            return new Commit(current.revision(), batch.source(), changes);
        }
        Snapshot after = transaction.result();
        current = after;
        Commit commit = new Commit(after.revision(), batch.source(), changes);
        deliver(() -> listeners.forEach(listener -> tell(listener, commit, after)));
        return commit;
    }

    /** A listener may commit; its commit is delivered after the one that it is hearing about. */
    private void deliver(Runnable news) {
        undelivered.add(news);
        if (undelivered.size() == 1) {
            while (!undelivered.isEmpty()) {
                try {
                    undelivered.element().run();
                } finally {
                    undelivered.remove();
                }
            }
        }
    }

    /** The commit has happened, so a listener's failure must not look to the writer as if it had not. */
    private static void tell(BiConsumer<Commit, Knowledge> listener, Commit commit, Knowledge after) {
        try {
            listener.accept(commit, after);
        } catch (RuntimeException e) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
        }
    }

    @Override
    public Watch watch(BiConsumer<Commit, Knowledge> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    @Override
    public void close() {
        listeners.clear();
    }
}
