package merlin4j.app.ros;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import merlin4j.app.UsageException;
import merlin4j.app.scenario.Scenario;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.CallStep;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosYaml;
import merlin4j.bridge.internal.TopicBinding;
import merlin4j.input.internal.Diagnostics;
import merlin4j.input.internal.Names;
import merlin4j.input.internal.Yaml;
import merlin4j.mission.internal.yaml.MissionFile;
import merlin4j.mission.internal.yaml.Surroundings;
import merlin4j.pddl.Action;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.speech.internal.grammar.Grammar;

/** What a mission file and its robot profile say about ROS 2. Reading it loads no native code. */
public final class RosSettings {
    private final List<Yaml> sections;
    private final RosProfile profile;
    private final Map<String, String> performers = new LinkedHashMap<>();
    private final Set<CallStep.Target> targets = new LinkedHashSet<>();
    private final List<TopicBinding> topics = new ArrayList<>();
    private Optional<Path> grammar = Optional.empty();
    /** Steps are read before there is a graph to join, and find it here when they run. */
    private volatile Optional<RosLink> link = Optional.empty();

    private RosSettings(List<Yaml> sections, Diagnostics diagnostics) {
        this.sections = sections;
        this.profile = RosProfile.read(sections, diagnostics);
    }

    /** For a scenario without a mission file. */
    public static RosSettings defaults() {
        return new RosSettings(List.of(), new Diagnostics(warning -> {}));
    }

    /** Reads the {@code ros} key of the mission file and of a robot's profile; the mission file's settings win. */
    public static RosSettings read(Yaml root, Optional<Yaml> profile, Diagnostics diagnostics) {
        Optional<Yaml> robot = profile.filter(
                        given -> given.isMap() || (!given.isList() && !Names.isName(given.text())))
                .flatMap(given -> diagnostics.attempt(() -> given.isMap() ? given : Yaml.read(given.file())))
                .filter(Yaml::isMap);
        String[] keys = Stream.concat(RosProfile.KEYS.stream(), Stream.of("actions", "topics", "grammar"))
                .toArray(String[]::new);
        List<Yaml> sections = Stream.concat(Stream.of(root), robot.stream())
                .flatMap(file -> diagnostics.attempt(() -> file.find("ros")).flatMap(found -> found).stream())
                .filter(section -> diagnostics.attempt(section::fields).isPresent())
                .toList();
        sections.forEach(section -> diagnostics.check(() -> section.allow(keys)));
        RosSettings settings = new RosSettings(sections, diagnostics);
        for (Yaml.Field action : settings.actions(diagnostics)) {
            diagnostics.check(() -> settings.performers.putIfAbsent(
                    action.key().name(),
                    action.value().equals(action.key())
                            ? RosYaml.at(
                                    action.key(),
                                    () -> settings.profile.merlin2(action.key().name()))
                            : settings.profile.name(action.value())));
        }
        settings.grammar = settings.all("grammar")
                .findFirst()
                .flatMap(file -> diagnostics.attempt(() -> {
                    Grammar.read(file.file());
                    return file.file();
                }));
        return settings;
    }

    private Stream<Yaml> all(String key) {
        return sections.stream().flatMap(section -> section.find(key).stream());
    }

    /** Each action and its server; in a plain list, the action stands for both. */
    private List<Yaml.Field> actions(Diagnostics diagnostics) {
        return all("actions")
                .flatMap(given -> given.isMap()
                        ? diagnostics.attempt(given::fields).orElse(List.of()).stream()
                        : given.oneOrMore().stream().map(name -> new Yaml.Field(name, name)))
                .toList();
    }

    /** The steps that ROS 2 adds. */
    public Map<String, Surroundings.Verb> verbs() {
        return Map.of("call", new CallStep(profile, () -> config().interfaces(), () -> link, targets::add));
    }

    /** The actions that outside nodes perform. */
    public Set<String> performed() {
        return Set.copyOf(performers.keySet());
    }

    /** Checks these settings against the rest of the file. */
    public void check(MissionFile file, Diagnostics diagnostics) {
        List<String> known = file.domain().actions().stream().map(Action::name).toList();
        for (Yaml.Field action : actions(diagnostics)) {
            diagnostics.check(() -> {
                String name = action.key().name();
                if (!known.contains(name)) {
                    throw action.key().position().unknown("action", name, known);
                } else if (file.bodies().containsKey(name)) {
                    throw action.key().error("'" + name + "' has a body, so no node can perform it");
                }
            });
        }
        topics.addAll(diagnostics.each(
                all("topics").flatMap(given -> given.oneOrMore().stream()).toList(),
                item -> TopicBinding.read(item, profile, config().interfaces(), file.vocabulary())));
    }

    static RosConfig config() {
        try {
            return RosConfig.from(System.getenv());
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    RosLink connect(RosContext context) {
        RosLink made = new RosLink(context.node(profile.node()), profile.patience(), profile.stopWithin());
        link = Optional.of(made);
        return made;
    }

    RosProfile profile() {
        return profile;
    }

    Map<String, String> performers() {
        return performers;
    }

    Set<CallStep.Target> targets() {
        return targets;
    }

    List<TopicBinding> topics() {
        return topics;
    }

    /** The grammar by which to listen for other nodes: the one named, else the mission's first. */
    Optional<Path> grammar(Scenario scenario) {
        return grammar.or(() -> scenario.grammars().keySet().stream().sorted().findFirst());
    }
}
