package merlin4j.knowledge.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry.ActionEntry;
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
 * A store that has gone backwards is not followed: the robot's copy is written over it.
 */
public final class Mirror implements WorkingCopy {
    private static final Duration RETRY = Duration.ofSeconds(1);

    /** A commit of the store's, and how often the store had restarted by then. */
    private record News(Commit commit, long restarts) {}

    private final KnowledgeBase store;
    private final Replicated source;
    private final MemoryStore local;
    private final Consumer<String> trouble;
    private final ExecutorService courier = Executors.newSingleThreadExecutor(Daemons.named("merlin-store"));
    /** By key, how many of our commits that touch it have yet to arrive. Guarded by {@code local}. */
    private final Map<String, Integer> underWay = new HashMap<>();
    /** The keys of the actions that last while we do. Guarded by {@code local}. */
    private final Set<String> held = new HashSet<>();

    private final Deque<Commit> backlog = new ArrayDeque<>();
    private final Queue<News> news = new ConcurrentLinkedQueue<>();
    private final Losses losses = new Losses();
    private final Waiters waiters;
    private final List<KnowledgeBase.Watch> watches;
    /** The store as we last followed it, and how many of its restarts we have made good. */
    private TableSnapshot lastSeen;

    private long restarts;
    /** Revisions of the copy: the one being copied in, the newest that the courier knows, the last written back. */
    private long copying = -1;

    private long newest;
    private long writtenBack = -1;
    private long nextTry = System.nanoTime();
    private volatile String fault = "";
    private volatile boolean closed;

    public Mirror(KnowledgeBase store, StoreClock clock, Consumer<String> trouble) {
        this.store = store;
        this.trouble = trouble;
        source = store instanceof Replicated replicated ? replicated : new Opaque(new Replica(), "");
        waiters = new Waiters();
        CompletableFuture<Boolean> ready = new CompletableFuture<>();
        KnowledgeBase.Watch inward = store.watch((commit, after) -> {
            news.add(new News(commit, source.replica().view().restarts()));
            ready.thenRun(() -> onCourier(this::takeNews)).isDone();
        });
        watches = List.of(inward, source.replica().watchLoss(loss -> {
            losses.found(loss);
            ready.thenRun(() -> onCourier(this::forwardNow)).isDone();
        }));
        Replica.View first = view();
        lastSeen = first.known();
        restarts = first.restarts();
        newest = lastSeen.revision();
        local = new MemoryStore(clock, lastSeen);
        local.watch((commit, after) -> noteLocal(commit));
        ready.complete(true);
    }

    /** Stands for a store that is none of our families, and tells of no losses. */
    private record Opaque(Replica replica, String identity) implements Replicated {}

    private Replica.View view() {
        return source instanceof Opaque
                ? new Replica.View(TableSnapshot.of(store), 0, TableSnapshot.EMPTY)
                : source.replica().view();
    }

    private void noteLocal(Commit commit) {
        boolean ours = commit.revision() != copying;
        for (Change change : commit.changes()) {
            if (ours) {
                underWay.merge(EntryText.key(change.entry()), 1, Integer::sum);
            }
            if (change.entry() instanceof ActionEntry && change.saves() && commit.held()) {
                held.add(EntryText.key(change.entry()));
            } else if (change.entry() instanceof ActionEntry) {
                held.remove(EntryText.key(change.entry()));
            }
        }
        onCourier(() -> {
            newest = commit.revision();
            if (ours) {
                backlog.add(commit);
                waiters.committed(commit.revision());
            }
            forward();
        });
    }

    @Override
    public KnowledgeBase knowledge() {
        return local;
    }

    @Override
    public void afterStoring(Runnable task) {
        onCourier(task);
    }

    @Override
    public CompletableFuture<Boolean> stored() {
        CompletableFuture<Boolean> stored = new CompletableFuture<>();
        long revision = local.snapshot().revision();
        onCourier(() -> {
            waiters.add(revision, stored);
            forward();
        });
        return stored;
    }

    @Override
    public void watchLoss(Consumer<String> listener) {
        losses.watch(listener);
    }

    private void onCourier(Runnable task) {
        try {
            courier.execute(task);
        } catch (RejectedExecutionException shut) {
            // Nothing follows a closed mirror.
            return;
        }
    }

    private boolean hasRestarted() {
        return view().restarts() != restarts;
    }

    private boolean isLost() {
        return losses.isOpen() || hasRestarted();
    }

    /** The revision of the copy up to which nothing is left to send. */
    private long sentUpTo() {
        return backlog.isEmpty() ? newest : backlog.element().revision() - 1;
    }

    private void forwardNow() {
        nextTry = System.nanoTime();
        forward();
    }

    private void forward() {
        while (System.nanoTime() - nextTry >= 0) {
            try {
                if (isLost()) {
                    recover();
                } else if (!closed && waiters.anyUpTo(sentUpTo())) {
                    release();
                } else if (!backlog.isEmpty()) {
                    send(backlog.element());
                } else {
                    return;
                }
                report("");
            } catch (KnowledgeException e) {
                nextTry = System.nanoTime() + RETRY.toNanos();
                StoreClock.SYSTEM.schedule(RETRY, () -> onCourier(this::forward));
                report(e.reason());
            }
        }
    }

    /** What was stored a while ago may have been lost since, so the store is asked once more. */
    private void release() {
        source.confirm();
        while (!closed && !isLost() && waiters.anyUpTo(sentUpTo())) {
            waiters.next().complete(true);
        }
    }

    /** Neither a refusal nor an acknowledgement counts if it came from a store that has gone backwards. */
    private void send(Commit commit) {
        String refusal = commit.revision() > writtenBack ? offer(commit) : "";
        Replica.View now = view();
        if (now.restarts() != restarts) {
            return;
        }
        if (!refusal.isEmpty()) {
            trouble.accept("it refused a change, which is taken back: " + refusal);
            waiters.refused(commit.revision());
        }
        backlog.remove();
        synchronized (local) {
            commit.changes()
                    .forEach(change -> underWay.computeIfPresent(
                            EntryText.key(change.entry()), (key, count) -> count == 1 ? null : count - 1));
        }
        copy(commit, now.known());
    }

    /** Returns why the store refused it, or an empty text. */
    private String offer(Commit commit) {
        Commit made;
        try {
            made = store.commit(batch(commit.changes(), commit.provenance(), commit.held(), true));
        } catch (KnowledgeException e) {
            if (e.kind() == KnowledgeException.Kind.UNAVAILABLE) {
                throw e;
            }
            source.confirm();
            return e.reason();
        }
        source.confirm(made);
        return "";
    }

    private void recover() {
        long found = losses.count();
        source.confirm();
        long target = view().restarts();
        if (target != restarts) {
            while (!news.isEmpty()) {
                takeNews();
            }
            WriteBack writeBack;
            synchronized (local) {
                writeBack = new WriteBack(
                        TableSnapshot.of(local),
                        local.clock,
                        lastSeen,
                        Set.copyOf(underWay.keySet()),
                        Set.copyOf(held));
            }
            writeBack.into(() -> TableSnapshot.of(store), batch -> source.confirm(store.commit(batch)));
            if (view().restarts() != target) {
                return;
            }
            restarts = target;
            writtenBack = writeBack.copy().revision();
        }
        losses.madeGood(found);
    }

    /** What others committed before a loss is still taken in; what the store says after it is not. */
    private void takeNews() {
        News next = news.poll();
        Replica.View now = view();
        if (next != null && next.restarts() == restarts && now.restarts() <= restarts + 1) {
            copy(next.commit(), now.restarts() == restarts ? now.known() : now.beforeRestart());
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
    private void copy(Commit touched, TableSnapshot there) {
        Provenance from = touched.provenance();
        lastSeen = there;
        synchronized (local) {
            TableSnapshot here = TableSnapshot.of(local);
            List<Change> differing = touched.changes().stream()
                    .map(Change::entry)
                    .filter(entry -> !underWay.containsKey(EntryText.key(entry))
                            && !there.current(entry).equals(here.current(entry)))
                    .map(entry -> there.current(entry).map(Change::save).orElse(Change.delete(entry)))
                    .toList();
            try {
                copyIn(batch(differing, from, false, false));
            } catch (KnowledgeException overtaken) {
                // It names something that a later commit declares or one of ours deletes; compare everything instead.
                there.entries()
                        .filter(entry -> !underWay.containsKey(EntryText.key(entry)))
                        .forEach(entry -> tryToCopy(Change.save(entry), from));
                differing.forEach(change -> tryToCopy(change, from));
            }
        }
    }

    /** Only this commit is the store's; one that a listener makes on hearing of it is ours. */
    private void copyIn(Batch batch) {
        copying = local.snapshot().revision() + 1;
        try {
            local.commit(batch);
        } finally {
            copying = -1;
        }
    }

    private void tryToCopy(Change change, Provenance from) {
        try {
            copyIn(Batch.of(change).from(from.source()));
        } catch (KnowledgeException doomed) {
            // Our own commit, once it arrives, deletes this from the store as well.
        }
    }

    @Override
    public void close() {
        closed = true;
        boolean allStored = CompletableFuture.supplyAsync(
                        () -> {
                            forwardNow();
                            return backlog.isEmpty() && !isLost();
                        },
                        courier)
                .join();
        watches.forEach(KnowledgeBase.Watch::close);
        courier.shutdown();
        local.close();
        if (!allStored) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.UNAVAILABLE, "the last changes could not be stored: " + fault);
        }
    }
}
