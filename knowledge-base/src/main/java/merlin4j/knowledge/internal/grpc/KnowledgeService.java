package merlin4j.knowledge.internal.grpc;

import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.input.InputException;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Knowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.internal.Replicated;
import merlin4j.knowledge.internal.TableSnapshot;
import merlin4j.knowledge.internal.wire.CommitRecord;
import merlin4j.knowledge.internal.wire.CommitRequest;
import merlin4j.knowledge.internal.wire.EntryKind;
import merlin4j.knowledge.internal.wire.EntryPage;
import merlin4j.knowledge.internal.wire.HistoryRequest;
import merlin4j.knowledge.internal.wire.KnowledgeGrpc;
import merlin4j.knowledge.internal.wire.KnownEntry;
import merlin4j.knowledge.internal.wire.ListRequest;
import merlin4j.knowledge.internal.wire.LoadRequest;
import merlin4j.knowledge.internal.wire.PddlChunk;
import merlin4j.knowledge.internal.wire.PddlRequest;
import merlin4j.knowledge.internal.wire.QueryRequest;
import merlin4j.knowledge.internal.wire.SessionReply;
import merlin4j.knowledge.internal.wire.SessionRequest;
import merlin4j.knowledge.internal.wire.WatchRequest;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.grpc.FlowControlledStream;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.PddlWriter;
import merlin4j.pddl.Problem;

/** {@code merlin4j.v1.Knowledge} over any store. A watcher is only a revision, so a slow one costs a writer nothing. */
public final class KnowledgeService extends KnowledgeGrpc.KnowledgeImplBase {
    private static final int COMMITS_AT_A_TIME = 256;

    private final KnowledgeBase store;
    private final Executor executor;
    private final String ownIdentity = UUID.randomUUID().toString();
    private final Set<String> sessions = new HashSet<>();
    /** By name: the actions that last while a session does, and which. Guarded by {@code sessions}. */
    private final Map<String, String> holders = new HashMap<>();

    public KnowledgeService(KnowledgeBase store, Executor executor) {
        this.store = store;
        this.executor = executor;
    }

    private String identity() {
        return store instanceof Replicated replicated ? replicated.identity() : ownIdentity;
    }

    private long restarts() {
        return store instanceof Replicated replicated
                ? replicated.replica().view().restarts()
                : 0;
    }

    private static void reply(StreamObserver<CommitRecord> observer, Supplier<Commit> commit) {
        try {
            observer.onNext(Wire.records(commit.get()).get(0));
            observer.onCompleted();
        } catch (RuntimeException failure) {
            observer.onError(Wire.status(failure));
        }
    }

    private <T> void stream(StreamObserver<T> observer, Supplier<Iterator<T>> messages) {
        new FlowControlledStream<>(observer, messages, false, executor, () -> {}).wake();
    }

    /** Even a snapshot fails if the store is another server, and gRPC would hide why from the client. */
    private <T> void streamKnown(StreamObserver<T> observer, Function<Knowledge, Iterator<T>> messages) {
        stream(observer, () -> messages.apply(store.snapshot()));
    }

    @Override
    public void commit(CommitRequest request, StreamObserver<CommitRecord> observer) {
        reply(observer, () -> {
            Batch batch = Wire.batch(request);
            if (batch.changes().stream().noneMatch(change -> change.entry() instanceof ActionEntry)) {
                return store.commit(batch);
            }
            synchronized (sessions) {
                if (batch.isHeld() && !sessions.contains(request.getSession())) {
                    throw Wire.NO_SESSION.asRuntimeException();
                }
                Commit commit = store.commit(batch);
                batch.changes().stream()
                        .filter(change -> change.entry() instanceof ActionEntry)
                        .forEach(change -> holders.compute(
                                EntryText.name(change.entry()),
                                (name, old) -> change.saves() && batch.isHeld() ? request.getSession() : null));
                return commit;
            }
        });
    }

    @Override
    public void session(SessionRequest request, StreamObserver<SessionReply> observer) {
        String id = UUID.randomUUID().toString();
        ((ServerCallStreamObserver<SessionReply>) observer).setOnCancelHandler(() -> {
            synchronized (sessions) {
                sessions.remove(id);
                List<Change> gone = TableSnapshot.of(store).schema().actions().values().stream()
                        .filter(action -> id.equals(holders.get(action.name())))
                        .map(action -> Change.delete(new ActionEntry(action)))
                        .toList();
                holders.values().removeIf(id::equals);
                try {
                    store.commit(Batch.of(gone).from("author gone"));
                } catch (KnowledgeException closing) {
                    // The store holds them only for as long as this server lives.
                }
            }
        });
        synchronized (sessions) {
            sessions.add(id);
        }
        observer.onNext(SessionReply.newBuilder().setSession(id).build());
    }

    @Override
    public void load(LoadRequest request, StreamObserver<CommitRecord> observer) {
        reply(observer, () -> {
            PddlReader reader = new PddlReader();
            Domain domain =
                    request.getDomain().isBlank() ? store.snapshot().domain() : reader.parseDomain(request.getDomain());
            Batch batch = Batch.of(domain).from(Wire.source(request.getSource()));
            if (!request.getProblem().isBlank()) {
                Problem problem = reader.parseProblem(request.getProblem(), domain);
                if (!problem.timedLiterals().isEmpty()) {
                    throw new InputException(
                            "problem", "timed initial literals belong to a run, and a store cannot hold them");
                }
                batch = batch.and(Batch.of(problem));
            }
            return store.commit(batch);
        });
    }

    private static Stream<Entry> chosen(Knowledge known, ListRequest request) {
        String name = Names.fold(request.getName());
        return known.entries()
                .filter(entry -> (request.getKindValue() == 0 || request.getKindValue() == EntryText.rank(entry) + 1)
                        && (name.isEmpty() || name.equals(EntryText.name(entry))));
    }

    @Override
    public void deleteAll(ListRequest request, StreamObserver<CommitRecord> observer) {
        reply(observer, () -> {
            if (request.getKind() == EntryKind.ENTRY_KIND_ALL) {
                throw Status.INVALID_ARGUMENT
                        .withDescription("name the kind of entry to delete")
                        .asRuntimeException();
            }
            return store.commit(Batch.of(chosen(store.snapshot(), request)
                            .map(Change::delete)
                            .toList())
                    .from("grpc"));
        });
    }

    private static KnownEntry.Builder describe(Entry entry, Knowledge known) {
        KnownEntry.Builder message =
                KnownEntry.newBuilder().setKindValue(EntryText.rank(entry) + 1).setPddl(entry.toString());
        known.provenance(entry).map(Wire::origin).ifPresent(message::setOrigin);
        return message;
    }

    @Override
    public void list(ListRequest request, StreamObserver<EntryPage> observer) {
        streamKnown(
                observer,
                known -> pages(
                        known,
                        chosen(known, request)
                                .map(entry -> describe(entry, known).build())
                                .iterator()));
    }

    @Override
    public void query(QueryRequest request, StreamObserver<EntryPage> observer) {
        streamKnown(observer, known -> {
            Atom pattern = EntryText.pattern(request.getPattern());
            return pages(
                    known,
                    known.query(pattern).stream()
                            .map(fact -> {
                                KnownEntry.Builder message = describe(new FactEntry(fact), known);
                                IntStream.range(0, fact.arguments().size())
                                        .filter(i -> pattern.arguments().get(i).startsWith("?"))
                                        .forEach(i -> message.putBindings(
                                                pattern.arguments().get(i).substring(1),
                                                fact.arguments().get(i)));
                                return message.build();
                            })
                            .iterator());
        });
    }

    private Iterator<EntryPage> pages(Knowledge known, Iterator<KnownEntry> entries) {
        String identity = identity();
        Supplier<EntryPage> next = () -> {
            EntryPage.Builder page =
                    EntryPage.newBuilder().setRevision(known.revision()).setStore(identity);
            for (int size = 0; size < Wire.PAGE_CHARACTERS && entries.hasNext(); ) {
                KnownEntry entry = entries.next();
                size += page.addEntries(entry)
                        .getEntries(page.getEntriesCount() - 1)
                        .getSerializedSize();
            }
            return page.build();
        };
        return Stream.concat(Stream.of(next.get()), Stream.generate(next).takeWhile(page -> page.getEntriesCount() > 0))
                .iterator();
    }

    @Override
    public void getPddl(PddlRequest request, StreamObserver<PddlChunk> observer) {
        streamKnown(observer, known -> {
            Supplier<PddlChunk.Builder> chunk = () -> PddlChunk.newBuilder().setRevision(known.revision());
            return Stream.concat(
                            pieces(PddlWriter.write(known.domain()))
                                    .map(text -> chunk.get().setDomain(text).build()),
                            pieces(PddlWriter.write(known.problem()))
                                    .map(text -> chunk.get().setProblem(text).build()))
                    .iterator();
        });
    }

    /** Cut at spaces, so that no character is split. */
    private static Stream<String> pieces(String text) {
        List<String> pieces = new ArrayList<>();
        for (int at = 0; at < text.length(); at += pieces.get(pieces.size() - 1).length()) {
            int space = text.indexOf(' ', at + Wire.PAGE_CHARACTERS);
            pieces.add(text.substring(at, space < 0 ? text.length() : space));
        }
        return pieces.stream();
    }

    private static Iterator<CommitRecord> records(List<Commit> commits) {
        return commits.stream().flatMap(commit -> Wire.records(commit).stream()).iterator();
    }

    @Override
    public void history(HistoryRequest request, StreamObserver<CommitRecord> observer) {
        stream(
                observer,
                () -> records(store.history(
                        request.getAfterRevision(), request.getLimit() <= 0 ? Integer.MAX_VALUE : request.getLimit())));
    }

    @Override
    public void watch(WatchRequest request, StreamObserver<CommitRecord> observer) {
        long now;
        try {
            now = store.snapshot().revision();
        } catch (KnowledgeException down) {
            observer.onError(Wire.status(down));
            return;
        }
        long restarts = restarts();
        AtomicLong sent = new AtomicLong(request.hasAfterRevision() ? request.getAfterRevision() : now);
        CompletableFuture<KnowledgeBase.Watch> watch = new CompletableFuture<>();
        FlowControlledStream<CommitRecord> outflow = new FlowControlledStream<>(
                observer,
                () -> {
                    long newest = store.snapshot().revision();
                    List<Commit> commits = store.history(sent.get(), COMMITS_AT_A_TIME);
                    boolean gap = commits.isEmpty()
                            ? newest != sent.get()
                            : commits.get(0).revision() != sent.get() + 1;
                    if (gap
                            || restarts() != restarts
                            || !(request.getStore().isEmpty()
                                    || request.getStore().equals(identity()))) {
                        throw Status.OUT_OF_RANGE
                                .withDescription("the commits after revision " + sent
                                        + " are not kept here; list the entries and watch from their revision")
                                .asRuntimeException();
                    }
                    sent.addAndGet(commits.size());
                    return records(commits);
                },
                true,
                executor,
                () -> watch.join().close());
        watch.complete(store.watch((commit, after) -> outflow.wake()));
        outflow.wake();
    }
}
