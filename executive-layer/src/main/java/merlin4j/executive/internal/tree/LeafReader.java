package merlin4j.executive.internal.tree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.executive.State;
import merlin4j.executive.internal.tree.NodeDefinition.Access;
import merlin4j.executive.spi.LeafKind;
import merlin4j.executive.spi.TreePort;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Yaml;

/** Reads one use of a leaf, against the ports that its kind and the tree's model declare. */
record LeafReader(String type, LeafKind kind, NodeAttributes node, TreeFiles files, Diagnostics diagnostics) {
    /** As Nav2 spells the port of its own {@code Wait}. */
    private static final Map<String, String> NAV2_SPELLINGS = Map.of("wait_duration", "duration");

    NodeDefinition read(String name) {
        List<TreePort> declared = switch (kind.origin()) {
            case STEP -> ofStep();
            case MISSION -> ofMission();
            case PROGRAM -> ofProgram();
        };
        State state = kind.make().apply(node.given);
        boolean calledCondition = node.element.tag().equals("Condition") || files.isCondition(type);
        LeafKind.Role role = calledCondition
                        && kind.role() == LeafKind.Role.ACTION
                        && kind.origin() != LeafKind.Origin.STEP
                        && state.ports().isEmpty()
                ? LeafKind.Role.GUARD
                : kind.role();
        return node.define(name, null, new NodeDefinition.Leaf(state, kind.origin(), role, declared), List.of());
    }

    private List<TreePort> ofStep() {
        node.match(kind.ports(), port -> NAV2_SPELLINGS.getOrDefault(port, Names.fold(port)), type, diagnostics);
        List<TreePort> outputs = new ArrayList<>();
        for (TreePort port : kind.ports()) {
            node.require(port);
            Yaml value = node.given.get(port.name());
            if (port.direction() == TreePort.Direction.OUT) {
                node.take(port);
                outputs.add(port);
            } else if (value != null) {
                node.put(port.name(), value.text());
                Entries.in(value.text()).forEach(key -> node.use(key, Access.NEEDS_HERE_OR_AT_TOP, value.position()));
            }
        }
        Optional.ofNullable(node.given.get("grammar")).ifPresent(files::permitted);
        Yaml pattern = node.given.get(LeafKind.PATTERN);
        if (pattern != null && outputs.isEmpty()) {
            for (String variable : TreeFiles.variablesOf(pattern.text())) {
                outputs.add(TreePort.output(LeafKind.OUTPUT + variable, false));
                node.put(LeafKind.OUTPUT + variable, variable);
                node.use(variable, Access.WRITES, pattern.position());
            }
        }
        return outputs;
    }

    private List<TreePort> model() {
        return files.modelOf(type).stream()
                .map(port -> new TreePort(Names.fold(port.name()), port.type(), port.direction(), port.preset(), false))
                .toList();
    }

    private List<TreePort> ofMission() {
        node.match(kind.ports(), Names::fold, type, diagnostics);
        List<TreePort> declared =
                kind.ports().stream().map(this::withModelsDefault).toList();
        for (TreePort port : declared) {
            Yaml value = node.given.get(port.name());
            Optional<String> entry = Optional.ofNullable(value).flatMap(written -> Entries.named(written.text()));
            node.take(new TreePort(port.name(), port.type(), port.direction(), port.preset(), false));
            if (port.needed() && port.preset().isEmpty() && value == null) {
                node.use(port.name(), Access.LACKS, node.element.place());
            } else if (port.needed() && port.preset().isEmpty() && value != null) {
                entry.ifPresent(key -> node.use(key, Access.NEEDS, value.position()));
            }
        }
        return declared;
    }

    private TreePort withModelsDefault(TreePort port) {
        Optional<String> preset = port.preset()
                .or(() -> model().stream()
                        .filter(modelled -> modelled.name().equals(port.name()))
                        .findFirst()
                        .flatMap(TreePort::preset));
        return new TreePort(port.name(), port.type(), port.direction(), preset, port.needed());
    }

    private List<TreePort> ofProgram() {
        Map<String, TreePort> declared = new LinkedHashMap<>();
        node.given.forEach((port, value) -> {
            declared.put(Names.fold(port), TreePort.optional(Names.fold(port), TreePort.Type.TEXT));
            Entries.named(value.text()).ifPresent(key -> node.use(key, Access.MAY_WRITE, value.position()));
        });
        model().forEach(port -> declared.put(port.name(), port));
        List<TreePort> ports = List.copyOf(declared.values());
        node.match(ports, Names::fold, type, diagnostics);
        ports.forEach(node::take);
        return ports;
    }
}
