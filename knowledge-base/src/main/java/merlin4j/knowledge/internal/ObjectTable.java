package merlin4j.knowledge.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import merlin4j.pddl.TypedName;
import org.jspecify.annotations.Nullable;

/** An immutable map of objects by name that shares its structure with earlier versions and remembers their order. */
final class ObjectTable extends java.util.AbstractMap<String, TypedName> {
    static final ObjectTable EMPTY = new ObjectTable(io.vavr.collection.HashMap.empty(), 0);

    private record Slot(TypedName object, long order) {}

    private final io.vavr.collection.HashMap<String, Slot> slots;
    private final long added;

    private ObjectTable(io.vavr.collection.HashMap<String, Slot> slots, long added) {
        this.slots = slots;
        this.added = added;
    }

    ObjectTable with(TypedName object) {
        long order = slots.get(object.name()).map(Slot::order).getOrElse(added);
        return new ObjectTable(slots.put(object.name(), new Slot(object, order)), added + 1);
    }

    ObjectTable without(String name) {
        return new ObjectTable(slots.remove(name), added);
    }

    List<TypedName> inOrder() {
        return slots.valuesIterator().toJavaList().stream()
                .sorted(Comparator.comparingLong(Slot::order))
                .map(Slot::object)
                .toList();
    }

    @Override
    public @Nullable TypedName get(@Nullable Object name) {
        Slot slot = name instanceof String key ? slots.get(key).getOrNull() : null;
        return slot == null ? null : slot.object();
    }

    @Override
    public boolean containsKey(@Nullable Object name) {
        return get(name) != null;
    }

    @Override
    public Set<Map.Entry<String, TypedName>> entrySet() {
        return slots.mapValues(Slot::object).toJavaMap().entrySet();
    }
}
