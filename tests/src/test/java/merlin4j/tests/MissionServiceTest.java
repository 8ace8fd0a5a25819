package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Context;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import merlin4j.app.scenario.Crew;
import merlin4j.app.server.MissionService;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.internal.grpc.Connection;
import merlin4j.knowledge.internal.grpc.KnowledgeServer;
import merlin4j.knowledge.internal.wire.AddGoalRequest;
import merlin4j.knowledge.internal.wire.CommitRequest;
import merlin4j.knowledge.internal.wire.ControlRequest;
import merlin4j.knowledge.internal.wire.KnowledgeGrpc;
import merlin4j.knowledge.internal.wire.MissionsGrpc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server's robot while its store does not answer. */
class MissionServiceTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress("127.0.0.1", 0);

    private final KnowledgeBase store = KnowledgeBase.open("memory:");

    @Test
    void theEmergencyStopIsAnsweredWhileManyCommitsWait(@TempDir Path folder) throws Exception {
        Path mission = new Home(folder).write(Home.WORLD + Home.BODIES);
        try (KnowledgeServer slow =
                        new KnowledgeServer(store, ANY_PORT, Optional.empty(), Optional.empty(), threads -> List.of());
                Served server = Served.start(Map.of(), mission, "--store", "grpc://127.0.0.1:" + slow.port());
                Connection client = Connection.to(server.address())) {
            // Holding a memory store's monitor holds its commits back.
            synchronized (store) {
                List<? extends Future<?>> commits = Stream.generate(() -> KnowledgeGrpc.newFutureStub(client.channel())
                                .commit(CommitRequest.getDefaultInstance()))
                        .limit(40)
                        .toList();
                MissionsGrpc.newBlockingStub(client.channel())
                        .control(ControlRequest.newBuilder()
                                .setEmergencyStop(true)
                                .build());
                assertThat(commits).noneMatch(Future::isDone);
            }
        }
    }

    @Test
    void aGoalIsNotAddedOnceItsClientHasGivenUp() throws InterruptedException {
        List<String> asked = new CopyOnWriteArrayList<>();
        Crew crew = (Crew) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Crew.class}, (self, method, arguments) -> {
                    asked.add(method.getName());
                    return List.of();
                });
        CompletableFuture<Boolean> waiting = new CompletableFuture<>();
        Runnable untilCanceled = () -> {
            CompletableFuture<Context> canceled = new CompletableFuture<>();
            Context.current().addListener(canceled::complete, Runnable::run);
            waiting.complete(true);
            canceled.join();
        };
        CompletableFuture<ExecutorService> workers = new CompletableFuture<>();
        try (KnowledgeServer server =
                        new KnowledgeServer(store, ANY_PORT, Optional.empty(), Optional.empty(), threads -> {
                            workers.complete(threads);
                            return List.of(new MissionService(Optional.of(crew), untilCanceled, threads));
                        });
                Connection client = Connection.to("127.0.0.1:" + server.port())) {
            MissionsGrpc.newBlockingStub(client.channel())
                    .addGoal(AddGoalRequest.newBuilder().setGoal("(ready)").build());
            waiting.join();
        }
        assertThat(workers.join().awaitTermination(1, TimeUnit.HOURS)).isTrue();
        assertThat(asked).doesNotContain("add");
    }
}
