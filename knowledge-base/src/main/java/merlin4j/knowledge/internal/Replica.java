package merlin4j.knowledge.internal;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Knowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.Provenance;

/** What every family holds in memory: the newest knowledge, the recent commits, and who wants to hear of more. */
public final class Replica {
    /** How many commits a store keeps. */
    public static final int RETAINED = 10_000;

    private static final int RETAINED_CHANGES = 200_000;

    /** A commit and the knowledge after it. */
    public record Step(Commit commit, TableSnapshot after) {
        public boolean changesNothing() {
            return commit.changes().isEmpty();
        }
    }

    /**
     * The newest knowledge, how often the store has been found to have gone backwards, and what it held before it last
     * did. They are read together, so that no one takes a loss for news.
     */
    public record View(TableSnapshot known, long restarts, TableSnapshot beforeRestart) {}

    private final List<Consumer<String>> lossListeners = new CopyOnWriteArrayList<>();
    private final List<BiConsumer<Commit, Knowledge>> listeners = new CopyOnWriteArrayList<>();
    private final Deque<Step> undelivered = new ArrayDeque<>();
    private final Deque<Commit> recent = new ArrayDeque<>();
    private long recentChanges;
    private volatile View view = new View(TableSnapshot.EMPTY, 0, TableSnapshot.EMPTY);

    public TableSnapshot current() {
        return view.known();
    }

    public View view() {
        return view;
    }

    /** Works out what the batch would do to {@code basis}; throws a {@link KnowledgeException} if it is refused. */
    public static Step prepare(TableSnapshot basis, Batch batch, Instant now) {
        long expected = batch.expectedRevision().orElse(basis.revision());
        if (expected != basis.revision()) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.CONFLICT,
                    "expected revision " + expected + ", but it is " + basis.revision());
        }
        Provenance provenance = new Provenance(
                batch.source(), now, batch.confidence(), batch.lifetime().map(time -> now.plusMillis(time.toMillis())));
        Transaction transaction = new Transaction(basis);
        List<Change> changes = transaction.apply(batch.changes(), provenance);
        TableSnapshot after = changes.isEmpty() ? basis : transaction.result();
        return new Step(new Commit(after.revision(), provenance, batch.isHeld(), changes), after);
    }

    /** Follows a commit that was made elsewhere. */
    public synchronized void follow(Commit commit) {
        Transaction transaction = new Transaction(current());
        transaction.apply(commit.changes(), commit.provenance());
        publish(new Step(commit, transaction.result(commit.revision())));
    }

    /** Starts afresh from other knowledge. Listeners hear the difference as one commit. */
    public synchronized void reset(TableSnapshot other) {
        TableSnapshot before = current();
        view = new View(other, view.restarts(), view.beforeRestart());
        publishDifference(before, other, Provenance.UNKNOWN);
    }

    /** As {@link #reset}, for a store that has gone backwards. The sentence is the source of that commit. */
    public synchronized void restart(TableSnapshot other, String loss) {
        TableSnapshot before = current();
        if (before.revision() == 0 && before.entries().findAny().isEmpty()) {
            reset(other);
            return;
        }
        view = new View(other, view.restarts() + 1, before);
        announce(loss);
        publishDifference(before, other, new Provenance(loss, Instant.EPOCH, OptionalDouble.empty(), Optional.empty()));
    }

    /** Names a loss to those who watch for one, or else to the log. */
    public void announce(String loss) {
        if (lossListeners.isEmpty()) {
            System.getLogger("merlin4j.knowledge").log(System.Logger.Level.WARNING, loss);
        }
        lossListeners.forEach(listener -> listener.accept(loss));
    }

    KnowledgeBase.Watch watchLoss(Consumer<String> listener) {
        lossListeners.add(listener);
        return () -> lossListeners.remove(listener);
    }

    private void publishDifference(TableSnapshot current, TableSnapshot other, Provenance why) {
        List<Change> difference = new ArrayList<>();
        if (!listeners.isEmpty()) {
            current.entries()
                    .filter(entry -> other.current(entry).isEmpty())
                    .forEach(entry -> difference.add(Change.delete(entry)));
            Collections.reverse(difference);
            other.entries()
                    .filter(entry -> !current.current(entry).equals(Optional.of(entry)))
                    .forEach(entry -> difference.add(Change.save(entry)));
        }
        if (!difference.isEmpty()) {
            publish(new Step(new Commit(other.revision(), why, false, difference), other));
        }
        recent.clear();
        recentChanges = 0;
    }

    /** A listener may commit; its commit is delivered after the one that it is hearing about. */
    public synchronized void publish(Step step) {
        view = new View(step.after(), view.restarts(), view.beforeRestart());
        recent.add(step.commit());
        recentChanges += step.commit().changes().size();
        while (recent.size() > RETAINED || (recentChanges > RETAINED_CHANGES && recent.size() > 1)) {
            recentChanges -= recent.remove().changes().size();
        }
        undelivered.add(step);
        if (undelivered.size() == 1) {
            for (Step next = step; next != null; next = undelivered.peek()) {
                for (BiConsumer<Commit, Knowledge> listener : listeners) {
                    tell(listener, next);
                }
                undelivered.remove();
            }
        }
    }

    /** The commit has happened, so a listener's failure must not look to the writer as if it had not. */
    private static void tell(BiConsumer<Commit, Knowledge> listener, Step step) {
        shielded(() -> listener.accept(step.commit(), step.after()));
    }

    static void shielded(Runnable listener) {
        try {
            listener.run();
        } catch (RuntimeException | Error e) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
        }
    }

    public KnowledgeBase.Watch watch(BiConsumer<Commit, Knowledge> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    /** Whether the commits after this revision are all in memory. */
    public synchronized boolean remembers(long revision) {
        return revision >= current().revision() - recent.size();
    }

    public synchronized List<Commit> recent(long afterRevision, int limit) {
        Deque<Commit> later = new ArrayDeque<>();
        for (Iterator<Commit> back = recent.descendingIterator();
                back.hasNext() && later.size() < current().revision() - afterRevision; ) {
            later.addFirst(back.next());
        }
        return later.stream().limit(limit).toList();
    }
}
