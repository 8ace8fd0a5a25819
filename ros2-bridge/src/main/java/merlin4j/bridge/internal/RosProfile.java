package merlin4j.bridge.internal;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.FLAG;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.mapOf;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.ros2.Message;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;

/**
 * A robot's names on the graph, and how long to wait for them. A port without a name is local.
 *
 * @param voice the fields of the speech goal's {@code config}
 */
public record RosProfile(
        String node,
        String frame,
        Duration patience,
        Duration stopWithin,
        Optional<String> navigate,
        String pose,
        String map,
        String scan,
        String velocity,
        String person,
        Optional<String> speak,
        Optional<String> listen,
        Optional<String> battery,
        Map<String, String> voice,
        boolean simTime,
        Map<String, String> remappings,
        BaseSettings base) {
    static final String USUAL_NODE = "merlin4j";

    public static final Section KEYS = Section.named("ros")
            .keys(TEXT, "node", "namespace", "frame")
            .keys(DURATION, "wait", "stop_within")
            .keys(TEXT, "navigate", "pose", "map", "scan", "velocity", "person", "speak", "listen", "battery")
            .key("voice", mapOf(TEXT))
            .key("remap", mapOf(TEXT), "Names on the graph, each with the one to use in its place.")
            .key("use_sim_time", FLAG)
            .and(BaseSettings.KEYS);
    public static final String NAVIGATE_TYPE = "nav2_msgs/NavigateToPose";
    public static final String POSE_TYPE = "geometry_msgs/PoseWithCovarianceStamped";
    public static final String MAP_TYPE = "nav_msgs/OccupancyGrid";
    public static final String SPEAK_TYPE = "text_to_speech_msgs/TTS";
    public static final String LISTEN_TYPE = "speech_to_text_msgs/ListenOnce";
    public static final String BATTERY_TYPE = "sensor_msgs/BatteryState";
    public static final String ODOMETRY_TYPE = "nav_msgs/Odometry";
    public static final String TF_TYPE = "tf2_msgs/TFMessage";
    public static final String STATE_TYPE = "lifecycle_msgs/GetState";
    public static final String CLOCK_TYPE = "rosgraph_msgs/Clock";
    public static final String CLOCK = "/clock";

    private static final Duration USUAL_WAIT = Duration.ofSeconds(10);

    static RosProfile read(RosKeys keys, LaserMount laser) {
        keys.read("namespace", RosKeys::namespace);
        return new RosProfile(
                keys.fullName("node", USUAL_NODE),
                keys.read("frame", Yaml::text).orElse("map"),
                keys.read("wait", Yaml::duration).orElse(USUAL_WAIT),
                keys.read("stop_within", Yaml::duration).orElse(USUAL_WAIT),
                keys.port("navigate", "navigate_to_pose"),
                keys.name("pose", "amcl_pose"),
                keys.name("map", "map"),
                keys.name("scan", "scan"),
                keys.name("velocity", "cmd_vel"),
                keys.name("person", "person_pose"),
                keys.port("speak", "text_to_speech/tts"),
                keys.port("listen", "speech_to_text/listen_once"),
                keys.port("battery", "battery_state"),
                keys.read("voice", RosProfile::voice).orElse(Map.of()),
                keys.read("use_sim_time", Yaml::flag).orElse(false),
                keys.checkRemappings(),
                BaseSettings.read(keys, laser));
    }

    private static Map<String, String> voice(Yaml section) {
        Message config = RosConfig.local(0)
                .interfaces()
                .message("text_to_speech_msgs/Config")
                .create();
        Map<String, String> voice = new LinkedHashMap<>();
        for (Yaml.Field field : section.allow(
                        Section.EMPTY.keys(TEXT, config.type().fieldNames().toArray(String[]::new)))
                .fields()) {
            RosYaml.at(
                    field.value(),
                    () -> config.with(field.key().name(), field.value().text()));
            voice.put(field.key().name(), field.value().text());
        }
        return voice;
    }

    /** The full form of a name that a file gives. */
    public String name(Yaml value) {
        String full = RosYaml.at(value, () -> RosNode.resolve(namespace(), value.text()));
        return remappings.getOrDefault(full, full);
    }

    /** The node of this name, with the remappings for the names that no key gives. One that a key has led to stays as it is. */
    public RosNode nodeOn(RosContext context, String name) {
        Map<String, String> rest = new HashMap<>(remappings);
        rest.keySet().removeAll(remappings.values());
        RosNode made = context.node(name);
        made.remap(rest);
        return made;
    }

    public String namespace() {
        return node.substring(0, Math.max(1, node.lastIndexOf('/')));
    }

    /** A name of Nav2's, in the namespace of its navigation action. */
    public String besideNavigation(String name) {
        String action = navigate.orElseThrow();
        return action.substring(0, action.lastIndexOf('/') + 1) + name;
    }

    /** One of MERLIN2's names, in this robot's namespace. */
    public String merlin2(String name) {
        return RosNode.resolve(namespace(), "merlin2/" + name.replace('-', '_'));
    }
}
