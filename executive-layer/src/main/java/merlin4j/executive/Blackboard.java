package merlin4j.executive;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;

/** Values that states pass to each other. A robot has one. Thread-safe. */
public final class Blackboard {
    private final Map<String, Object> values = new ConcurrentHashMap<>();

    /** Replaces any value under the key's name, whatever its type. */
    public <T> void put(Key<T> key, T value) {
        values.put(key.name(), key.type().cast(value));
    }

    /** Throws an {@link IllegalStateException} if the value under this name is of another type. */
    public <T> Optional<T> find(Key<T> key) {
        Object value = values.get(key.name());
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
