package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.ServerGoal;
import merlin4j.testing.CareHome;
import merlin4j.testing.Patience;
import merlin4j.testing.ProcessOutput;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A robot that is told to stop, or is killed, while a navigation server in another process drives it. */
class RosStopTest {
    private final RosStage stage = new RosStage();
    private final BlockingQueue<ServerGoal> drives = stage.serve("navigate_to_pose", RosStage.NAVIGATE);

    @TempDir
    Path folder;

    @AfterEach
    void leave() {
        stage.close();
    }

    private Served serve() throws IOException {
        CareHome home = new CareHome(folder);
        home.mission("ros: {stop_within: 100ms}", "mission: [achieve: (robot_at kitchen)]");
        Path mission = home.edit("  battery: battery\n", "");
        Process process = stage.keep(stage.merlin(
                        "serve",
                        mission,
                        "--robot",
                        "ros2",
                        "--port",
                        0,
                        "--store",
                        "file:" + folder.resolve("robot.db"),
                        "--resume")
                .redirectErrorStream(true)
                .start());
        String line = ProcessOutput.lineWith(process, "merlin: serving");
        return new Served(
                process,
                Integer.parseInt(line.substring(line.lastIndexOf(':') + 1).strip()),
                process.inputReader(UTF_8));
    }

    /** The goal stops when it is told to, which completes the result. */
    private static CompletableFuture<Boolean> stopped(ServerGoal goal) {
        CompletableFuture<Boolean> stopped = new CompletableFuture<>();
        goal.onCancel(() -> {
            goal.canceled(goal.type().result().create());
            stopped.complete(true);
        });
        return stopped;
    }

    @Test
    void theStopCancelsEveryonesGoalsAndOutlivesAKillAndARestartCancelsWhatWasLeftRunning() throws Exception {
        stage.latched("amcl_pose", RosStage.POSE).accept(Map.of("header.frame_id", "map"));

        Served first = serve();
        CompletableFuture<Boolean> abandoned = stopped(drives.take());
        first.process().destroyForcibly().waitFor();
        assertThat(abandoned).isNotDone();

        Served second = serve();
        abandoned.join();
        ServerGoal stubborn = drives.take();
        Merlin unsure = Merlin.run("goal", "stop", "--server", second.address());
        assertThat(unsure.status()).isEqualTo(3);
        assertThat(unsure.err()).contains("not known");
        stubborn.canceled(stubborn.type().result().create());
        assertThat(Merlin.run("goal", "stop", "--server", second.address()).status())
                .isZero();
        second.process().destroyForcibly().waitFor();

        Served third = serve();
        ServerGoal foreign = sendUntilStarted();
        assertThat(foreign.goal().number("pose.pose.position.x"))
                .as("the robot itself has sent none")
                .isEqualTo(77);
        stopped(foreign).join();
        Merlin.run("goal", "release", "--server", third.address());
        assertThat(drives.take().goal().number("pose.pose.position.x")).isEqualTo(4);
    }

    /** Another node's goal. One may be canceled before the server has started on it. */
    private ServerGoal sendUntilStarted() throws InterruptedException {
        while (true) {
            ClientGoal sent = stage.send("navigate_to_pose", RosStage.NAVIGATE, Map.of("pose.pose.position.x", 77));
            Patience.eventually(() ->
                    assertThat(sent.result().isDone() || !drives.isEmpty()).isTrue());
            if (!drives.isEmpty()) {
                return drives.take();
            }
        }
    }

    @Test
    void haltCancelsWhatAKilledRobotLeftRunning() throws Exception {
        stage.latched("amcl_pose", RosStage.POSE).accept(Map.of("header.frame_id", "map"));
        Served robot = serve();
        CompletableFuture<Boolean> abandoned = stopped(drives.take());
        robot.process().destroyForcibly().waitFor();
        assertThat(Merlin.finish(stage.merlin("halt", folder.resolve("care.yaml")))
                        .status())
                .isZero();
        assertThat(abandoned).isDone();
    }
}
