package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.testing.Patience;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a restart of one process leaves behind in the others. */
class RosRestartTest {
    private static final String DOCK = "nav2_msgs/DockRobot";

    @TempDir
    Path folder;

    @Test
    void anotherFloorsMapIsAFaultUntilTheRobotIsToldWhereItIs() throws Exception {
        try (StandIn robot = new StandIn(folder, "")) {
            Path example = Prerequisites.ROOT
                    .resolve("examples/care-home")
                    .toAbsolutePath()
                    .normalize();
            String text = Files.readString(example.resolve("mission.yaml"))
                    .replaceAll("(?m)(domain|map): ", "$1: " + example + "/");
            Files.writeString(
                    robot.file,
                    text.substring(0, text.indexOf("\nactions:"))
                            + """

actions: {navigate: {navigate: $to}, give_medicine: [], attend: [], attend_quietly: [], look_round: []}
mission:
  - navigate: dock
  - call: {service: map_server/load_map, type: nav2_msgs/LoadMap, with: {map_url: '%s'}, expect: {result: 0}}
  - wait: (not (robot_at dock))
  - relocate: dock
  - navigate: lift0
ros: {namespace: %s}
""".formatted(example.resolve("first.yaml"), robot.namespace));
            Merlin run = robot.runOnSimulator(10);
            assertThat(run.story("mission_finished")).as(run.err()).containsExactly("succeeded");
            assertThat(run.events("health_changed"))
                    .map(event -> event.get("fault").toString())
                    .endsWith("")
                    .filteredOn(fault -> fault.contains("map_server"))
                    .singleElement()
                    .asString()
                    .contains("the floor 'first'", "last on 'ground'");
            assertThat(run.facts("(robot_at")).containsExactly("(robot_at lift0)");
        }
    }

    @Test
    void haltCancelsTheDockingThatADeadProcessLeft() throws Exception {
        try (StandIn robot = new StandIn(folder, "", "mission: [dock: hall]");
                RosContext context = new RosContext(RosConfig.from(System.getenv()), warning -> {})) {
            Files.writeString(
                    robot.file, Files.readString(robot.file).replace("start: dock", "start: dock\n  chargers: [hall]"));
            RosNode earlier = context.node(robot.namespace + "/merlin4j");
            context.node(robot.namespace + "/docking_server")
                    .serveAction(
                            "dock_robot",
                            context.interfaces().action(DOCK),
                            ActionServer.Policy.PARALLEL,
                            goal -> goal.onCancel(
                                    () -> goal.canceled(goal.type().result().create())));
            ActionClient client =
                    earlier.actionClient("dock_robot", context.interfaces().action(DOCK));
            ClientGoal left = client.send(client.type().goal().create(), Patience.LIMIT, feedback -> {});
            Patience.eventually(() -> assertThat(client.isBusy()).isTrue());
            robot.start("halt", robot.file).end();
            Patience.eventually(() -> assertThat(left.result()).isCompleted());
        }
    }
}
