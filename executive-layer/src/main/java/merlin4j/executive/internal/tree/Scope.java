package merlin4j.executive.internal.tree;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import merlin4j.input.spi.Names;
import org.jspecify.annotations.Nullable;

/**
 * Where the keys of one tree or subtree lead. It holds no values, so it serves the check at load as well as a run.
 *
 * @param number the index of the node that calls the subtree; -1 for the top
 * @param distinct the spellings that are entries of their own; any other key is the same in any letter case, as a mission's are
 */
record Scope(int number, @Nullable Scope outer, Map<String, String> remapping, boolean shares, Set<String> distinct) {
    /** The scope that holds an entry, and its key there. */
    record Home(Scope scope, String key) {
        String id() {
            return scope.number + " " + key;
        }

        /** The text that the call of the subtree gives it. */
        Optional<String> given() {
            return Optional.ofNullable(scope.remapping.get(key));
        }
    }

    static Scope top(Set<String> distinct) {
        return new Scope(-1, null, Map.of(), false, Set.copyOf(distinct));
    }

    Scope inside(NodeDefinition call, int index) {
        Map<String, String> ports = new HashMap<>();
        call.ports().forEach((port, text) -> ports.put(spelled(port), text));
        boolean sharing = ports.remove(NodeDefinition.AUTOREMAP) != null;
        return new Scope(index, this, Map.copyOf(ports), sharing, distinct);
    }

    boolean isTop() {
        return outer == null;
    }

    private String spelled(String key) {
        return distinct.contains(key) ? key : Names.fold(key);
    }

    Home homeOf(String key) {
        boolean global = key.startsWith("@");
        if (outer == null) {
            return new Home(this, spelled(key.replaceFirst("^@+", "")));
        }
        String mapped = remapping.get(spelled(key));
        Optional<String> above = mapped != null
                ? Entries.named(mapped)
                : Optional.of(key).filter(same -> global || (shares && !key.startsWith("_")));
        return above.isPresent() ? outer.homeOf(above.get()) : new Home(this, spelled(key));
    }
}
