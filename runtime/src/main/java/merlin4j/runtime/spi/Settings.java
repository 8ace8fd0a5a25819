package merlin4j.runtime.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Values that are found by their class, so that each extension can keep its own without the others naming them. */
public record Settings(List<Object> values) {
    public static final Settings NONE = new Settings(List.of());

    public Settings {
        values = List.copyOf(values);
    }

    public Settings with(Object value) {
        return new Settings(Stream.concat(values.stream(), Stream.of(value)).toList());
    }

    public Settings without(Set<Class<?>> types) {
        return new Settings(values.stream()
                .filter(value -> !types.contains(value.getClass()))
                .toList());
    }

    public <T> Optional<T> first(Class<T> type) {
        return all(type).stream().findFirst();
    }

    /** In the order in which they were added. */
    public <T> List<T> all(Class<T> type) {
        return values.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
