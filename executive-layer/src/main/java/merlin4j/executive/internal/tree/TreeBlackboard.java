package merlin4j.executive.internal.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import merlin4j.executive.Key;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.Query;
import merlin4j.executive.spi.Template;
import merlin4j.input.spi.Names;
import org.jspecify.annotations.Nullable;

/** The blackboard of one subtree. The top one is the robot's own, under the parameters of the action. */
public final class TreeBlackboard {
    /** {@code {key}}, or {@code {@key}} for the top blackboard. */
    public static final Pattern REFERENCE = Pattern.compile("(?<!\\$)\\{(@?)([\\p{L}_][\\p{L}\\p{N}_-]*)}");

    private final BodyContext scope;
    private final @Nullable TreeBlackboard outer;
    private final Map<String, String> remapping;
    private final Map<String, String> own = new HashMap<>();

    TreeBlackboard(BodyContext scope, @Nullable TreeBlackboard outer, Map<String, String> remapping) {
        this.scope = scope;
        this.outer = outer;
        this.remapping = remapping;
    }

    /** The name in a port that says where to write, with or without braces. */
    static String key(String port) {
        return Names.fold(port.strip().replaceAll("^\\{|}$", ""));
    }

    /** Where the key leads in the blackboard above; empty if it is this one's own. */
    private Optional<String> above(String key) {
        String mapped = remapping.get(key);
        if (mapped != null) {
            return Optional.of(mapped)
                    .filter(text -> REFERENCE.matcher(text).matches())
                    .map(TreeBlackboard::key);
        }
        return Optional.of(key)
                .filter(same -> same.startsWith("@")
                        || (remapping.containsKey(NodeDefinition.AUTOREMAP) && !same.startsWith("_")));
    }

    Optional<String> get(String key) {
        if (outer == null) {
            String name = key.replaceFirst("^@", "");
            return Optional.ofNullable(own.get(name))
                    .or(() -> Optional.ofNullable(scope.arguments().get(name)))
                    .or(() -> scope.blackboard()
                            .find(new Key<>(name, Object.class))
                            .map(Object::toString));
        }
        return above(key).isPresent()
                ? above(key).flatMap(outer::get)
                : Optional.ofNullable(own.getOrDefault(key, remapping.get(key)));
    }

    void set(String key, String value) {
        if (outer == null && !scope.arguments().containsKey(key)) {
            scope.blackboard().put(new Key<>(key.replaceFirst("^@", ""), String.class), value);
        } else if (outer != null && above(key).isPresent()) {
            outer.set(above(key).get(), value);
        } else {
            own.put(key, value);
        }
    }

    /** A port's value: the entry that it names, or else its own text. */
    Optional<String> resolve(String port) {
        return REFERENCE.matcher(port.strip()).matches() ? get(key(port)) : Optional.of(port);
    }

    /** What a leaf with these ports can read as {@code $name}: the action's parameters, the entries named, its ports. */
    Map<String, String> arguments(Map<String, String> ports) {
        Map<String, String> arguments = new HashMap<>(scope.arguments());
        ports.forEach((port, text) -> resolve(text).ifPresent(value -> arguments.put(port, value)));
        for (String text : ports.values()) {
            new Template(text)
                    .uses(name -> get(name).isPresent())
                    .forEach(use -> get(use.name()).ifPresent(value -> arguments.put(use.name(), value)));
            REFERENCE
                    .matcher(text)
                    .results()
                    .forEach(found -> get(key(found.group()))
                            .ifPresent(value -> arguments.put(Names.fold(found.group(2)), value)));
        }
        return arguments;
    }

    /** The entries that no blackboard above holds. Changing the map changes them. */
    Map<String, String> own() {
        return own;
    }

    static List<String> variablesOf(String pattern) {
        return Query.variablesIn(pattern).stream()
                .map(variable -> variable.name().substring(1))
                .toList();
    }
}
