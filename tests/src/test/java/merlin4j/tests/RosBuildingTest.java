package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.TopicPublisher;
import merlin4j.testing.Patience;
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

    @Test
    void detectionsInTheLasersFrameBecomeThingsAtTheNearestWaypointAndThenExpire() throws Exception {
        try (StandIn robot = new StandIn(
                        folder,
                        "topics: {topic: seen, type: vision_msgs/Detection3DArray, detect: {facts: (item_at $name $place), expire: 1s}}",
                        "mission: [wait: (exists (?i - item ?w - wp) (item_at ?i ?w)), {for_each: (item_at ?i ?w), do: {say: $i $w}}, wait: (not (exists (?i - item ?w - wp) (item_at ?i ?w)))]");
                RosContext context = new RosContext(RosConfig.from(System.getenv()), warning -> {})) {
            RosNode node = context.node(robot.namespace + "/detector");
            TopicPublisher seen =
                    node.publisher("seen", node.interfaces().message("vision_msgs/Detection3DArray"), Qos.RELIABLE);
            Message cup = seen.type()
                    .create(Map.of(
                            "header.frame_id",
                            "laser",
                            "detections",
                            List.of(Map.of(
                                    "id",
                                    "7",
                                    "bbox.center.position.x",
                                    5,
                                    "results",
                                    List.of(
                                            Map.of("hypothesis", Map.of("class_id", "bowl", "score", 0.3)),
                                            Map.of("hypothesis", Map.of("class_id", "Tea (cup)", "score", 0.8)))))));
            robot.simulate(10);
            StandIn.Command run = robot.run();
            Patience.eventually(() -> {
                seen.publish(cup);
                assertThat(run.out().toString()).contains("said");
            });
            assertThat(run.end().story("said", "mission_finished")).containsExactly("tea cup 7 hall", "succeeded");
        }
    }
}
