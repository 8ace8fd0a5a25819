package merlin4j.knowledge.internal.file;

import java.nio.file.Path;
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
import merlin4j.knowledge.internal.LocalStore;
import merlin4j.knowledge.internal.Replica;
import merlin4j.knowledge.internal.TableSnapshot;
import merlin4j.knowledge.spi.StoreClock;

/** The {@code file:} family. A commit is seen and acknowledged only once it is synced; writers that wait share a sync. */
public final class FileStore extends LocalStore {
    private record Pending(Replica.Step step, CompletableFuture<Commit> done) {}

    private final KnowledgeFile file;
    private final Object syncing = new Object();
    private final List<Pending> queue = new ArrayList<>();
    /** The knowledge as it will be once the queue is written. */
    private TableSnapshot tip;

    private FileStore(KnowledgeFile file) {
        super(StoreClock.SYSTEM);
        this.file = file;
        tip = file.load();
        replica.reset(tip);
        opened();
        commit(Batch.of(file.heldActions().stream().map(Change::delete).toList())
                .from("author gone"));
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
        super.close();
        file.close();
    }
}
