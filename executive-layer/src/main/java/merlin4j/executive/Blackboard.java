package merlin4j.executive;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import merlin4j.input.spi.Names;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;

/** Values that states pass to each other. A robot has one. Thread-safe. */
public final class Blackboard {
    private final Map<String, Object> values;
    private final Map<String, String> aliases;

    /** An empty one. */
    public Blackboard() {
        this(new ConcurrentHashMap<>(), Map.of());
    }

    private Blackboard(Map<String, Object> values, Map<String, String> aliases) {
        this.values = values;
        this.aliases = aliases;
    }

    /** A view of the same values, in which each name of the map stands for the name that it maps to. */
    public Blackboard aliasing(Map<String, String> names) {
        Map<String, String> all = new HashMap<>(aliases);
        names.forEach((alias, name) -> all.put(Names.fold(alias), Names.fold(name)));
        return new Blackboard(values, all);
    }

    private String nameOf(Key<?> key) {
        return aliases.getOrDefault(key.name(), key.name());
    }

    /** Takes away any value under the key's name. */
    public void remove(Key<?> key) {
        values.remove(nameOf(key));
    }

    /** Replaces any value under the key's name, whatever its type. */
    public <T> void put(Key<T> key, T value) {
        values.put(nameOf(key), key.type().cast(value));
    }

    /** Throws an {@link IllegalStateException} if the value under this name is of another type. */
    public <T> Optional<T> find(Key<T> key) {
        Object value = values.get(nameOf(key));
        if (value != null && !key.type().isInstance(value)) {
            throw new IllegalStateException("'" + key.name() + "' holds a value of type "
                    + value.getClass().getSimpleName() + ", not " + key.type().getSimpleName());
        }
        return Optional.ofNullable(key.type().cast(value));
    }

    /** Aborts the calling state if there is no value. */
    public <T> T get(Key<T> key) {
        return find(key)
                .orElseThrow(() -> new AbortException(Cause.CONDITION_UNMET, "'" + key.name() + "' has no value yet"));
    }

    /** The values that are text, by name. These are the ones that a durable store keeps. */
    public Map<String, String> texts() {
        Map<String, String> texts = new TreeMap<>();
        values.forEach((name, value) -> {
            if (value instanceof String text) {
                texts.put(name, text);
            }
        });
        return texts;
    }
}
