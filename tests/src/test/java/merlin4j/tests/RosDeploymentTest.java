package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import merlin4j.reactive.Event;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.runtime.Deployment;
import merlin4j.runtime.MissionFile;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A mission file on ROS 2 through the Java API, on the loopback domain that this module's build sets. */
class RosDeploymentTest {
    @Test
    void theRobotSpeaksThroughTheGraphAndItsEventsAreHeard(@TempDir Path folder) throws Exception {
        Prerequisites.require("1".equals(System.getenv("ROS_LOCALHOST_ONLY")), "ROS_LOCALHOST_ONLY=1");
        MissionFile mission = MissionFile.forRobot(
                Files.writeString(folder.resolve("m.yaml"), "ros: {wait: 1m}\nmission: {say: Hello.}"));
        List<String> spoken = new CopyOnWriteArrayList<>();
        List<Event> events = new ArrayList<>();
        try (RosContext robot = new RosContext(RosConfig.from(System.getenv()), warning -> {});
                Deployment deployment = mission.deploy()) {
            robot.node("tts")
                    .serveAction(
                            "/text_to_speech/tts",
                            robot.interfaces().action(RosStage.SPEAK),
                            ActionServer.Policy.QUEUE,
                            goal -> {
                                spoken.add(goal.goal().text("text"));
                                goal.succeed(goal.type().result().create());
                            });
            deployment.events().subscribe((time, event) -> events.add(event));
            assertThat(deployment.run().succeeded()).isTrue();
        }
        assertThat(spoken).containsExactly("Hello.");
        assertThat(events).contains(new Event.Said("Hello."));
    }
}
