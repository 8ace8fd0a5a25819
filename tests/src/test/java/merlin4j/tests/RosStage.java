package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import merlin4j.bridge.RosLink;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServerGoal;
import merlin4j.ros2.ServiceClient;
import merlin4j.ros2.TopicPublisher;
import merlin4j.testing.ProcessOutput;

/** A ROS 2 domain on loopback for one test, with a node of the test's own and the processes that the test starts. */
final class RosStage implements AutoCloseable {
    static final String NAVIGATE = "nav2_msgs/NavigateToPose";
    static final String POSE = "geometry_msgs/PoseWithCovarianceStamped";
    static final String SPEAK = "text_to_speech_msgs/TTS";
    static final String LISTEN = "speech_to_text_msgs/ListenOnce";
    static final String DISPATCH = "merlin2_msgs/DispatchAction";
    static final Duration WAIT = Duration.ofSeconds(60);
    private static final AtomicInteger DOMAINS = new AtomicInteger(40);

    final int domain;
    final RosNode node;
    private final RosContext context;
    private final RosLink link;
    private final List<Process> processes = new ArrayList<>();

    RosStage() {
        this(DOMAINS.getAndIncrement());
    }

    RosStage(int domain) {
        this.domain = domain;
        context = new RosContext(RosConfig.local(domain), warning -> {});
        node = context.node("test");
        link = new RosLink(node, WAIT, WAIT);
    }

    ProcessBuilder merlin(Object... arguments) {
        ProcessBuilder command = Merlin.launcher(arguments);
        command.environment().keySet().removeIf(name -> name.matches("(ROS|AMENT|FASTRTPS|FASTDDS)_.*"));
        command.environment()
                .putAll(Map.of(
                        "ROS_LOCALHOST_ONLY",
                        "1",
                        "ROS_DOMAIN_ID",
                        String.valueOf(domain),
                        "MERLIN_OPTS",
                        "-XX:TieredStopAtLevel=1"));
        return command;
    }

    Process keep(Process process) {
        processes.add(process);
        return process;
    }

    /** Returns once the server has said that it is up. */
    Process server(Object... arguments) throws IOException {
        Process server = keep(merlin(arguments).redirectErrorStream(true).start());
        ProcessOutput.lineWith(server, "merlin: s");
        return server;
    }

    /** What is left of a process's output, once it has ended. */
    static Merlin rest(Process process) throws InterruptedException {
        String out = ProcessOutput.rest(process.inputReader(UTF_8));
        String err = ProcessOutput.rest(process.errorReader(UTF_8));
        return new Merlin(process.waitFor(), out, err);
    }

    Message call(String service, String type, Map<String, ?> request) {
        ServiceClient client = link.serviceClient(service, type);
        return client.call(client.type().request().create(request), WAIT).join();
    }

    ClientGoal send(String action, String type, Map<String, ?> goal) {
        ActionClient client = link.actionClient(action, type);
        return client.send(client.type().goal().create(goal), WAIT, feedback -> {});
    }

    /** The goals that arrive, for the test to end. */
    BlockingQueue<ServerGoal> serve(String action, String type) {
        BlockingQueue<ServerGoal> goals = new LinkedBlockingQueue<>();
        node.serveAction(action, node.interfaces().action(type), ActionServer.Policy.QUEUE, goals::add);
        return goals;
    }

    BlockingQueue<Message> hear(String topic, String type, Qos qos) {
        BlockingQueue<Message> heard = new LinkedBlockingQueue<>();
        node.subscribe(topic, node.interfaces().message(type), qos, heard::add);
        return heard;
    }

    Consumer<Map<String, ?>> latched(String topic, String type) {
        TopicPublisher publisher = node.publisher(topic, node.interfaces().message(type), Qos.TRANSIENT_LOCAL);
        return fields -> publisher.publish(publisher.type().create(fields));
    }

    @Override
    public void close() {
        context.close();
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
