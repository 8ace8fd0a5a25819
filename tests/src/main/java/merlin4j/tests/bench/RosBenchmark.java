package merlin4j.tests.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.ActionType;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServiceClient;
import merlin4j.ros2.ServiceType;
import merlin4j.testing.RosPeers;

/** Times a service call and a cancel between two processes on loopback, beside the C peer on Cyclone DDS. */
public final class RosBenchmark {
    /** The first of these rounds warm the JVMs up. All pairs take their turn in each, so that noise hits them alike. */
    private static final int ROUNDS = 10;

    private static final int WARM_UP_ROUNDS = 5;
    private static final int CALLS = 10_000;
    private static final int CANCELS = 500;
    /** Each pair has a domain and a server of its own, since a server sends every reply to all of its clients. */
    private static final int C_TO_C = 95;

    private static final int C_TO_JAVA = 96;
    private static final int JAVA_TO_C = 97;
    private static final int JAVA_TO_JAVA = 98;
    private static final String NAVIGATE = "nav2_msgs/NavigateToPose";
    private static final Duration WAIT = Duration.ofSeconds(20);

    private RosBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 2) {
            serve(Integer.parseInt(arguments[1]));
            return;
        }
        Process inC = RosPeers.CYCLONE.start("serve", JAVA_TO_C);
        Process inJava = javaServer(JAVA_TO_JAVA);
        List<Process> servers = List.of(inC, inJava, RosPeers.CYCLONE.start("serve", C_TO_C), javaServer(C_TO_JAVA));
        try (RosContext besideC = new RosContext(RosConfig.local(JAVA_TO_C), RosBenchmark::warn);
                RosContext besideJava = new RosContext(RosConfig.local(JAVA_TO_JAVA), RosBenchmark::warn)) {
            for (Process server : servers) {
                server.inputReader(UTF_8).readLine();
            }
            System.out.printf("%-34s %10s %10s%n", "microseconds", "median", "99th");
            double ratio = roundTrips(client(besideC), client(besideJava));
            report("cancel, Java to C", cancels(besideC.node("client"), inC.inputReader(UTF_8)));
            report("cancel, Java to Java", cancels(besideJava.node("client"), inJava.inputReader(UTF_8)));
            System.out.printf(Locale.ROOT, "Java to Java takes %.2f times as long as C to C%n", ratio);
        } finally {
            servers.forEach(server -> server.destroyForcibly().onExit().join());
        }
    }

    private static ServiceClient client(RosContext context) {
        return context.node("client").client("flip", context.interfaces().service("std_srvs/SetBool"));
    }

    /** Returns the ratio of Java to Java and C to C. */
    private static double roundTrips(ServiceClient toC, ServiceClient toJava) throws IOException, InterruptedException {
        report("first calls, Java to Java", Arrays.stream(calls(toJava)));
        List<List<long[]>> rounds = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            rounds.add(List.of(callsFromC(C_TO_C), calls(toJava), callsFromC(C_TO_JAVA), calls(toC)));
        }
        List<String> pairs = List.of("C to C", "Java to Java", "C to Java", "Java to C");
        double[] medians = IntStream.range(0, pairs.size())
                .mapToDouble(pair -> report(
                        "round trip, " + pairs.get(pair),
                        rounds.stream().skip(WARM_UP_ROUNDS).flatMapToLong(round -> Arrays.stream(round.get(pair)))))
                .toArray();
        return medians[1] / medians[0];
    }

    private static long[] callsFromC(int domain) throws IOException, InterruptedException {
        return RosPeers.CYCLONE
                .start("ping", domain, CALLS)
                .inputReader(UTF_8)
                .lines()
                .mapToLong(Long::parseLong)
                .toArray();
    }

    private static void warn(String warning) {
        System.err.println(warning);
    }

    private static Process javaServer(int domain) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        RosBenchmark.class.getName(),
                        "serve",
                        String.valueOf(domain))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** Does what the C peer's server does, until the benchmark goes away. */
    private static void serve(int domain) throws IOException {
        try (RosContext context = new RosContext(RosConfig.local(domain), RosBenchmark::warn)) {
            ServiceType flip = context.interfaces().service("std_srvs/SetBool");
            ActionType drive = context.interfaces().action(NAVIGATE);
            context.node("server")
                    .serve(
                            "flip",
                            flip,
                            request -> CompletableFuture.completedFuture(
                                    flip.response().create().with("success", !request.flag("data"))));
            context.node("server").serveAction("navigate_to_pose", drive, ActionServer.Policy.REPLACE, goal -> {
                goal.onCancel(() -> {
                    System.out.println("cancel " + System.nanoTime());
                    goal.canceled(drive.result().create());
                });
                System.out.println("goal");
            });
            System.out.println("ready");
            System.in.readAllBytes();
        }
    }

    private static long[] calls(ServiceClient client) {
        long[] times = new long[CALLS];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            client.call(client.type().request().create().with("data", true), WAIT)
                    .join();
            times[i] = System.nanoTime() - start;
        }
        return times;
    }

    /** From the call of cancel to the server's handler. Both processes read the same monotonic clock. */
    private static LongStream cancels(RosNode node, BufferedReader said) throws IOException, InterruptedException {
        ActionClient client =
                node.actionClient("navigate_to_pose", node.interfaces().action(NAVIGATE));
        long[] times = new long[CANCELS];
        for (int i = 0; i < times.length; i++) {
            ClientGoal goal =
                    client.send(client.type().goal().create().with("pose.pose.position.x", -1), WAIT, feedback -> {});
            said.readLine();
            Thread.sleep(5);
            long start = System.nanoTime();
            goal.cancel();
            goal.result().join();
            times[i] = Long.parseLong(said.readLine().substring("cancel ".length())) - start;
        }
        return Arrays.stream(times);
    }

    private static double report(String what, LongStream nanos) {
        long[] sorted = nanos.sorted().toArray();
        int middle = sorted.length / 2;
        int high = sorted.length * 99 / 100;
        System.out.printf(Locale.ROOT, "%-34s %10.1f %10.1f%n", what, sorted[middle] / 1e3, sorted[high] / 1e3);
        return sorted[middle];
    }
}
