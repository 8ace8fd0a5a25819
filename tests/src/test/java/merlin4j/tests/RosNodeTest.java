package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosConfig;
import merlin4j.testing.Patience;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the robot's own node offers to the rest of the graph. */
class RosNodeTest {
    @TempDir
    Path folder;

    private static Message order(RosStage stage, StandIn robot, String name) {
        return stage.call(robot.namespace + "/merlin4j/" + name, "std_srvs/Trigger", Map.of());
    }

    private static RosStage stage() {
        return new RosStage(RosConfig.from(System.getenv()).domain());
    }

    @Test
    void theStopIsAServiceThatAnswersOnceTheRobotStandsAndFollowsAButton() throws Exception {
        try (StandIn robot = new StandIn(folder, "stop: button", "mission: {navigate: kitchen}");
                RosStage stage = stage()) {
            BlockingQueue<Message> odometry = stage.hear(robot.namespace + "/odom", "nav_msgs/Odometry", Qos.RELIABLE);
            Consumer<Map<String, ?>> button = stage.latched(robot.namespace + "/button", "std_msgs/Bool");
            Files.writeString(
                    robot.file, Files.readString(robot.file).replace("robot: rb1", "robot: {acceleration: 0.5}"));
            robot.simulate(1);
            StandIn.Command server = robot.serve();
            while (odometry.take().number("twist.twist.linear.x") < 0.45) {
                odometry.clear();
            }
            assertThat(order(stage, robot, "stop").flag("success")).isTrue();
            odometry.clear();
            assertThat(odometry.take().number("twist.twist.linear.x")).isZero();

            button.accept(Map.of("data", true));
            Patience.eventually(() -> {
                order(stage, robot, "stop");
                assertThat(order(stage, robot, "release").text("message")).contains("while its button is pressed");
            });
            assertThat(Merlin.run("goal", "release", "--server", server.address())
                            .err())
                    .contains("button is pressed");
            order(stage, robot, "stop");
            server.out().getBuffer().setLength(0);
            button.accept(Map.of("data", false));
            order(stage, robot, "stop");
            assertThat(server.out().toString())
                    .as("a person's stop outlasts the button")
                    .doesNotContain("emergency_stop");
            Patience.eventually(() ->
                    assertThat(order(stage, robot, "release").flag("success")).isTrue());

            server.out().getBuffer().setLength(0);
            button.accept(Map.of("data", true));
            server.await("\"engaged\":true");
            server.out().getBuffer().setLength(0);
            button.accept(Map.of("data", false));
            server.await("\"engaged\":false");
        }
    }

    @Test
    void itHasParametersALogDiagnosticsAndMarkers() throws Exception {
        try (StandIn robot = new StandIn(
                        folder,
                        "pose_jump: 2, sim: {events: [{at: 0s, nav2: inactive}]}",
                        "mission: {achieve: (robot_at kitchen)}");
                RosStage stage = stage()) {
            String node = robot.namespace + "/merlin4j";
            BlockingQueue<Message> log = stage.hear("/rosout", "rcl_interfaces/Log", new Qos(true, true, 100));
            BlockingQueue<Message> diagnostics =
                    stage.hear("/diagnostics", "diagnostic_msgs/DiagnosticArray", Qos.RELIABLE);
            BlockingQueue<Message> markers =
                    stage.hear(node + "/markers", "visualization_msgs/MarkerArray", Qos.TRANSIENT_LOCAL);
            robot.simulate(1);
            robot.serve();
            assertThat(stage.call(node + "/list_parameters", "rcl_interfaces/ListParameters", Map.of())
                            .texts("result.names"))
                    .contains("use_sim_time", "pose_jump");
            List<Message> values = stage.call(
                            node + "/get_parameters",
                            "rcl_interfaces/GetParameters",
                            Map.of("names", List.of("pose_jump", "nothing")))
                    .messages("values");
            assertThat(values)
                    .map(value -> value.integer("type") + " " + value.number("double_value"))
                    .containsExactly("3 2.0", "0 0.0");
            assertThat(stage.call(
                                    node + "/set_parameters",
                                    "rcl_interfaces/SetParameters",
                                    Map.of("parameters", List.of(Map.of("name", "frame"))))
                            .toString())
                    .contains("successful: false", "read-only");
            Patience.eventually(() -> {
                assertThat(log)
                        .anyMatch(line ->
                                line.text("name").equals(node.substring(1).replace('/', '.'))
                                        && line.integer("level") == 30
                                        && line.text("msg").contains("rejected"));
                assertThat(diagnostics.stream().flatMap(array -> array.messages("status").stream()))
                        .anyMatch(status -> status.text("name").equals(node.substring(1) + ": navigator")
                                && status.integer("level") == 2);
                assertThat(markers.stream()
                                .map(array -> array.messages("markers").stream()
                                        .filter(marker -> !marker.text("ns").equals("names"))
                                        .map(marker -> marker.text("ns") + " "
                                                + marker.messages("points").size())
                                        .toList()))
                        .contains(List.of("waypoints 7", "edges 10", "blocked 0", "route 3"));
            });
        }
    }
}
