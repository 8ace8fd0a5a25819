package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import merlin4j.app.Main;
import merlin4j.app.output.Terminal;
import merlin4j.testing.Patience;
import merlin4j.testing.Prerequisites;

/** {@code merlin sim} and a robot on it, both in this process, in a namespace of their own on the loopback domain that the build sets. */
final class StandIn implements AutoCloseable {
    private static final AtomicInteger NAMESPACES = new AtomicInteger();

    final String namespace = "/r" + NAMESPACES.incrementAndGet();
    final Path file;
    private final List<Thread> threads = new ArrayList<>();

    /** A command that is running, and what it has printed so far. */
    record Command(StringWriter out, StringWriter err, CompletableFuture<Integer> status, Thread thread) {
        void await(String text) {
            Patience.eventually(() -> assertThat(out + "\n" + err).contains(text));
        }

        Merlin end() {
            return new Merlin(status.join(), out.toString(), err.toString());
        }

        String address() {
            await("merlin: serving");
            return err.toString().replaceAll("(?s).*serving \\S+ on (\\S+).*", "$1");
        }
    }

    /** {@code ros} holds further keys of that section, and {@code rest} further lines of the file. */
    StandIn(Path folder, String ros, String... rest) throws IOException {
        Prerequisites.require("1".equals(System.getenv("ROS_LOCALHOST_ONLY")), "ROS_LOCALHOST_ONLY=1");
        file = Files.writeString(
                folder.resolve("mission.yaml"),
                """
            domain: '%1$s/domain.pddl'
            robot: rb1
            world:
              map: '%1$s/map.yaml'
              waypoints: '%1$s/waypoints.yaml'
              edges: [[dock, hall], [hall, kitchen], [hall, lounge], [lounge, kitchen], [hall, study]]
              start: dock
              position: robot_at
              connected: connected
              distance: distance
            actions: {navigate: {navigate: $to}, check: {say: All is well in the $w.}, collect: [], hand_over: [], attend: []}
            ros: {namespace: %2$s, %3$s}
            """.formatted(Prerequisites.ROOT.resolve("examples/apartment"), namespace, ros)
                        + String.join("\n", rest));
    }

    Command start(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Thread thread = new Thread(() -> status.complete(Main.run(
                new Terminal(new PrintWriter(out), new PrintWriter(err), false),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new))));
        threads.add(0, thread);
        thread.start();
        return new Command(out, err, status, thread);
    }

    Command simulate(int speed) {
        Command simulator = start("sim", file, "--ros2", "--speed", speed);
        simulator.await("simulating");
        return simulator;
    }

    Command run() {
        return start("run", file, "--robot", "ros2", "--json");
    }

    Command serve() {
        return start("serve", file, "--robot", "ros2", "--json", "--port", 0, "--store", "memory:");
    }

    Merlin runOnSimulator(int speed) {
        simulate(speed);
        return run().end();
    }

    @Override
    public void close() throws InterruptedException {
        for (Thread thread : threads) {
            thread.interrupt();
            thread.join();
        }
    }
}
