package merlin4j.executive.internal.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import merlin4j.executive.internal.tree.NodeDefinition.Access;
import merlin4j.executive.internal.tree.NodeDefinition.Use;
import merlin4j.executive.internal.tree.script.Script;
import merlin4j.executive.internal.tree.xml.XmlElement;
import merlin4j.executive.spi.Landmark;
import merlin4j.executive.spi.TreePort;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Yaml;
import org.jspecify.annotations.Nullable;

/** The attributes of one node while it is read: its ports and scripts, and the entries that they use. */
final class NodeAttributes {
    static final Set<String> SHARING = Set.of(NodeDefinition.AUTOREMAP, "__autoremap", "__shared_blackboard");
    private static final Set<String> FOR_TOOLS = Set.of("name", "_description", "_uid", "_fullpath", "_fullPath");
    private static final List<String> HOOKS =
            Arrays.stream(Hook.values()).map(hook -> hook.attribute).toList();

    /** The ports that the element gives, by the names that it gives them. */
    final Map<String, Yaml> given = new LinkedHashMap<>();

    final XmlElement element;
    private final Consumer<Yaml> patterns;
    private final Map<String, String> ports = new LinkedHashMap<>();
    private final Map<String, Script> scripts = new LinkedHashMap<>();
    private final List<Use> uses = new ArrayList<>();

    /** {@code patterns} checks what a script asks of the knowledge. */
    NodeAttributes(XmlElement element, Consumer<Yaml> patterns) {
        this.element = element;
        this.patterns = patterns;
        element.attributes().forEach((attribute, value) -> {
            if (HOOKS.contains(attribute)) {
                script(attribute, value);
            } else if (!FOR_TOOLS.contains(attribute)) {
                String text = Entries.spelledOut(attribute, value.text());
                given.put(attribute, text.equals(value.text()) ? value : Yaml.scalar(text, value.position(), 0));
            }
        });
    }

    private void script(String attribute, Yaml code) {
        Script script = Script.parse(code.excerpt());
        scripts.put(attribute, script);
        for (Script.Mention mention : script.mentions()) {
            Access reading = TreeBlackboard.isConstant(mention.key()) ? Access.NEEDS_HERE_OR_AT_TOP : Access.NEEDS;
            use(mention.key(), mention.creates() ? Access.WRITES : reading, mention.place());
        }
        for (Script.Question question : script.questions()) {
            patterns.accept(Yaml.scalar(
                    ScriptScope.patternOf(question),
                    question.place(),
                    question.pddl().length()));
            Entries.in(question.pddl()).forEach(key -> use(key, Access.NEEDS_HERE_OR_AT_TOP, question.place()));
        }
    }

    void use(String key, Access access, Position place) {
        uses.add(new Use(key, access, place));
    }

    void put(String port, String text) {
        ports.put(port, text);
    }

    /** Gives each port the name that {@code declared} has for it. BehaviorTree.CPP ignores one that starts with {@code _}. */
    void match(List<TreePort> declared, UnaryOperator<String> spelling, String type, Diagnostics diagnostics) {
        List<String> known = declared.stream().map(TreePort::name).toList();
        Map<String, Yaml> written = new LinkedHashMap<>(given);
        given.clear();
        written.forEach((port, value) -> {
            if (known.contains(spelling.apply(port))) {
                given.put(spelling.apply(port), value);
            } else if (port.startsWith("_")) {
                diagnostics.warn(
                        value.position(), "the attribute '" + port + "' is ignored", Names.suggest(port, HOOKS));
            } else {
                throw value.position().unknown("port of " + type, port, known);
            }
        });
    }

    /** Takes the port's value, or else its default, and notes which entry it leads to. */
    void take(TreePort port) {
        Optional<Yaml> written = Optional.ofNullable(given.get(port.name()))
                .or(() -> port.preset()
                        .map(preset -> Yaml.scalar(Entries.spelledOut(port.name(), preset), element.place(), 0)));
        if (written.isEmpty()) {
            return;
        }
        Yaml value = written.get();
        put(port.name(), value.text());
        Optional<String> entry =
                port.type() == TreePort.Type.KEY ? Optional.of(Entries.key(value.text())) : Entries.named(value.text());
        Entries.writtenThrough(port, value.text()).ifPresent(key -> use(key, Access.WRITES, value.position()));
        if (port.type() == TreePort.Type.SCRIPT) {
            script(port.name(), value);
        } else if (port.direction() != TreePort.Direction.OUT) {
            boolean needed = port.needed() && port.type() != TreePort.Type.KEY;
            entry.ifPresent(key -> use(key, needed ? Access.NEEDS : Access.READS, value.position()));
            if (Entries.named(value.text()).isEmpty()) {
                expect(port.type(), value.text(), value);
            }
        }
    }

    static void expect(TreePort.Type type, String text, Yaml place) {
        if (!type.fits(text)) {
            throw place.error("expected " + type.described() + ", found '" + text + "'");
        }
    }

    /** Refuses a node that lacks a port which it needs and which has no default. */
    void require(TreePort port) {
        if (port.needed() && port.preset().isEmpty() && !given.containsKey(port.name())) {
            throw element.place().error("<" + element.tag() + "> needs '" + port.name() + "'");
        }
    }

    NodeDefinition define(
            String name, @Nullable NodeKind kind, NodeDefinition.@Nullable Leaf leaf, List<NodeDefinition> children) {
        return new NodeDefinition(
                new Landmark("tree node", name, element.place()),
                kind,
                leaf,
                Map.copyOf(ports),
                Map.copyOf(scripts),
                List.copyOf(uses),
                children);
    }
}
