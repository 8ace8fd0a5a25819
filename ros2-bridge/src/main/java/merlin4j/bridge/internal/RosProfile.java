package merlin4j.bridge.internal;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.mapOf;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.ros2.Message;
import merlin4j.ros2.RosConfig;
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
        Map<String, String> voice) {

    public static final Section KEYS = Section.named("ros")
            .keys(TEXT, "node", "namespace", "frame")
            .keys(DURATION, "wait", "stop_within")
            .keys(TEXT, "navigate", "pose", "map", "scan", "velocity", "person", "speak", "listen", "battery")
            .key("voice", mapOf(TEXT));
    public static final String NAVIGATE_TYPE = "nav2_msgs/NavigateToPose";
    public static final String POSE_TYPE = "geometry_msgs/PoseWithCovarianceStamped";
    public static final String MAP_TYPE = "nav_msgs/OccupancyGrid";
    public static final String SPEAK_TYPE = "text_to_speech_msgs/TTS";
    public static final String LISTEN_TYPE = "speech_to_text_msgs/ListenOnce";
    public static final String BATTERY_TYPE = "sensor_msgs/BatteryState";
    private static final Duration USUAL_WAIT = Duration.ofSeconds(10);

    /** Each key comes from the first section that has it. */
    public static RosProfile read(List<Yaml> sections, Diagnostics diagnostics) {
        Keys keys = new Keys(sections, diagnostics);
        String namespace = keys.read("namespace", value -> value.text().equals("/") ? "/" : name("/", value))
                .orElse("/");
        BiFunction<String, String, String> named = (key, usual) ->
                keys.read(key, value -> name(namespace, value)).orElse(RosNode.resolve(namespace, usual));
        BiFunction<String, String, Optional<String>> port = (key, usual) ->
                keys.read(key, Yaml::text).filter("local"::equals).isPresent()
                        ? Optional.empty()
                        : Optional.of(named.apply(key, usual));
        return new RosProfile(
                named.apply("node", "merlin4j"),
                keys.read("frame", Yaml::text).orElse("map"),
                keys.read("wait", Yaml::duration).orElse(USUAL_WAIT),
                keys.read("stop_within", Yaml::duration).orElse(USUAL_WAIT),
                port.apply("navigate", "navigate_to_pose"),
                named.apply("pose", "amcl_pose"),
                named.apply("map", "map"),
                named.apply("scan", "scan"),
                named.apply("velocity", "cmd_vel"),
                named.apply("person", "person_pose"),
                port.apply("speak", "text_to_speech/tts"),
                port.apply("listen", "speech_to_text/listen_once"),
                port.apply("battery", "battery_state"),
                keys.read("voice", RosProfile::voice).orElse(Map.of()));
    }

    private record Keys(List<Yaml> sections, Diagnostics diagnostics) {
        <T> Optional<T> read(String key, Function<Yaml, T> reader) {
            return sections.stream()
                    .flatMap(section -> section.find(key).stream())
                    .findFirst()
                    .flatMap(value -> diagnostics.attempt(() -> reader.apply(value)));
        }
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

    private static String name(String namespace, Yaml value) {
        return RosYaml.at(value, () -> RosNode.resolve(namespace, value.text()));
    }

    /** The full form of a name that a file gives. */
    public String name(Yaml value) {
        return name(namespace(), value);
    }

    public String namespace() {
        return node.substring(0, Math.max(1, node.lastIndexOf('/')));
    }

    /** One of MERLIN2's names, in this robot's namespace. */
    public String merlin2(String name) {
        return RosNode.resolve(namespace(), "merlin2/" + name.replace('-', '_'));
    }
}
