package merlin4j.knowledge.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.Knowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.StoreClock;

/** A family that works batches out in this process, and so is the one to remove what expires. */
public abstract class LocalStore implements KnowledgeBase, Replicated {
    private static final Duration RETRY = Duration.ofSeconds(1);

    protected final Replica replica = new Replica();
    protected final StoreClock clock;
    private final Map<Entry, Instant> expiries = new HashMap<>();
    private final NavigableMap<Instant, Set<Entry>> due = new TreeMap<>();
    private Runnable callOff = () -> {};
    private Instant alarm = Instant.MAX;
    private volatile boolean closed;

    protected LocalStore(StoreClock clock) {
        this.clock = clock;
    }

    @Override
    public final Replica replica() {
        return replica;
    }

    protected final boolean isClosed() {
        return closed;
    }

    /** Called once the stored knowledge is in the replica. What expired while the store was shut goes now. */
    protected final void opened() {
        trackAll();
        replica.watch((commit, after) -> commit.changes()
                .forEach(change -> track(
                        change.entry(), change.saves() ? commit.provenance().expires() : Optional.empty())));
        sweep();
    }

    /** For knowledge that was loaded, and so came with no commit to say when it expires. */
    protected final void trackAll() {
        TableSnapshot known = replica.current();
        known.entries()
                .forEach(entry -> known.provenance(entry)
                        .flatMap(Provenance::expires)
                        .ifPresent(time -> track(entry, Optional.of(time))));
    }

    private void track(Entry entry, Optional<Instant> expires) {
        synchronized (expiries) {
            if ((expires.isEmpty() && expiries.isEmpty()) || !FactChanges.isFactOrValue(entry)) {
                return;
            }
            Entry key = entry instanceof ValueEntry value ? new ValueEntry(value.fluent(), 0) : entry;
            Instant earlier = expiries.remove(key);
            if (earlier != null) {
                due.computeIfPresent(
                        earlier, (time, entries) -> entries.remove(key) && entries.isEmpty() ? null : entries);
            }
            expires.ifPresent(time -> {
                expiries.put(key, time);
                due.computeIfAbsent(time, unseen -> new LinkedHashSet<>()).add(key);
                wakeAt(time);
            });
        }
    }

    private void wakeAt(Instant time) {
        synchronized (expiries) {
            if (time.isBefore(alarm) && !closed) {
                alarm = time;
                callOff.run();
                callOff = clock.schedule(
                        Duration.ofMillis(
                                Math.max(0, time.toEpochMilli() - clock.now().toEpochMilli())),
                        this::sweep);
            }
        }
    }

    private void sweep() {
        Instant now = clock.now();
        List<Entry> lapsed;
        synchronized (expiries) {
            alarm = Instant.MAX;
            lapsed = due.headMap(now, true).values().stream()
                    .flatMap(Set::stream)
                    .toList();
        }
        try {
            // Decided on the store's own newest state, since someone may be saying the fact again just now.
            commit(known -> Batch.of(lapsed.stream()
                            .filter(entry -> known.provenance(entry)
                                    .flatMap(Provenance::expires)
                                    .filter(time -> !time.isAfter(now))
                                    .isPresent())
                            .map(Change::delete)
                            .toList())
                    .from("expiry"));
        } catch (KnowledgeException e) {
            wakeAt(now.plus(RETRY));
            return;
        }
        synchronized (expiries) {
            Optional.ofNullable(due.higherKey(now)).ifPresent(this::wakeAt);
        }
    }

    /** Commits the batch that is made from the knowledge that it will apply to. */
    protected abstract Commit commit(Function<TableSnapshot, Batch> maker);

    @Override
    public final Commit commit(Batch batch) {
        if (closed) {
            throw new KnowledgeException(KnowledgeException.Kind.UNAVAILABLE, "the store is closed");
        }
        return commit(known -> batch);
    }

    @Override
    public final Knowledge snapshot() {
        return replica.current();
    }

    @Override
    public final Watch watch(BiConsumer<Commit, Knowledge> listener) {
        return replica.watch(listener);
    }

    @Override
    public List<Commit> history(long afterRevision, int limit) {
        return replica.recent(afterRevision, limit);
    }

    @Override
    public void close() {
        closed = true;
        synchronized (expiries) {
            callOff.run();
        }
    }
}
