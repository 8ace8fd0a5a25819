package merlin4j.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.Message;
import merlin4j.ros2.RosConfig;
import merlin4j.testing.Fuzzer;
import org.junit.jupiter.api.Test;

class CdrFuzzTest {
    @Test
    void noCdrCrashesItsReader() {
        Interfaces interfaces = RosConfig.local(0).interfaces();
        List<Message> messages = List.of(
                interfaces
                        .message("sensor_msgs/LaserScan")
                        .create(Map.of("header.frame_id", "laser", "ranges", List.of(1.0, 2.0))),
                interfaces
                        .message("yasmin_msgs/StateMachine")
                        .create(Map.of("states", List.of(Map.of("name", "é", "outcomes", List.of("a", "b"))))));
        Fuzzer.fuzz("CDR", messages.stream().map(Message::encode).toList(), (which, bytes) -> {
            try {
                messages.get(which).type().decode(bytes);
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal.getStackTrace()[0].getClassName())
                        .as(refusal.toString())
                        .startsWith("merlin4j");
            }
        });
    }
}
