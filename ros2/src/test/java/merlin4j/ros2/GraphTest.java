package merlin4j.ros2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import merlin4j.ros2.internal.DdsWriter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Two contexts that meet on loopback, each test on a domain of its own. */
class GraphTest {
    private static final AtomicInteger DOMAINS = new AtomicInteger(20);
    private static final Duration WAIT = Duration.ofSeconds(30);
    private final int domain = DOMAINS.getAndIncrement();
    private final BlockingQueue<String> warnings = new LinkedBlockingQueue<>();
    private final RosContext near =
            new RosContext(new RosConfig(domain, true, RosDistro.HUMBLE, List.of(), 1 << 20), warnings::add);
    private final RosContext far =
            new RosContext(new RosConfig(domain, true, RosDistro.JAZZY, List.of(), 4 << 20), warnings::add);
    private final MessageType text = near.interfaces().message("std_msgs/String");
    private final ActionType count = near.interfaces().action("test_msgs/Count");
    private final BlockingQueue<ServerGoal> started = new LinkedBlockingQueue<>();

    @AfterEach
    void leave() {
        near.close();
        far.close();
    }

    private static void until(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(5);
        }
    }

    private ActionClient counter(ActionServer.Policy policy) {
        far.node("server").serveAction("count", count, policy, started::add);
        return near.node("client").actionClient("count", count);
    }

    private ClientGoal send(ActionClient client, int to) {
        return client.send(count.goal().create().with("to", to), WAIT, feedback -> {});
    }

    @Test
    void aLateSubscriberGetsTheLatchedMessageAndNodesAreListed() throws InterruptedException {
        far.node("/robot/talker")
                .publisher("~/news", text, Qos.TRANSIENT_LOCAL)
                .publish(text.create().with("data", "old"));
        BlockingQueue<Message> heard = new LinkedBlockingQueue<>();
        near.node("/robot/listener").subscribe("talker/news", text, Qos.TRANSIENT_LOCAL, heard::add);
        assertThat(heard.take().text("data")).isEqualTo("old");
        until(() ->
                near.peers().contains(new RosPeer("Fast DDS", Optional.of(RosDistro.JAZZY), List.of("/robot/talker"))));
        until(() -> far.peers()
                .contains(new RosPeer("Fast DDS", Optional.of(RosDistro.HUMBLE), List.of("/robot/listener"))));
    }

    @Test
    void malformedAndOversizeMessagesAreDroppedWithAWarningAndTheTopicGoesOn() throws InterruptedException {
        BlockingQueue<Message> heard = new LinkedBlockingQueue<>();
        near.node("listener").subscribe("news", text, new Qos(true, true, 10), heard::add);
        DdsWriter raw = far.node("talker").writer("rt/news", text, new Qos(true, true, 10), "");
        raw.write(HexFormat.of().parseHex("00010000ffffff7f"));
        raw.write(text.create().with("data", "x".repeat(2 << 20)).encode());
        raw.write(HexFormat.of().parseHex("0000000000000003686900"));
        assertThat(heard.take().text("data")).isEqualTo("hi");
        assertThat(warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("malformed", "/news"),
                        second -> assertThat(second).contains("oversize", "/news"));
    }

    @Test
    void aMessageTooLargeEvenForTheBuffersIsDroppedWithAWarningAndTheTopicGoesOn() throws InterruptedException {
        try (RosContext tight =
                new RosContext(new RosConfig(domain, true, RosDistro.HUMBLE, List.of(), 10_000), warnings::add)) {
            BlockingQueue<Message> heard = new LinkedBlockingQueue<>();
            tight.node("listener").subscribe("news", text, new Qos(true, true, 10), heard::add);
            TopicPublisher news = far.node("talker").publisher("news", text, new Qos(true, true, 10));
            news.publish(text.create().with("data", "x".repeat(299_991)));
            news.publish(text.create().with("data", "hi"));

            assertThat(heard.take().text("data")).isEqualTo("hi");
            assertThat(warnings.take())
                    .isEqualTo("dropped an oversize message: it has 300000 bytes, and the limit is 10000");
        }
    }

    @Test
    void aCallWhoseReplyIsOversizeFails() {
        ServiceType type = near.interfaces().service("std_srvs/SetBool");
        Message huge = type.response().create().with("message", "x".repeat(1 << 20));
        far.node("server").serve("flip", type, request -> CompletableFuture.completedFuture(huge));

        assertThatThrownBy(near.node("client")
                        .client("flip", type)
                        .call(type.request().create(), WAIT)::join)
                .hasMessageContaining("the reply from /flip is too large");
    }

    @Test
    void eachOfManyCallsFromTwoClientsGetsItsOwnReply() {
        ServiceType type = near.interfaces().service("std_srvs/SetBool");
        far.node("server")
                .serve(
                        "flip",
                        type,
                        request -> CompletableFuture.completedFuture(
                                type.response().create().with("success", !request.flag("data"))));
        List<ServiceClient> clients =
                List.of(near.node("a").client("flip", type), near.node("b").client("flip", type));
        List<CompletableFuture<Message>> replies = IntStream.range(0, 200)
                .mapToObj(i -> clients.get(i % 2).call(type.request().create().with("data", i % 3 == 0), WAIT))
                .toList();
        IntStream.range(0, 200)
                .forEach(i -> assertThat(replies.get(i).join().flag("success")).isEqualTo(i % 3 != 0));
    }

    @Test
    void queuedGoalsTakeTurnsAndOneThatIsCanceledWhileWaitingNeverStarts() throws InterruptedException {
        ActionClient client = counter(ActionServer.Policy.QUEUE);
        ClientGoal first = send(client, 1);
        ServerGoal running = started.take();
        ClientGoal second = send(client, 2);
        send(client, 3);
        second.cancel();
        assertThat(second.result().join().status()).isEqualTo(GoalStatus.CANCELED);
        assertThat(started).isEmpty();
        running.succeed(count.result().create().with("reached", 1));
        assertThat(first.result().join().result().integer("reached")).isEqualTo(1);
        ServerGoal next = started.take();
        assertThat(next.goal().integer("to")).isEqualTo(3);
        next.abort(count.result().create());
    }

    @Test
    void aReplacedGoalAbortsAndTheNewOneStartsOnlyAfterIt() throws InterruptedException {
        ActionClient client = counter(ActionServer.Policy.REPLACE);
        ClientGoal first = send(client, 1);
        ServerGoal running = started.take();
        CountDownLatch told = new CountDownLatch(1);
        running.onCancel(told::countDown);
        ClientGoal second = send(client, 2);
        told.await();
        assertThat(started).isEmpty();
        running.canceled(count.result().create());
        assertThat(first.result().join().status()).isEqualTo(GoalStatus.ABORTED);
        started.take().succeed(count.result().create());
        assertThat(second.result().join().status()).isEqualTo(GoalStatus.SUCCEEDED);
    }

    @Test
    void aGoalCanceledWithNoPauseAlwaysEndsAndLeavesNothingRunning() {
        AtomicInteger running = new AtomicInteger();
        far.node("server").serveAction("count", count, ActionServer.Policy.PARALLEL, goal -> {
            running.incrementAndGet();
            goal.onCancel(() -> {
                running.decrementAndGet();
                goal.canceled(count.result().create());
            });
        });
        ActionClient client = near.node("client").actionClient("count", count);
        assertThat(client.awaitServer(WAIT).join()).isTrue();
        for (int i = 0; i < 1000; i++) {
            ClientGoal goal = send(client, i);
            goal.cancel();
            assertThat(goal.result().join().status()).isEqualTo(GoalStatus.CANCELED);
        }
        assertThat(running).hasValue(0);
    }

    @Test
    void closingAContextCancelsItsGoals() throws InterruptedException {
        ClientGoal goal = send(counter(ActionServer.Policy.QUEUE), 1);
        ServerGoal running = started.take();
        running.onCancel(() -> running.canceled(count.result().create()));
        near.close();
        assertThat(running.outcome.join().status()).isEqualTo(GoalStatus.CANCELED);
        assertThat(goal.result()).isDone();
    }

    @Test
    void aServerThatIsMissingRejectsOrLeavesFailsTheGoal() throws InterruptedException {
        ActionClient nobody = near.node("client").actionClient("nobody", count);
        assertThatThrownBy(nobody.send(count.goal().create(), Duration.ofMillis(50), feedback -> {})
                        .result()::join)
                .hasMessageContaining("nobody serves /nobody (waited 0.05 s)");
        far.node("server").serveAction("picky", count, ActionServer.Policy.QUEUE, new ActionServer.Handler() {
            @Override
            public void execute(ServerGoal goal) {
                started.add(goal);
            }

            @Override
            public boolean accepts(Message goal) {
                return goal.integer("to") > 0;
            }
        });
        ActionClient picky = near.node("client").actionClient("picky", count);
        assertThatThrownBy(send(picky, 0).result()::join).hasMessageContaining("/picky rejected the goal");
        ClientGoal goal = picky.send(count.goal().create().with("to", 1), Duration.ofSeconds(3), feedback -> {});
        started.take();
        far.close();
        assertThatThrownBy(goal.result()::join)
                .hasCauseInstanceOf(RosException.class)
                .hasMessageContaining("/picky");
    }
}
