package merlin4j.knowledge.internal.file;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.internal.LocalStore;
import merlin4j.knowledge.internal.Replica;
import merlin4j.knowledge.internal.TableSnapshot;
import merlin4j.knowledge.spi.StoreClock;

/**
 * The {@code file:} family. A commit is seen and acknowledged only once it is synced; writers that wait share a sync.
 * No one else may write the file, so if it is harmed while open, the store names that and writes it anew from memory.
 */
public final class FileStore extends LocalStore {
    private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

    private record Pending(Replica.Step step, CompletableFuture<Commit> done) {}

    private final KnowledgeFile file;
    private final Object syncing = new Object();
    private final List<Pending> queue = new ArrayList<>();
    /** The knowledge as it will be once the queue is written. */
    private TableSnapshot tip;
    /** Guarded by {@code syncing}. */
    private boolean announced;

    private FileStore(KnowledgeFile file) {
        super(StoreClock.SYSTEM);
        this.file = file;
        tip = file.first();
        replica.reset(tip);
        opened();
        commit(Batch.of(file.heldActions().stream().map(Change::delete).toList())
                .from("author gone"));
        clock.schedule(LOOK_EVERY, this::look);
    }

    /** A robot that commits nothing must hear of a loss too. */
    private void look() {
        try {
            confirm();
        } catch (KnowledgeException unmended) {
            // The next look tries again, and a commit meanwhile reports the fault.
        }
        if (!isClosed()) {
            clock.schedule(LOOK_EVERY, this::look);
        }
    }

    @Override
    public void confirm() {
        synchronized (syncing) {
            if (isClosed()) {
                throw new KnowledgeException(KnowledgeException.Kind.UNAVAILABLE, "the store is closed");
            }
            mend();
        }
    }

    private void mend() {
        String harm = file.harm();
        if (!harm.isEmpty()) {
            if (!announced) {
                announced = true;
                replica.announce(harm);
            }
            file.rewrite(replica.current(), replica.recent(0, Replica.RETAINED));
            announced = false;
        }
    }

    public static KnowledgeBase open(Path path) {
        KnowledgeFile file = new KnowledgeFile(path);
        try {
            return new FileStore(file);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public String identity() {
        return file.identity();
    }

    @Override
    protected Commit commit(Function<TableSnapshot, Batch> maker) {
        Pending mine;
        synchronized (queue) {
            mine = new Pending(Replica.prepare(tip, maker.apply(tip), clock.now()), new CompletableFuture<>());
            tip = mine.step().after();
            queue.add(mine);
        }
        synchronized (syncing) {
            if (!mine.done().isDone()) {
                writeQueue();
            }
        }
        try {
            return mine.done().join();
        } catch (CompletionException e) {
            throw (RuntimeException) Objects.requireNonNull(e.getCause());
        }
    }

    private void writeQueue() {
        List<Pending> group = takeQueue();
        List<Replica.Step> steps = group.stream()
                .map(Pending::step)
                .filter(step -> !step.changesNothing())
                .toList();
        try {
            if (!steps.isEmpty()) {
                confirm();
                file.write(steps.stream().map(Replica.Step::commit).toList());
            }
        } catch (RuntimeException failure) {
            // Whatever queued meanwhile was built on what has failed.
            synchronized (queue) {
                group.addAll(takeQueue());
                tip = replica.current();
            }
            group.forEach(pending -> pending.done().completeExceptionally(failure));
            return;
        }
        steps.forEach(replica::publish);
        group.forEach(pending -> pending.done().complete(pending.step().commit()));
    }

    private List<Pending> takeQueue() {
        synchronized (queue) {
            List<Pending> taken = new ArrayList<>(queue);
            queue.clear();
            return taken;
        }
    }

    @Override
    public List<Commit> history(long afterRevision, int limit) {
        return replica.remembers(afterRevision)
                ? super.history(afterRevision, limit)
                : file.commits(afterRevision, limit);
    }

    @Override
    public void close() {
        synchronized (syncing) {
            if (!isClosed()) {
                super.close();
                try (file) {
                    mend();
                }
            }
        }
    }
}
