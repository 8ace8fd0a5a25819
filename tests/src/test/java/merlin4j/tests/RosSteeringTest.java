package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.testing.Patience;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RosSteeringTest {
    @TempDir
    Path folder;

    @Test
    void overRosTheRobotIsSteeredByTwistAndSeesTheWallByLaserScan() throws Exception {
        Path file = Files.writeString(
                folder.resolve("ros.yaml"), """
                world: {map: '%1$s/map.yaml', waypoints: {hall: {x: 10.3, y: 4}}}
                ros: {wait: 60s}
                mission:
                  - drive: {turn: 0.01, for: 3s}
                  - states:
                      LOOK: {sense: {obstacle: 1.0}, next: {succeeded: succeeded, aborted: GO}}
                      GO: {drive: {speed: 0.3, for: 0.5s}, next: {succeeded: LOOK}}
                """.formatted(Prerequisites.ROOT.resolve("examples/apartment")));
        try (RosStage stage = new RosStage()) {
            BlockingQueue<Message> twists = stage.hear("/cmd_vel", "geometry_msgs/Twist", Qos.RELIABLE);
            stage.keep(stage.merlin("sim", "--ros2", file).start());
            Merlin run = RosStage.rest(stage.keep(
                    stage.merlin("run", file, "--robot", "ros2", "--json").start()));
            assertThat(run.last()).containsEntry("outcome", "succeeded");
            Patience.eventually(() -> assertThat(twists.stream()
                            .map(twist -> twist.number("linear.x"))
                            .toList())
                    .contains(0.3)
                    .endsWith(0.0));
        }
    }
}
