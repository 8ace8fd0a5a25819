package merlin4j.knowledge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.BindableService;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.internal.grpc.RemoteStore;
import merlin4j.knowledge.internal.wire.CommitRecord;
import merlin4j.knowledge.internal.wire.EntryChange;
import merlin4j.knowledge.internal.wire.EntryPage;
import merlin4j.knowledge.internal.wire.KnowledgeGrpc;
import merlin4j.knowledge.internal.wire.ListRequest;
import merlin4j.knowledge.internal.wire.LoadRequest;
import merlin4j.knowledge.internal.wire.WatchRequest;
import merlin4j.knowledge.spi.AccessToken;
import merlin4j.knowledge.spi.grpc.Connection;
import merlin4j.knowledge.spi.grpc.KnowledgeServer;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.TypedName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RemoteStoreTest extends DurableStoreContract {
    private KnowledgeBase served = KnowledgeBase.open("memory:");
    private KnowledgeServer server = serve(0, Optional.empty());

    private KnowledgeServer serve(int port, Optional<String> token) {
        return new KnowledgeServer(
                served, new InetSocketAddress("127.0.0.1", port), token, Optional.empty(), threads -> List.of());
    }

    private static KnowledgeServer serve(
            KnowledgeBase what, Function<ExecutorService, List<KnowledgeServer.Service>> more) {
        return new KnowledgeServer(
                what, new InetSocketAddress("127.0.0.1", 0), Optional.empty(), Optional.empty(), more);
    }

    private String uri() {
        return "grpc://127.0.0.1:" + server.port();
    }

    @Override
    KnowledgeBase open() {
        return KnowledgeBase.open(uri());
    }

    @AfterEach
    void stop() {
        store.close();
        server.close();
    }

    private static Batch charge(int value) {
        return Batch.of(Change.set(Fluent.of("battery"), value));
    }

    @Test
    void separateClientsThatCompareAndSetLoseNoUpdate() throws Exception {
        try (KnowledgeBase second = open();
                KnowledgeBase third = open()) {
            assertThat(countTogether(List.of(store, second, third), 40)).isEqualTo(80.5 + 120);
        }
    }

    @Test
    void aClientCatchesUpAfterALostConnectionWithNoGapAndSaysItsActionsAgain() throws InterruptedException {
        BlockingQueue<Commit> heard = new LinkedBlockingQueue<>();
        store.commit(Batch.of(Change.save(new ActionEntry(WAVE))).whileAlive());
        long revision = store.snapshot().revision();
        store.watch((commit, after) -> heard.add(commit));
        int port = server.port();
        server.close();
        assertThatThrownBy(() -> store.commit(charge(0)))
                .isInstanceOfSatisfying(
                        KnowledgeException.class,
                        e -> assertThat(e.kind()).isEqualTo(KnowledgeException.Kind.UNAVAILABLE));
        served.actions().delete(WAVE);
        IntStream.range(0, 600).forEach(value -> served.commit(charge(value)));
        server = serve(port, Optional.empty());
        for (int i = 1; i <= 602; i++) {
            assertThat(heard.take().revision()).isEqualTo(revision + i);
        }
        assertThat(store.actions().get("wave")).isPresent();
    }

    @Test
    void aClientStartsAfreshWhenTheServerComesBackWithAnotherStore() throws InterruptedException {
        BlockingQueue<Knowledge> heard = new LinkedBlockingQueue<>();
        store.watch((commit, after) -> heard.add(after));
        int port = server.port();
        server.close();
        served = KnowledgeBase.open("memory:");
        served.commit(Batch.of(DOMAIN));
        server = serve(port, Optional.empty());
        assertThat(heard.take().entries().toList())
                .isEqualTo(served.snapshot().entries().toList());
    }

    @Test
    void aWatcherThatDoesNotReadStallsNoWriterAndIsToldWhenItHasFallenTooFarBehind() {
        try (Connection connection = Connection.to(uri())) {
            Iterator<CommitRecord> slow = KnowledgeGrpc.newBlockingStub(connection.channel())
                    .watch(WatchRequest.newBuilder().setAfterRevision(0).build());
            long last = slow.next().getRevision();
            IntStream.range(0, 60_000)
                    .forEach(value -> served.commit(charge(value).from("x".repeat(200))));
            AtomicLong next = new AtomicLong(last);
            assertThatThrownBy(() -> slow.forEachRemaining(
                            record -> assertThat(record.getRevision()).isEqualTo(next.incrementAndGet())))
                    .isInstanceOfSatisfying(
                            StatusRuntimeException.class,
                            e -> assertThat(e.getStatus().getCode()).isEqualTo(Status.Code.OUT_OF_RANGE));
        }
    }

    @Test
    void largeBatchesAndAnswersArriveWhole() {
        store.snapshot();
        List<Change> many = new ArrayList<>();
        IntStream.range(0, 150)
                .forEach(a -> many.add(Change.save(new ObjectEntry(TypedName.of("a-long-name-" + a, "wp")))));
        IntStream.range(0, 150 * 150)
                .forEach(
                        i -> many.add(Change.add(Atom.of("near", "a-long-name-" + i / 150, "a-long-name-" + i % 150))));
        assertThat(store.commit(Batch.of(many)).changes()).isEqualTo(many);
        assertThat(store.query(Atom.of("near", "?a", "?b")))
                .hasSize(150 * 150 + 2)
                .isEqualTo(store.snapshot().query(Atom.of("near", "?a", "?b")));
    }

    @Test
    void aMisplacedBracketAndAnOversizeMessageAreRefusedAndLeaveTheServerAsItWas() {
        long revision = served.snapshot().revision();
        try (Connection connection = Connection.to(uri())) {
            KnowledgeGrpc.KnowledgeBlockingStub stub = KnowledgeGrpc.newBlockingStub(connection.channel());
            assertThatThrownBy(() -> stub.load(LoadRequest.newBuilder()
                            .setDomain("(define (domain d)\n (:predicates (p))))")
                            .build()))
                    .hasMessageContaining("INVALID_ARGUMENT: domain:2:20: this ')'");
            assertThatThrownBy(() -> stub.load(LoadRequest.newBuilder()
                            .setDomain(" ".repeat(17 << 20))
                            .build()))
                    .hasMessageContaining("RESOURCE_EXHAUSTED");
        }
        assertThat(store.commit(charge(1)).revision()).isEqualTo(revision + 1);
    }

    @Test
    void aTokenGuardsAllButHealthAndIsRequiredOffLoopback() {
        try (KnowledgeServer guarded = serve(0, Optional.of("sesame"));
                Connection wrong = Connection.to("127.0.0.1:" + guarded.port(), Optional.of("open"), Optional.empty());
                Connection right =
                        Connection.to("127.0.0.1:" + guarded.port(), Optional.of("sesame"), Optional.empty())) {
            assertThatThrownBy(() -> new RemoteStore(wrong).snapshot()).hasMessageContaining("MERLIN_TOKEN");
            assertThat(HealthGrpc.newBlockingStub(wrong.channel())
                            .check(HealthCheckRequest.getDefaultInstance())
                            .getStatus())
                    .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
            assertThat(new RemoteStore(right).commit(charge(1)).changes()).hasSize(1);
        }
        assertThatThrownBy(() -> AccessToken.requireSafe(new InetSocketAddress("0.0.0.0", 0), Optional.empty()))
                .hasMessageContaining("needs a token");
    }

    @Test
    void aRefusalThatQuotesALongNameInAnyScriptArrivesAsARefusal() {
        assertThatThrownBy(() -> store.facts().save(Atom.of("robot_at", "台所".repeat(1000))))
                .isInstanceOfSatisfying(
                        KnowledgeException.class,
                        e -> assertThat(e.kind()).as(e.reason()).isEqualTo(KnowledgeException.Kind.INVALID))
                .hasMessageContaining("(robot_at 台所");
    }

    @Test
    void anUrgentCallGetsThroughWhileEveryWorkerWaitsForTheStore() {
        CompletableFuture<Boolean> storeIsBack = new CompletableFuture<>();
        KnowledgeServer.Service urgent = new KnowledgeServer.Service(
                new HealthStatusManager().getHealthService(),
                Set.of(HealthGrpc.getCheckMethod().getFullMethodName()));
        try (KnowledgeServer busy = serve(served, workers -> {
                    IntStream.range(0, 100).forEach(i -> workers.execute(storeIsBack::join));
                    return List.of(urgent);
                });
                Connection connection = Connection.to("127.0.0.1:" + busy.port())) {
            assertThat(HealthGrpc.newBlockingStub(connection.channel())
                            .check(HealthCheckRequest.getDefaultInstance())
                            .getStatus())
                    .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
        } finally {
            storeIsBack.complete(true);
        }
    }

    @Test
    void aClosedServerLetsItsThreadsGo() {
        List<ExecutorService> pools = new ArrayList<>();
        serve(served, workers -> {
                    pools.add(workers);
                    return List.of();
                })
                .close();
        assertThat(pools).singleElement().matches(ExecutorService::isShutdown, "shut down");
    }

    @Test
    void anActionSaidThroughASecondServerLastsExactlyAsLongAsItsAuthor() throws InterruptedException {
        BlockingQueue<Commit> heard = new LinkedBlockingQueue<>();
        served.watch((commit, after) -> heard.add(commit));
        try (KnowledgeServer relay = serve(store, workers -> List.of())) {
            try (KnowledgeBase author = KnowledgeBase.open("grpc://127.0.0.1:" + relay.port())) {
                author.commit(Batch.of(Change.save(new ActionEntry(WAVE)))
                        .whileAlive()
                        .from("author"));
                IntStream.range(0, 20)
                        .forEach(value -> author.commit(charge(value).from("author")));
                assertThat(heard).extracting(Commit::source).containsOnly("author");
                heard.clear();
            }
            assertThat(heard.take().changes()).containsExactly(Change.delete(new ActionEntry(WAVE)));
        }
    }

    @Test
    void aSecondServerWhoseStoreIsDownSaysSoHoweverOftenItIsAsked() {
        server.close();
        try (KnowledgeServer relay = serve(store, workers -> List.of());
                Connection connection = Connection.to("127.0.0.1:" + relay.port())) {
            KnowledgeGrpc.KnowledgeBlockingStub stub = KnowledgeGrpc.newBlockingStub(connection.channel());
            for (int i = 0; i < 20; i++) {
                assertThatThrownBy(stub.watch(
                                WatchRequest.newBuilder().setAfterRevision(0).build())::next)
                        .hasMessageStartingWith("UNAVAILABLE");
                assertThatThrownBy(stub.list(ListRequest.getDefaultInstance())::next)
                        .hasMessageStartingWith("UNAVAILABLE");
            }
        }
    }

    @Test
    void aClientThatCannotFollowACommitEndsItsWatchAndStartsAfresh() throws InterruptedException {
        BlockingQueue<String> calls = new LinkedBlockingQueue<>();
        AtomicBoolean misled = new AtomicBoolean();
        BindableService diverged = new KnowledgeGrpc.KnowledgeImplBase() {
            @Override
            public void list(ListRequest request, StreamObserver<EntryPage> observer) {
                calls.add("list");
                observer.onNext(EntryPage.getDefaultInstance());
                observer.onCompleted();
            }

            @Override
            public void watch(WatchRequest request, StreamObserver<CommitRecord> observer) {
                if (misled.getAndSet(true)) {
                    return;
                }
                ((ServerCallStreamObserver<CommitRecord>) observer).setOnCancelHandler(() -> calls.add("cancel"));
                observer.onNext(CommitRecord.newBuilder()
                        .setRevision(1)
                        .addChanges(EntryChange.newBuilder().setPddl("(undeclared)"))
                        .build());
            }
        };
        try (KnowledgeServer other =
                        serve(served, workers -> List.of(new KnowledgeServer.Service(diverged, Set.of())));
                KnowledgeBase client = new RemoteStore(Connection.to("127.0.0.1:" + other.port()))) {
            client.snapshot();
            assertThat(List.of(calls.take(), calls.take(), calls.take()))
                    .containsExactlyInAnyOrder("list", "cancel", "list");
        }
    }
}
