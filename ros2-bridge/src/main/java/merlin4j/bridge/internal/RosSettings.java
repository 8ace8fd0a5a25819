package merlin4j.bridge.internal;

import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;
import static merlin4j.input.spi.Shape.mapOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.standin.StandInScript;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.UsageException;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.pddl.Action;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Settings;
import merlin4j.speech.spi.Grammar;

/**
 * What a mission file and its robot's profile say about ROS 2. Reading it loads no native code.
 *
 * @param sections the values of the key {@code ros}; the first to have a key wins
 * @param performers for each action that an outside node performs, the name of its server
 */
public record RosSettings(
        List<Yaml> sections, RosProfile profile, Map<String, String> performers, Optional<Path> grammar) {
    public static final Section KEYS = RosProfile.KEYS
            .key("grammar", TEXT)
            .key("actions", anyOf(oneOrMore(TEXT), mapOf(TEXT)))
            .key("topics", oneOrMore(TopicBinding.KEYS))
            .key("stop", anyOf(TEXT, StopButton.KEYS))
            .key("sim", StandInScript.KEYS);

    /** A scenario without a mission file has the defaults. */
    public static RosSettings of(Settings settings) {
        return settings.first(RosSettings.class)
                .orElseGet(() -> read(List.of(), LaserMount.CENTRED, new Diagnostics(warning -> {})));
    }

    /** Reads the {@code ros} key of the mission file and of a robot's profile; the mission file's settings win. */
    public static RosSettings read(Yaml root, Optional<Yaml> profile, Diagnostics diagnostics) {
        Optional<Yaml> robot = profile.filter(
                        given -> given.isMap() || (!given.isList() && !Names.isName(given.text())))
                .flatMap(given -> diagnostics.attempt(() -> given.isMap() ? given : Yaml.read(given.file())))
                .filter(Yaml::isMap);
        return read(
                Stream.concat(Stream.of(root), robot.stream())
                        .flatMap(file -> diagnostics.attempt(() -> file.find("ros")).flatMap(found -> found).stream())
                        .filter(section -> diagnostics.attempt(section::fields).isPresent())
                        .toList(),
                robot.or(() -> profile)
                        .flatMap(given -> diagnostics.attempt(() -> BaseSettings.laser(given)))
                        .orElse(LaserMount.CENTRED),
                diagnostics);
    }

    private static RosSettings read(List<Yaml> sections, LaserMount laser, Diagnostics diagnostics) {
        sections.forEach(section -> diagnostics.check(() -> section.allow(KEYS)));
        RosProfile profile = RosProfile.read(new RosKeys(sections, diagnostics), laser);
        Map<String, String> performers = new LinkedHashMap<>();
        for (Yaml.Field action : actions(sections, diagnostics)) {
            diagnostics.check(() -> performers.putIfAbsent(
                    action.key().name(),
                    action.value().equals(action.key())
                            ? RosYaml.at(
                                    action.key(),
                                    () -> profile.merlin2(action.key().name()))
                            : profile.name(action.value())));
        }
        Optional<Path> grammar = all(sections, "grammar")
                .findFirst()
                .flatMap(file -> diagnostics.attempt(() -> {
                    Grammar.read(file.file());
                    return file.file();
                }));
        return new RosSettings(sections, profile, Collections.unmodifiableMap(performers), grammar);
    }

    private static Stream<Yaml> all(List<Yaml> sections, String key) {
        return sections.stream().flatMap(section -> section.find(key).stream());
    }

    /** Each action and its server; in a plain list, the action stands for both. */
    private static List<Yaml.Field> actions(List<Yaml> sections, Diagnostics diagnostics) {
        return all(sections, "actions")
                .flatMap(given -> given.isMap()
                        ? diagnostics.attempt(given::fields).orElse(List.of()).stream()
                        : given.oneOrMore().stream().map(name -> new Yaml.Field(name, name)))
                .toList();
    }

    /** Checks that each action that a node performs is in the domain, and has no body. */
    public void checkActions(MissionDefinition definition, Diagnostics diagnostics) {
        List<String> known =
                definition.domain().actions().stream().map(Action::name).toList();
        for (Yaml.Field action : actions(sections, diagnostics)) {
            diagnostics.check(() -> {
                String name = action.key().among("action", known);
                if (definition.bodies().containsKey(name)) {
                    throw action.key().error("'" + name + "' has a body, so no node can perform it");
                }
            });
        }
    }

    public List<FollowedTopic> readTopics(MissionDefinition definition, Diagnostics diagnostics) {
        return diagnostics.each(
                all(sections, "topics")
                        .flatMap(given -> given.oneOrMore().stream())
                        .toList(),
                item -> FollowedTopic.read(item, profile, interfaces(), definition.vocabulary()));
    }

    public Optional<StopButton> readButton(Diagnostics diagnostics) {
        return new RosKeys(sections, diagnostics).read("stop", value -> StopButton.read(value, profile, interfaces()));
    }

    /** The definitions that the environment finds. Nothing that it says of the graph can keep a file from being read. */
    public static Interfaces interfaces() {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.keySet().retainAll(Set.of("ROS_DISTRO", "AMENT_PREFIX_PATH"));
        return RosConfig.from(environment).interfaces();
    }

    /** Joins the graph that the environment names, and warns of what it asks for in vain. */
    public static RosContext join(Consumer<String> warnings) {
        RosConfig config = config();
        String distro = System.getenv().getOrDefault("ROS_DISTRO", "").strip();
        if (!distro.isEmpty() && !distro.equalsIgnoreCase(config.distro().name())) {
            warnings.accept("warning: ROS_DISTRO '" + distro + "' is not known, and is treated as " + config.distro()
                    + ", the newest that is");
        }
        if (isZenoh()) {
            warnings.accept(
                    "warning: RMW_IMPLEMENTATION names Zenoh, which is not supported; only nodes on DDS will be found");
        }
        return new RosContext(config, warnings);
    }

    public static boolean isZenoh() {
        return System.getenv().getOrDefault("RMW_IMPLEMENTATION", "").contains("zenoh");
    }

    /** What the environment says of the graph. */
    public static RosConfig config() {
        try {
            return RosConfig.from(System.getenv());
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    public RosLink link(RosContext context) {
        return new RosLink(profile.nodeOn(context, profile.node()), profile.patience(), profile.stopWithin());
    }

    /** The grammar by which to listen for other nodes: the one named, else the mission's first. */
    public Optional<Path> grammarFor(Scenario scenario) {
        return grammar.or(() -> scenario.grammars().keySet().stream().sorted().findFirst());
    }
}
