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
import merlin4j.knowledge.internal.Replica;
import merlin4j.knowledge.internal.Stored;
import merlin4j.knowledge.internal.wire.CommitRecord;
import merlin4j.knowledge.internal.wire.CommitRequest;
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
public final class RemoteStore implements KnowledgeBase {
    private static final long RECONNECT_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long DOWNLOAD_SECONDS = 300;

    private final Connection connection;
    private final KnowledgeGrpc.KnowledgeBlockingStub stub;
    private final Replica replica = new Replica();
    /** The actions that last while this client lives, to be said again if its session is lost. */
    private final Map<String, Change> held = new ConcurrentHashMap<>();

    private final Object progress = new Object();
    private long followed;
    private volatile String identity = "";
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
            connection.call(this::download);
            following = true;
            keepTrying("merlin-watch", () -> {
                connection.call(this::watchWhileInStep);
                connection.call(this::download);
            });
        }
    }

    /** Returns the copy's revision once the server's commits no longer lead on from it. */
    private long watchWhileInStep() {
        try {
            stub.watch(WatchRequest.newBuilder()
                            .setAfterRevision(replica.current().revision())
                            .setStore(identity)
                            .build())
                    .forEachRemaining(Wire.assembling(commit -> {
                        replica.follow(commit);
                        reached(commit.revision());
                    }));
        } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() != Status.Code.OUT_OF_RANGE) {
                throw e;
            }
        } catch (KnowledgeException misfit) {
            // The store has another past than the copy, as after a backup was restored.
        }
        return replica.current().revision();
    }

    private long download() {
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
        replica.reset(Stored.snapshot(revision.get(), entries));
        identity = Objects.requireNonNull(store.get());
        reached(revision.get());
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

    private void reached(long revision) {
        synchronized (progress) {
            followed = revision;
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
                open.set(openSession());
                commit(Batch.of(List.copyOf(held.values())).from("actions").whileAlive());
            });
        }
        return session;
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
