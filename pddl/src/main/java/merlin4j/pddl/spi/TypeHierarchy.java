package merlin4j.pddl.spi;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import merlin4j.pddl.TypedName;

/** Which types descend from which. */
public final class TypeHierarchy {
    /** Knows no type and objects to none, for reading text that is checked later or was checked before. */
    public static final TypeHierarchy OPEN = new TypeHierarchy(List.of());

    private final Map<String, Set<String>> ancestors = new HashMap<>();

    public TypeHierarchy(Collection<TypedName> types) {
        Map<String, List<String>> parents = new HashMap<>(Map.of(TypedName.OBJECT, List.of()));
        types.forEach(type -> parents.put(type.name(), type.types()));
        for (String type : parents.keySet()) {
            Set<String> found = new HashSet<>(List.of(TypedName.OBJECT));
            Deque<String> open = new ArrayDeque<>(List.of(type));
            while (!open.isEmpty()) {
                String next = open.pop();
                if (found.add(next)) {
                    open.addAll(parents.getOrDefault(next, List.of()));
                }
            }
            ancestors.put(type, found);
        }
    }

    public boolean isOpen() {
        return equals(OPEN);
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(ancestors.keySet());
    }

    /** Whether a thing that belongs to each of {@code actual} belongs to one of {@code wanted}. */
    public boolean fits(List<String> actual, List<String> wanted) {
        for (String type : actual) {
            Set<String> above = ancestors.getOrDefault(type, Set.of());
            for (String parent : wanted) {
                if (above.contains(parent)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether some type descends from one of {@code first} and from one of {@code second}. */
    public boolean overlap(List<String> first, List<String> second) {
        return ancestors.keySet().stream().anyMatch(type -> fits(List.of(type), first) && fits(List.of(type), second));
    }

    /** Whether the type is its own ancestor. */
    public boolean isCyclic(TypedName type) {
        return fits(type.types(), List.of(type.name()));
    }
}
