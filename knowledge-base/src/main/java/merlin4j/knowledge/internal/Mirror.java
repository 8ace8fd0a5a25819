package merlin4j.knowledge.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.Daemons;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.StoreClock;
import merlin4j.knowledge.spi.WorkingCopy;

/**
 * Gives a robot knowledge in memory that follows a slower store both ways, so that its event loop never waits for a disk
 * or a network. Its commits reach the store in order. Where both sides write one entry, the later to arrive there wins.
 */
public final class Mirror implements WorkingCopy {
    private static final Duration RETRY = Duration.ofSeconds(1);

    private final KnowledgeBase store;
    private final MemoryStore local;
    private final Consumer<String> trouble;
    private final ExecutorService courier = Executors.newSingleThreadExecutor(Daemons.named("merlin-store"));
    /** By key, how many of our commits that touch it have yet to arrive. Guarded by {@code local}. */
    private final Map<String, Integer> underWay = new HashMap<>();

    private final Deque<Commit> backlog = new ArrayDeque<>();
    private final KnowledgeBase.Watch inward;
    private boolean copying;
    private long nextTry = System.nanoTime();
    private volatile String fault = "";

    public Mirror(KnowledgeBase store, StoreClock clock, Consumer<String> trouble) {
        this.store = store;
        this.trouble = trouble;
        CompletableFuture<Boolean> ready = new CompletableFuture<>();
        courier.execute(ready::join);
        inward = store.watch((commit, after) -> onCourier(() -> copy(commit.changes(), commit.provenance())));
        local = new MemoryStore(clock, TableSnapshot.of(store));
        local.watch((commit, after) -> {
            if (!copying) {
                commit.changes().forEach(change -> underWay.merge(EntryText.key(change.entry()), 1, Integer::sum));
                onCourier(() -> {
                    backlog.add(commit);
                    forward();
                });
            }
        });
        ready.complete(true);
    }

    @Override
    public KnowledgeBase knowledge() {
        return local;
    }

    @Override
    public void afterStoring(Runnable task) {
        onCourier(task);
    }

    private void onCourier(Runnable task) {
        try {
            courier.execute(task);
        } catch (RejectedExecutionException closed) {
            // Nothing follows a closed mirror.
            return;
        }
    }

    private void forward() {
        while (!backlog.isEmpty() && System.nanoTime() - nextTry >= 0) {
            Commit commit = backlog.element();
            try {
                store.commit(batch(commit.changes(), commit.provenance(), commit.held(), true));
            } catch (KnowledgeException e) {
                if (e.kind() == KnowledgeException.Kind.UNAVAILABLE) {
                    nextTry = System.nanoTime() + RETRY.toNanos();
                    StoreClock.SYSTEM.schedule(RETRY, () -> onCourier(this::forward));
                    report(e.reason());
                    return;
                }
                trouble.accept("it refused a change, which is taken back: " + e.reason());
            }
            report("");
            backlog.remove();
            synchronized (local) {
                commit.changes()
                        .forEach(change -> underWay.computeIfPresent(
                                EntryText.key(change.entry()), (key, count) -> count == 1 ? null : count - 1));
            }
            copy(commit.changes(), commit.provenance());
        }
    }

    private void report(String now) {
        if (now.isEmpty() != fault.isEmpty()) {
            trouble.accept(now);
        }
        fault = now;
    }

    private static Batch batch(List<Change> changes, Provenance from, boolean held, boolean expiring) {
        Batch batch = Batch.of(changes).from(from.source());
        batch = from.confidence().isPresent()
                ? batch.withConfidence(from.confidence().getAsDouble())
                : batch;
        batch = expiring && from.expires().isPresent()
                ? batch.expiringAfter(
                        Duration.between(from.time(), from.expires().get()))
                : batch;
        return held ? batch.whileAlive() : batch;
    }

    /** Makes these entries here as they are in the store, except those that one of our commits will yet overwrite. */
    private void copy(List<Change> touched, Provenance from) {
        TableSnapshot there = TableSnapshot.of(store);
        synchronized (local) {
            TableSnapshot here = TableSnapshot.of(local);
            List<Change> differing = touched.stream()
                    .map(Change::entry)
                    .filter(entry -> !underWay.containsKey(EntryText.key(entry))
                            && !there.current(entry).equals(here.current(entry)))
                    .map(entry -> there.current(entry).map(Change::save).orElse(Change.delete(entry)))
                    .toList();
            copying = true;
            try {
                local.commit(batch(differing, from, false, false));
            } catch (KnowledgeException overtaken) {
                // It names something that a later commit declares or one of ours deletes; compare everything instead.
                there.entries()
                        .filter(entry -> !underWay.containsKey(EntryText.key(entry)))
                        .forEach(entry -> tryToCopy(Change.save(entry), from));
                differing.forEach(change -> tryToCopy(change, from));
            } finally {
                copying = false;
            }
        }
    }

    private void tryToCopy(Change change, Provenance from) {
        try {
            local.commit(Batch.of(change).from(from.source()));
        } catch (KnowledgeException doomed) {
            // Our own commit, once it arrives, deletes this from the store as well.
        }
    }

    @Override
    public void close() {
        inward.close();
        CompletableFuture.runAsync(
                        () -> {
                            nextTry = System.nanoTime();
                            forward();
                        },
                        courier)
                .join();
        courier.shutdown();
        local.close();
        if (!fault.isEmpty()) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.UNAVAILABLE, "the last changes could not be stored: " + fault);
        }
    }
}
