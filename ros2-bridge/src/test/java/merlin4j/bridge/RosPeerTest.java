package merlin4j.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.reactive.Pose;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.ActionType;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.GoalStatus;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServerGoal;
import merlin4j.testing.Prerequisites;
import merlin4j.testing.ProcessOutput;
import merlin4j.testing.RosPeers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Against programs in C and C++ that share no code with ours, one for each dialect of services. */
class RosPeerTest {
    private static final Duration WAIT = Duration.ofSeconds(60);
    private static final AtomicInteger DOMAINS = new AtomicInteger(71);

    private final int domain = DOMAINS.getAndIncrement();
    private final RosContext context = new RosContext(RosConfig.local(domain), warning -> {});
    private final RosNode node = context.node("test");
    private final List<Process> peers = new ArrayList<>();
    private final ActionType navigate = node.interfaces().action(RosProfile.NAVIGATE_TYPE);

    @AfterEach
    void leave() {
        context.close();
        peers.forEach(peer -> peer.destroyForcibly().onExit().join());
    }

    private Process start(RosPeers peer, Object... arguments) throws IOException, InterruptedException {
        Prerequisites.require(peer.canBeBuilt(), "what .ci/packages/ros.txt lists");
        Process started = peer.start(arguments);
        peers.add(started);
        return started;
    }

    private static String output(Process peer) {
        return ProcessOutput.rest(peer.inputReader(UTF_8));
    }

    @ParameterizedTest
    @EnumSource
    void weWriteThePeersBytesAndReadThemInBothOrders(RosPeers peer, @TempDir Path prefix) throws Exception {
        Files.writeString(
                Files.createDirectories(prefix.resolve("share/golden/msg")).resolve("Goal.msg"),
                "uint8[16] id\ngeometry_msgs/PoseStamped pose\nstring tree");
        MessageType type = RosConfig.from(Map.of("AMENT_PREFIX_PATH", prefix.toString()))
                .interfaces()
                .message("golden/Goal");
        Message goal = type.create(Map.of(
                "id", IntStream.range(240, 256).boxed().toList(),
                "pose.header", Map.of("stamp.sec", 7, "stamp.nanosec", 8, "frame_id", "map"),
                "pose.pose.position", Map.of("x", 1.5, "y", -2.25),
                "tree", "b"));
        List<String> golden = output(start(peer, "golden")).lines().toList();
        assertThat(golden)
                .hasSize(2)
                .doesNotHaveDuplicates()
                .startsWith(HexFormat.of().formatHex(goal.encode()));
        assertThat(golden).map(hex -> type.decode(HexFormat.of().parseHex(hex))).containsOnly(goal);
    }

    @ParameterizedTest
    @EnumSource
    void ourGoalsSucceedGiveFeedbackAndAreCanceledAtThePeersServer(RosPeers peer) throws Exception {
        Process server = start(peer, "serve", domain);
        ActionClient client = node.actionClient("navigate_to_pose", navigate);
        Message goal = navigate.goal().create(Map.of("pose.header.frame_id", "map", "pose.pose.position.y", 2.5));
        assertThat(client.send(goal, WAIT, feedback -> {}).result().join().status())
                .isEqualTo(GoalStatus.SUCCEEDED);
        assertThat(ProcessOutput.lineWith(server, "goal")).isEqualTo("goal map 0 2.5");

        CompletableFuture<Message> feedback = new CompletableFuture<>();
        ClientGoal endless = client.send(goal.with("pose.pose.position.x", -1), WAIT, feedback::complete);
        assertThat(feedback.get().toString()).endsWith("number_of_recoveries: 3, distance_remaining: 1.5}");
        endless.cancel();
        assertThat(endless.result().join().status()).isEqualTo(GoalStatus.CANCELED);
    }

    @ParameterizedTest
    @EnumSource
    void thePeersGoalsSucceedGetFeedbackAndAreCanceledAtOurServer(RosPeers peer) throws Exception {
        BlockingQueue<ServerGoal> goals = new LinkedBlockingQueue<>();
        node.serveAction("navigate_to_pose", navigate, ActionServer.Policy.QUEUE, goals::add);
        Process first = start(peer, "call", domain, 1.5, -2);
        ServerGoal goal = goals.take();
        assertThat(Poses.read(goal.goal().message("pose.pose"))).isEqualTo(new Pose(1.5, -2, 0));
        goal.succeed(navigate.result().create());
        assertThat(output(first)).isEqualTo("status 4");

        Process second = start(peer, "call", domain, 0, 0, "cancel");
        ServerGoal endless = goals.take();
        CountDownLatch canceled = new CountDownLatch(1);
        endless.onCancel(canceled::countDown);
        while (!canceled.await(20, TimeUnit.MILLISECONDS)) {
            endless.feedback(navigate.feedback().create().with("current_pose.header.frame_id", "odom"));
        }
        endless.canceled(navigate.result().create());
        assertThat(output(second).lines()).containsExactly("feedback odom", "canceling 1", "status 5");
    }
}
