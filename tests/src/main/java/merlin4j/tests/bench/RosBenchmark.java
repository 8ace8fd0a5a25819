package merlin4j.tests.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.ActionType;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServiceClient;
import merlin4j.ros2.ServiceType;

/** Times a service call and a cancel between two processes on loopback, beside the C peer on Cyclone DDS. */
public final class RosBenchmark {
    private static final int WARM_UP = 20_000;
    private static final int CALLS = 10_000;
    private static final int CANCELS = 500;
    private static final int FIRST_DOMAIN = 98;
    private static final Duration WAIT = Duration.ofSeconds(20);

    private RosBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 2) {
            serve(Integer.parseInt(arguments[1]));
            return;
        }
        System.out.printf("%-34s %10s %10s%n", "microseconds", "median", "99th");
        double baseline = 0;
        double ours = 0;
        for (boolean java : new boolean[] {false, true}) {
            int domain = FIRST_DOMAIN + (java ? 1 : 0);
            String name = java ? "Java" : "C";
            Process server = java ? javaServer(domain) : RosPeers.CYCLONE.start("serve", domain);
            try {
                BufferedReader said = server.inputReader(UTF_8);
                said.readLine();
                double fromC = report(
                        "round trip, C to " + name,
                        RosPeers.CYCLONE
                                .start("ping", domain, WARM_UP + CALLS)
                                .inputReader(UTF_8)
                                .lines()
                                .skip(WARM_UP)
                                .mapToLong(Long::parseLong));
                try (RosContext context = new RosContext(RosConfig.local(domain), RosBenchmark::warn)) {
                    ours = report("round trip, Java to " + name, roundTrips(context.node("client")));
                    report("cancel, Java to " + name, cancels(context.node("client"), said));
                }
                baseline = java ? baseline : fromC;
            } finally {
                server.destroyForcibly().waitFor();
            }
        }
        System.out.printf(Locale.ROOT, "Java to Java takes %.2f times as long as C to C%n", ours / baseline);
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
            ActionType drive = context.interfaces().action(RosProfile.NAVIGATE_TYPE);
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

    private static LongStream roundTrips(RosNode node) {
        ServiceClient client = node.client("flip", node.interfaces().service("std_srvs/SetBool"));
        long[] times = new long[WARM_UP + CALLS];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            client.call(client.type().request().create().with("data", true), WAIT)
                    .join();
            times[i] = System.nanoTime() - start;
        }
        return Arrays.stream(times).skip(WARM_UP);
    }

    /** From the call of cancel to the server's handler. Both processes read the same monotonic clock. */
    private static LongStream cancels(RosNode node, BufferedReader said) throws IOException, InterruptedException {
        ActionClient client =
                node.actionClient("navigate_to_pose", node.interfaces().action(RosProfile.NAVIGATE_TYPE));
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
