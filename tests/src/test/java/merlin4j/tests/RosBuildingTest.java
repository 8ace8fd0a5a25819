package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The care home over ROS 2, on the stand-in. */
class RosBuildingTest {
    @TempDir
    Path folder;

    @Test
    void aCallOnATopicIsAnsweredOnAnotherFloor() throws Exception {
        try (StandIn robot = new StandIn(folder, "")) {
            Path example = Prerequisites.ROOT.resolve("examples/care-home");
            String text = Files.readString(example.resolve("mission.yaml"))
                    .replaceAll("(?m)(domain|map): ", "$1: " + example + "/");
            Files.writeString(
                    robot.file,
                    text.substring(0, text.indexOf("\nactions:")).replace("wait: 38s", "wait: 100ms")
                            + """

actions: {navigate: {navigate: $to}, give_medicine: [], attend: [], attend_quietly: [], look_round: []}
mission: [wait: (attended irene)]
reactions: [{name: call, when: (calling ?p), do: {achieve: (attended $p)}}]
ros: {namespace: %s, topics: {topic: call, type: std_msgs/String, qos: transient_local, fact: (calling $data)}}
simulation: {events: [{at: 1s, add: (calling irene)}]}
""".formatted(robot.namespace));
            Merlin run = robot.runOnSimulator(10);
            assertThat(run.story("step_finished"))
                    .as(run.err())
                    .containsExactly(
                            "(navigate dock lift0) succeeded",
                            "(navigate lift0 lift1) succeeded",
                            "(navigate lift1 room9) succeeded",
                            "(attend irene room9) succeeded");
            assertThat(run.events("relocated")).map(event -> event.get("floor")).containsExactly("first");
            assertThat(run.events("health_changed"))
                    .noneMatch(event -> event.get("fault").toString().contains("jumped"));
        }
    }

    @Test
    void whereNav2HasADockingServerTheRobotDocksAndUndocksThroughIt() throws Exception {
        try (StandIn robot = new StandIn(folder, "", "mission: [dock: hall, navigate: dock]")) {
            Files.writeString(
                    robot.file, Files.readString(robot.file).replace("start: dock", "start: dock\n  chargers: [hall]"));
            try (RosContext context = new RosContext(RosConfig.from(System.getenv()), warning -> {})) {
                List<String> goals = new CopyOnWriteArrayList<>();
                RosNode node = context.node(robot.namespace + "/docking_server");
                node.serveAction(
                        "dock_robot",
                        node.interfaces().action("nav2_msgs/DockRobot"),
                        ActionServer.Policy.PARALLEL,
                        goal -> {
                            goals.add("dock " + goal.goal().text("dock_id"));
                            goal.succeed(goal.type().result().create());
                        });
                node.serveAction(
                        "undock_robot",
                        node.interfaces().action("nav2_msgs/UndockRobot"),
                        ActionServer.Policy.PARALLEL,
                        goal -> {
                            goals.add("undock");
                            goal.abort(goal.type().result().create(Map.of("success", false, "error_code", 905)));
                        });
                Merlin run = robot.runOnSimulator(5);
                assertThat(goals).containsExactly("dock hall", "undock");
                assertThat(run.last().get("explanation").toString()).contains("undock_robot aborted", "error 905");
                assertThat(run.facts("(robot_at")).containsExactly("(robot_at hall)");
            }
        }
    }
}
