package merlin4j.knowledge.internal.grpc;

import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Knowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.internal.Losses;
import merlin4j.knowledge.internal.Replica;
import merlin4j.knowledge.internal.Replicated;
import merlin4j.knowledge.internal.Stored;
import merlin4j.knowledge.internal.TableSnapshot;
import merlin4j.knowledge.internal.wire.CommitRecord;
import merlin4j.knowledge.internal.wire.CommitRequest;
import merlin4j.knowledge.internal.wire.EntryKind;
import merlin4j.knowledge.internal.wire.EntryPage;
import merlin4j.knowledge.internal.wire.HistoryRequest;
import merlin4j.knowledge.internal.wire.KnowledgeGrpc;
import merlin4j.knowledge.internal.wire.ListRequest;
import merlin4j.knowledge.internal.wire.QueryRequest;
import merlin4j.knowledge.internal.wire.SessionReply;
import merlin4j.knowledge.internal.wire.SessionRequest;
import merlin4j.knowledge.internal.wire.WatchRequest;
import merlin4j.knowledge.spi.Daemons;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.grpc.Connection;
import merlin4j.pddl.Atom;

/**
 * The {@code grpc://} family. From its first snapshot on it keeps a copy, which a watch feeds and which catches up after
 * a lost connection. A commit returns once the copy has it.
 */
public final class RemoteStore implements KnowledgeBase, Replicated {
    private static final long RECONNECT_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long DOWNLOAD_SECONDS = 300;

    /** Where the copy stands. The origin of its last commit tells its past from another of the same length. */
    private record Position(String store, long revision, Optional<Provenance> origin) {}

    private enum Past {
        SAME,
        OTHER,
        NOT_KEPT
    }

    private final Connection connection;
    private final KnowledgeGrpc.KnowledgeBlockingStub stub;
    private final Replica replica = new Replica();
    /** The actions that last while this client lives, to be said again if its session is lost. */
    private final Map<String, Change> held = new ConcurrentHashMap<>();

    private final Object progress = new Object();
    private long followed;
    private volatile Position position = new Position("", 0, Optional.empty());
    private volatile String session = "";
    private volatile boolean following;

    public RemoteStore(Connection connection) {
        this.connection = connection;
        stub = KnowledgeGrpc.newBlockingStub(connection.channel());
    }

    public static KnowledgeBase open(String uri) {
        RemoteStore store = new RemoteStore(Connection.to(uri));
        try {
            store.history(Long.MAX_VALUE, 1);
            return store;
        } catch (KnowledgeException unreachable) {
            store.close();
            throw unreachable;
        }
    }

    private KnowledgeGrpc.KnowledgeBlockingStub timed() {
        return stub.withDeadlineAfter(Connection.DEADLINE_SECONDS, TimeUnit.SECONDS);
    }

    private synchronized void follow() {
        if (!following) {
            connection.call(() -> download(false));
            following = true;
            keepTrying("merlin-watch", () -> {
                boolean misfit = connection.call(this::watchWhileInStep);
                connection.call(() -> download(misfit));
            });
        }
    }

    /** Returns once the server's commits no longer lead on from the copy: true if they are known to contradict it. */
    private boolean watchWhileInStep() {
        Position from = position;
        if (past(from) == Past.OTHER) {
            return true;
        }
        try {
            stub.watch(WatchRequest.newBuilder()
                            .setAfterRevision(from.revision())
                            .setStore(from.store())
                            .build())
                    .forEachRemaining(Wire.assembling(commit -> {
                        replica.follow(commit);
                        reached(new Position(from.store(), commit.revision(), Optional.of(commit.provenance())));
                    }));
        } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() != Status.Code.OUT_OF_RANGE) {
                throw e;
            }
        } catch (KnowledgeException misfit) {
            // The store has another past than the copy, as after a backup was restored.
            return true;
        }
        return false;
    }

    private Past past(Position mine) {
        return mine.origin()
                .flatMap(ours -> originOf(mine.revision()).map(theirs -> theirs.equals(ours) ? Past.SAME : Past.OTHER))
                .orElse(Past.NOT_KEPT);
    }

    /** Reads only the first message of that commit, which may be large. */
    private Optional<Provenance> originOf(long revision) {
        return revision == 0
                ? Optional.empty()
                : connection.call(() -> {
                    Iterator<CommitRecord> records = timed().history(HistoryRequest.newBuilder()
                            .setAfterRevision(revision - 1)
                            .setLimit(1)
                            .build());
                    return (records.hasNext() ? Optional.of(records.next()) : Optional.<CommitRecord>empty())
                            .filter(record -> record.getRevision() == revision)
                            .map(record -> Wire.provenance(record.getOrigin()));
                });
    }

    /** Whether a store holds all that the copy has had. One with our last commit does, whatever it calls itself. */
    private boolean leadsOn(Position mine, String store, long revision) {
        Past past = past(mine);
        return revision >= mine.revision()
                && (past == Past.SAME || (past == Past.NOT_KEPT && store.equals(mine.store())));
    }

    private long download(boolean misfit) {
        List<Stored> entries = new ArrayList<>();
        AtomicLong revision = new AtomicLong();
        AtomicReference<String> store = new AtomicReference<>("");
        stub.withDeadlineAfter(DOWNLOAD_SECONDS, TimeUnit.SECONDS)
                .list(ListRequest.getDefaultInstance())
                .forEachRemaining(page -> {
                    revision.set(page.getRevision());
                    store.set(page.getStore());
                    page.getEntriesList()
                            .forEach(entry -> entries.add(
                                    new Stored(EntryText.parse(entry.getPddl()), Wire.provenance(entry.getOrigin()))));
                });
        TableSnapshot found = Stored.snapshot(revision.get(), entries);
        Position now = new Position(Objects.requireNonNull(store.get()), revision.get(), originOf(revision.get()));
        Position old = position;
        boolean lost = following && (misfit || !leadsOn(old, now.store(), now.revision()));
        synchronized (replica) {
            if (lost) {
                replica.restart(
                        found,
                        "the store at " + connection.address() + " "
                                + Losses.describe(
                                        replica.current(), found, now.store().equals(old.store())));
            } else {
                replica.reset(found);
            }
            reached(now);
        }
        return revision.get();
    }

    private void keepTrying(String name, Runnable stream) {
        Daemons.named(name)
                .newThread(() -> {
                    while (!connection.channel().isShutdown()) {
                        try {
                            stream.run();
                        } catch (StatusRuntimeException | KnowledgeException lost) {
                            LockSupport.parkNanos(RECONNECT_NANOS);
                            connection.channel().resetConnectBackoff();
                        }
                    }
                })
                .start();
    }

    private void reached(Position now) {
        synchronized (progress) {
            position = now;
            followed = now.revision();
            progress.notifyAll();
        }
    }

    /** A listener that commits is the one who would bring the news, so it does not wait for it. */
    private void awaitRevision(long revision) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Connection.DEADLINE_SECONDS);
        synchronized (progress) {
            try {
                while (following
                        && followed < revision
                        && !Thread.holdsLock(replica)
                        && deadline - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(progress, deadline - System.nanoTime());
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private synchronized String session() {
        if (session.isEmpty()) {
            timed().history(HistoryRequest.newBuilder()
                            .setAfterRevision(Long.MAX_VALUE)
                            .build())
                    .forEachRemaining(none -> {});
            AtomicReference<Iterator<SessionReply>> open = new AtomicReference<>();
            // The session must outlive the commit that opens it.
            Context.ROOT.run(() -> open.set(openSession()));
            keepTrying("merlin-session", () -> {
                Objects.requireNonNull(open.getAndSet(Collections.emptyIterator()))
                        .forEachRemaining(reply -> {});
                connection.call(this::keepNewSession);
            });
        }
        return session;
    }

    /** Lasts as long as the session does. A failure ends that, so that the next one says the actions again. */
    private boolean keepNewSession() {
        Iterator<SessionReply> replies = openSession();
        while (!sayActionsAgain()) {
            LockSupport.parkNanos(RECONNECT_NANOS);
        }
        replies.forEachRemaining(reply -> {});
        return true;
    }

    /** A server that has come back empty refuses them until a robot has written back what they refer to. */
    private boolean sayActionsAgain() {
        try {
            commit(Batch.of(List.copyOf(held.values())).from("actions").whileAlive());
            return true;
        } catch (KnowledgeException e) {
            if (e.kind() == KnowledgeException.Kind.UNAVAILABLE) {
                throw e;
            }
            return false;
        }
    }

    private Iterator<SessionReply> openSession() {
        Iterator<SessionReply> replies = stub.session(SessionRequest.getDefaultInstance());
        session = replies.next().getSession();
        return replies;
    }

    @Override
    public Commit commit(Batch batch) {
        CommitRequest.Builder request = Wire.request(batch);
        CommitRecord record = connection.call(() -> timed().commit(
                        request.setSession(batch.isHeld() ? session() : "").build()));
        batch.changes().stream()
                .filter(change -> change.entry() instanceof ActionEntry)
                .forEach(change -> held.compute(
                        EntryText.name(change.entry()),
                        (name, old) -> change.saves() && batch.isHeld() ? change : null));
        awaitRevision(record.getRevision());
        Commit told = new Commit(
                record.getRevision(),
                Wire.provenance(record.getOrigin()),
                batch.isHeld(),
                Wire.changes(record.getChangesList()));
        return record.getMore()
                ? history(record.getRevision() - 1, 1).stream().findFirst().orElse(told)
                : told;
    }

    @Override
    public Replica replica() {
        return replica;
    }

    @Override
    public String identity() {
        return position.store();
    }

    @Override
    public void confirm() {
        // A store has one metric at most, so this is the cheapest way to learn its name and revision.
        Position mine = settledPosition();
        EntryPage page = connection.call(() -> timed().list(ListRequest.newBuilder()
                        .setKind(EntryKind.ENTRY_KIND_METRIC)
                        .build())
                .next());
        if (!leadsOn(mine, page.getStore(), page.getRevision())) {
            throw outOfStep();
        }
    }

    /** Waits out a restart, during which the replica and the position belong to different stores. */
    private Position settledPosition() {
        synchronized (replica) {
            return position;
        }
    }

    @Override
    public void confirm(Commit made) {
        boolean heard = !made.changes().isEmpty()
                && replica.recent(made.revision() - 1, 1).stream()
                        .anyMatch(commit -> commit.revision() == made.revision()
                                && commit.provenance().equals(made.provenance()));
        if (!heard) {
            confirm();
            if (replica.current().revision() < made.revision()) {
                throw outOfStep();
            }
        }
    }

    private KnowledgeException outOfStep() {
        return new KnowledgeException(
                KnowledgeException.Kind.UNAVAILABLE,
                "the server at " + connection.address() + " does not hold what it held; it is being read again");
    }

    @Override
    public Knowledge snapshot() {
        if (!following) {
            follow();
        }
        return replica.current();
    }

    @Override
    public Watch watch(BiConsumer<Commit, Knowledge> listener) {
        follow();
        return replica.watch(listener);
    }

    @Override
    public List<Commit> history(long afterRevision, int limit) {
        return connection.call(() -> {
            List<Commit> commits = new ArrayList<>();
            timed().history(HistoryRequest.newBuilder()
                            .setAfterRevision(afterRevision)
                            .setLimit(limit)
                            .build())
                    .forEachRemaining(Wire.assembling(commits::add));
            return commits;
        });
    }

    @Override
    public List<Atom> query(Atom pattern) {
        return connection.call(() -> {
            List<Atom> facts = new ArrayList<>();
            timed().query(QueryRequest.newBuilder()
                            .setPattern(pattern.toString())
                            .build())
                    .forEachRemaining(page ->
                            page.getEntriesList().forEach(entry -> facts.add(EntryText.pattern(entry.getPddl()))));
            return facts;
        });
    }

    @Override
    public void close() {
        connection.close();
    }
}
