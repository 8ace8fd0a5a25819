package merlin4j.bridge.internal;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import merlin4j.input.spi.Yaml;
import merlin4j.ros2.Qos;

/** What the readers of ROS 2 settings share. */
public final class RosYaml {
    private RosYaml() {}

    /** Gives a refusal of the client library the place of the value that caused it. */
    public static <T> T at(Yaml value, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw value.error(String.valueOf(e.getMessage()));
        }
    }

    static Qos qos(Yaml section, Qos usual) {
        Map<String, Qos> known = Map.of(
                "reliable", Qos.RELIABLE, "best_effort", Qos.BEST_EFFORT, "transient_local", Qos.TRANSIENT_LOCAL);
        return section.find("qos")
                .map(name -> Optional.ofNullable(known.get(name.name()))
                        .orElseThrow(() -> name.position().unknown("QoS", name.name(), known.keySet())))
                .orElse(usual);
    }
}
