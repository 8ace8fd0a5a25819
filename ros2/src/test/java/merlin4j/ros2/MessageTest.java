package merlin4j.ros2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageTest {
    @TempDir
    Path prefix;

    private Interfaces with(String name, String definition) throws IOException {
        Files.writeString(
                Files.createDirectories(prefix.resolve("share/mine/msg")).resolve(name + ".msg"), definition);
        return RosConfig.from(Map.of("AMENT_PREFIX_PATH", "/nowhere:" + prefix)).interfaces();
    }

    @Test
    void aUsersDefinitionIsReadWithItsDefaultsBoundsAndComments() throws IOException {
        MessageType type = with("All", """
                # a comment
                uint8 LIMIT = 3
                string<=8 name "a # b"  # not part of it
                int16[<=3] few [1, -2]
                float32[2] pair
                uint64 big 18446744073709551615
                std_msgs/Header header
                """).message("mine/All");
        Message message = type.create().with("header.frame_id", "café").with("pair", List.of("0.5", 2));
        assertThat(message.toString()).startsWith("{name: a # b, few: [1, -2], pair: [0.5, 2.0], big: -1,");
        assertThat(type.decode(message.encode())).isEqualTo(message);
        assertThatThrownBy(() -> message.with("few", List.of(1, 2, 3, 4))).hasMessageContaining("at most 3");
        assertThatThrownBy(() -> message.with("few", List.of(40000))).hasMessageContaining("not a valid int16");
        assertThatThrownBy(() -> message.with("name", "ninebytes")).hasMessageContaining("longer than 8");
        assertThatThrownBy(() -> message.with("header.frame", "x")).hasMessageContaining("it has stamp, frame_id");
    }

    @ParameterizedTest
    @CsvSource({
        "Bad self, contains itself",
        "int8 a 300, not a valid int8",
        "float64, a type and a name",
        "Gone g, unknown type"
    })
    void aBadDefinitionNamesItsFileAndLine(String line, String cause) throws IOException {
        Interfaces interfaces = with("Bad", "bool fine\n" + line);
        assertThatThrownBy(() -> interfaces.message("mine/Bad"))
                .hasMessageContaining("Bad.msg:2: ")
                .hasMessageContaining(cause);
    }

    @Test
    void damagedBytesAreReadOrRefusedButNeverCrash() {
        MessageType type = RosConfig.local(0).interfaces().message("sensor_msgs/BatteryState");
        byte[] whole = type.create()
                .with("cell_voltage", List.of(1, 2))
                .with("location", "base")
                .encode();
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> type.decode(cut)).isInstanceOf(IllegalArgumentException.class);
            byte[] changed = whole.clone();
            changed[length] = (byte) 0xff;
            assertThat(org.assertj.core.api.Assertions.catchThrowable(() -> type.decode(changed)))
                    .matches(thrown -> thrown == null || thrown instanceof IllegalArgumentException);
        }
    }

    @ParameterizedTest
    @CsvSource({"ROS_DOMAIN_ID, 233", "ROS_DOMAIN_ID, x", "ROS_DISTRO, foxy", "ROS_LOCALHOST_ONLY, yes"})
    void aBadVariableIsNamed(String name, String value) {
        assertThatThrownBy(() -> RosConfig.from(Map.of(name, value))).hasMessageContainingAll(name, value);
    }
}
