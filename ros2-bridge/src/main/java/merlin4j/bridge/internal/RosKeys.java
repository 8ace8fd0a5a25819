package merlin4j.bridge.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Yaml;
import merlin4j.ros2.RosNode;

/** The sections {@code ros} of a mission file and of its robot's profile. Each key comes from the first that has it. */
public record RosKeys(List<Yaml> sections, Diagnostics diagnostics) {
    public <T> Optional<T> read(String key, Function<Yaml, T> reader) {
        return sections.stream()
                .flatMap(section -> section.find(key).stream())
                .findFirst()
                .flatMap(value -> diagnostics.attempt(() -> reader.apply(value)));
    }

    /** The full name that the key gives, or else the usual one, after any remapping. */
    String name(String key, String usual) {
        String full = fullName(key, usual);
        return remappings().getOrDefault(full, full);
    }

    String fullName(String key, String usual) {
        return read(key, value -> RosYaml.at(value, () -> RosNode.resolve(namespace(), value.text())))
                .orElse(RosNode.resolve(namespace(), usual));
    }

    private String namespace() {
        return sections.stream()
                .flatMap(section -> section.find("namespace").stream())
                .findFirst()
                .flatMap(value -> new Diagnostics(warning -> {}).attempt(() -> namespace(value)))
                .orElse("/");
    }

    /** Between full names. What is wrong with one is told only by {@link #checkRemappings}. */
    Map<String, String> remappings() {
        return new RosKeys(sections, new Diagnostics(warning -> {})).checkRemappings();
    }

    Map<String, String> checkRemappings() {
        Map<String, String> names = new HashMap<>();
        for (Yaml section : sections) {
            diagnostics.check(() -> section.find("remap")
                    .map(Yaml::fields)
                    .orElse(List.of())
                    .forEach(rule -> names.putIfAbsent(resolved(rule.key()), resolved(rule.value()))));
        }
        return Map.copyOf(names);
    }

    private String resolved(Yaml name) {
        return RosYaml.at(
                name,
                () -> name.text().startsWith("~/")
                        ? RosNode.resolve(
                                fullName("node", RosProfile.USUAL_NODE),
                                name.text().substring(2))
                        : RosNode.resolve(namespace(), name.text()));
    }

    static String namespace(Yaml value) {
        return value.text().equals("/") ? "/" : RosYaml.at(value, () -> RosNode.resolve("/", value.text()));
    }

    /** Empty for {@code local}. */
    Optional<String> port(String key, String usual) {
        return read(key, Yaml::text).filter("local"::equals).isPresent()
                ? Optional.empty()
                : Optional.of(name(key, usual));
    }
}
