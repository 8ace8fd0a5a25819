package merlin4j.mission.internal.yaml;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import merlin4j.executive.spi.Template;
import merlin4j.executive.spi.TreePort;
import merlin4j.input.spi.Yaml;

/** Reads the {@code ports} of one leaf. What is not declared about a port is told from the leaf's body. */
final class PortReader {
    private static final List<String> TYPES = List.of("text", "number", "integer", "flag", "duration");
    private static final Map<String, TreePort.Direction> DIRECTIONS =
            Map.of("in", TreePort.Direction.IN, "out", TreePort.Direction.OUT, "inout", TreePort.Direction.IN_OUT);

    private final Yaml leaf;
    private final Set<String> stored;
    private final Set<String> read = new HashSet<>();

    /** {@code stored} are the names that the body sets. */
    PortReader(Yaml leaf, Set<String> stored) {
        this.leaf = leaf;
        this.stored = stored;
        noteValues(leaf);
    }

    private void noteValues(Yaml part) {
        if (part.isMap()) {
            part.fields().forEach(field -> noteValues(field.value()));
        } else if (part.isList()) {
            part.list().forEach(this::noteValues);
        } else {
            Template text = new Template(part.text());
            // A hyphen may end the name or belong to it.
            List.of(true, false).forEach(whole -> text.uses(name -> whole).forEach(use -> read.add(use.name())));
        }
    }

    List<TreePort> ports() {
        Optional<Yaml> declared = leaf.isMap() ? leaf.find("ports") : Optional.empty();
        if (declared.isEmpty()) {
            return List.of();
        }
        return declared.get().isMap()
                ? declared.get().fields().stream()
                        .map(field -> port(field.key().name(), field.value()))
                        .toList()
                : leaf.items("ports").stream()
                        .map(name -> port(name.name(), Optional.empty(), Optional.empty(), Optional.empty()))
                        .toList();
    }

    private TreePort port(String name, Yaml details) {
        if (!details.isMap()) {
            return port(name, Optional.of(details).filter(type -> !type.isEmpty()), Optional.empty(), Optional.empty());
        }
        details.allow(StepKeys.PORT);
        return port(name, details.find("type"), details.find("direction"), details.find("default"));
    }

    private TreePort port(String name, Optional<Yaml> typeName, Optional<Yaml> way, Optional<Yaml> preset) {
        TreePort.Type type = typeName.map(word ->
                        TreePort.Type.valueOf(word.among("type of port", TYPES).toUpperCase(Locale.ROOT)))
                .orElse(TreePort.Type.TEXT);
        TreePort.Direction direction = way.map(word -> word.among("direction", new TreeSet<>(DIRECTIONS.keySet())))
                .map(DIRECTIONS::get)
                .orElse(stored.contains(name) ? TreePort.Direction.IN_OUT : TreePort.Direction.IN);
        preset.filter(value -> direction != TreePort.Direction.OUT
                        && !value.text().startsWith("{")
                        && !type.fits(value.text()))
                .ifPresent(value -> {
                    throw value.error("expected " + type.described() + ", found '" + value.text() + "'");
                });
        return new TreePort(
                name,
                type,
                direction,
                preset.map(Yaml::text),
                direction == TreePort.Direction.IN && read.contains(name));
    }
}
