package merlin4j.server.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Context;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.knowledge.spi.grpc.Connection;
import merlin4j.knowledge.spi.grpc.KnowledgeServer;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.server.internal.wire.AddGoalRequest;
import merlin4j.server.internal.wire.MissionsGrpc;
import merlin4j.server.internal.wire.SettleRequest;
import merlin4j.server.spi.MissionClient;
import merlin4j.server.spi.RobotServer;
import merlin4j.testing.CareHome;
import merlin4j.testing.Home;
import merlin4j.testing.Patience;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server's robot while its store does not answer, and with a step in doubt. */
class MissionServiceTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress("127.0.0.1", 0);

    private final KnowledgeBase store = KnowledgeBase.open("memory:");

    @Test
    void theEmergencyStopIsAnsweredWhileEveryWorkerWaitsToCommit(@TempDir Path folder) throws Exception {
        Scenario scenario = Scenarios.read(new Home(folder).mission(), Target.SIMULATION, warning -> {});
        ExecutorService threads = Executors.newCachedThreadPool();
        try (EventLoop loop = EventLoop.real();
                Session session = Launch.of(scenario, loop).store(store).start();
                KnowledgeServer server =
                        RobotServer.start(store, Optional.of(session), ANY_PORT, Optional.empty(), Optional.empty());
                MissionClient client = MissionClient.to("127.0.0.1:" + server.port())) {
            List<Event> events = new CopyOnWriteArrayList<>();
            session.fleet().events().subscribe((time, event) -> events.add(event));
            threads.execute(() -> loop.run(session.fleet().serve()));
            // Holding a memory store's monitor holds its commits back.
            synchronized (store) {
                List<? extends Future<?>> commits = Stream.generate(() ->
                                threads.submit(() -> client.connection().store().commit(Batch.of())))
                        .limit(40)
                        .toList();
                Patience.eventually(() -> assertThat(Thread.getAllStackTraces().keySet())
                        .filteredOn(thread ->
                                thread.getName().equals("merlin-grpc") && thread.getState() == Thread.State.BLOCKED)
                        .hasSize(16));
                assertThat(client.stop()).isEmpty();
                assertThat(events).contains(new Event.EmergencyStop(true));
                assertThat(commits).noneMatch(Future::isDone);
            }
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void aCancelThatNamesARobotButNoDutyIsRefusedRatherThanIgnored(@TempDir Path folder) throws Exception {
        Scenario scenario = Scenarios.read(new Home(folder).mission(), Target.SIMULATION, warning -> {});
        try (EventLoop loop = EventLoop.virtual();
                Session session = Launch.of(scenario, loop).start();
                KnowledgeServer server =
                        RobotServer.start(store, Optional.of(session), ANY_PORT, Optional.empty(), Optional.empty());
                MissionClient client = MissionClient.to("127.0.0.1:" + server.port())) {
            assertThatThrownBy(() -> client.cancel(0, "one")).hasMessageContaining("nothing was canceled");
        }
    }

    @Test
    void aGoalIsNotAddedOnceItsClientHasGivenUp() throws InterruptedException {
        List<String> asked = new CopyOnWriteArrayList<>();
        Fleet fleet = (Fleet) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Fleet.class}, (self, method, arguments) -> {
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
                            return List.of(new KnowledgeServer.Service(
                                    new MissionService(Optional.of(fleet), untilCanceled, threads),
                                    MissionService.URGENT));
                        });
                Connection client = Connection.to("127.0.0.1:" + server.port())) {
            MissionsGrpc.newBlockingStub(client.channel())
                    .addGoal(AddGoalRequest.newBuilder().setGoal("(ready)").build());
            waiting.join();
        }
        assertThat(workers.join().awaitTermination(1, TimeUnit.HOURS)).isTrue();
        assertThat(asked).doesNotContain("add");
    }

    @Test
    void aStepInDoubtIsSettledOverGrpcButNotByARequestWithoutAVerdict(@TempDir Path folder) throws Exception {
        Scenario scenario = Scenarios.read(
                new CareHome(folder)
                        .mission(
                                "mission: [achieve: (has ana medicine)]",
                                "simulation: {events: [{at: 11s, crash: true}]}"),
                Target.SIMULATION,
                warning -> {});
        try (EventLoop loop = EventLoop.virtual();
                Session session = Launch.of(scenario, loop).store(store).start();
                KnowledgeServer server =
                        RobotServer.start(store, Optional.of(session), ANY_PORT, Optional.empty(), Optional.empty());
                MissionClient client = MissionClient.to("127.0.0.1:" + server.port())) {
            loop.holdOpen();
            Thread robot = new Thread(() -> loop.run(session.fleet().serve()));
            robot.start();
            try {
                Patience.eventually(() -> assertThat(client.doubts()).containsExactly(CareHome.HAND_OVER));
                assertThatThrownBy(() -> MissionsGrpc.newBlockingStub(
                                        client.connection().channel())
                                .settle(SettleRequest.newBuilder()
                                        .setStep(CareHome.HAND_OVER)
                                        .build()))
                        .hasMessageContaining("INVALID_ARGUMENT");
                client.settle(CareHome.HAND_OVER, true);
                assertThat(client.doubts()).isEmpty();
                Patience.eventually(
                        () -> assertThat(Snapshot.of(store).factLines()).contains("(has ana medicine)"));
            } finally {
                robot.interrupt();
                robot.join();
            }
        }
    }
}
