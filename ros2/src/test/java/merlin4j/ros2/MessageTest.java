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
    @CsvSource({"ROS_DOMAIN_ID, 233", "ROS_DOMAIN_ID, x", "ROS_LOCALHOST_ONLY, yes"})
    void aBadVariableIsNamed(String name, String value) {
        assertThatThrownBy(() -> RosConfig.from(Map.of(name, value))).hasMessageContainingAll(name, value);
    }

    @Test
    void anUnknownDistributionCountsAsTheNewest() {
        assertThat(RosConfig.from(Map.of("ROS_DISTRO", "Kilted")).distro()).isEqualTo(RosDistro.KILTED);
        assertThat(RosConfig.from(Map.of("ROS_DISTRO", "rolling")).distro()).isEqualTo(RosDistro.LYRICAL);
    }

    @Test
    void staticPeersAreReadUnlessAllTrafficIsToStayOnThisMachine() {
        assertThat(RosConfig.from(Map.of("ROS_STATIC_PEERS", "robot; 10.0.0.2;"))
                        .staticPeers())
                .containsExactly("robot", "10.0.0.2");
        assertThat(RosConfig.from(Map.of("ROS_STATIC_PEERS", "robot", "ROS_LOCALHOST_ONLY", "1"))
                        .staticPeers())
                .isEmpty();
        assertThat(RosConfig.from(Map.of("ROS_STATIC_PEERS", "robot", "ROS_AUTOMATIC_DISCOVERY_RANGE", "OFF"))
                        .staticPeers())
                .isEmpty();
    }

    /** The hashes are those that Jazzy's generator gives. */
    @ParameterizedTest
    @CsvSource({
        "std_msgs/String, df668c740482bbd48fb39d76a70dfd4bd59db1288021743503259e948f6b1a18",
        "std_msgs/Empty, 20b625256f32d5dbc0d04fee44f43c41e51c70d3502f84b4a08e7a9c26a96312",
        "visualization_msgs/MarkerArray, 86cb8800b6fb05b5eff1abd7a56f62a5641d3ae9a1c29e78e67e704f1d067dcf",
        "rmw_dds_common/ParticipantEntitiesInfo, 91a0593bacdcc50ea9bdcf849a938b128412cc1ea821245c663bcd26f83c295e"
    })
    void aTypeHasTheHashThatRosGivesIt(String type, String hash) {
        assertThat(TypeHash.of(new Interfaces(RosDistro.LYRICAL, List.of()).message(type)))
                .isEqualTo("RIHS01_" + hash);
    }

    @Test
    void aBoundedSequenceCountsInTheHash() {
        assertThat(TypeHash.of(new Interfaces(RosDistro.JAZZY, List.of())
                        .service("rcl_interfaces/DescribeParameters")
                        .response()))
                .isEqualTo("RIHS01_ad6747319613c6131589e062e095b469a46cc764f7d0f12a001a49e6cd893995");
    }
}
