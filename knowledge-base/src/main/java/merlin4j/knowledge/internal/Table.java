package merlin4j.knowledge.internal;

import io.vavr.collection.HashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import merlin4j.pddl.spi.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * The immutable rows of one predicate or function. For each argument they are grouped by the object that stands there,
 * so that a selective query and a cascade look only at the rows that they find, and a change copies paths in its own
 * groups alone, however many others there are. With fewer than two arguments, all rows are one group.
 * Only the first argument's groups hold values, so a new value for a row leaves the others as they are.
 * While a batch changes a signature, the table may hold rows of two lengths.
 */
record Table<V>(List<HashMap<String, HashMap<Table.Key, V>>> groups) {
    /** A row's objects, under a hash that spreads similar names. */
    record Key(List<String> objects, int hash) {
        Key(List<String> objects) {
            this(objects, Formulas.hash("", objects));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && hash == key.hash && objects.equals(key.objects);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    static <V> Table<V> empty() {
        return new Table<>(List.of(HashMap.empty()));
    }

    boolean isEmpty() {
        return groups.get(0).isEmpty();
    }

    private static String label(List<String> objects, int argument) {
        return objects.size() < 2 ? "" : objects.get(argument);
    }

    private HashMap<Key, V> group(List<String> objects, int argument) {
        return argument < groups.size()
                ? groups.get(argument).getOrElse(label(objects, argument), HashMap.empty())
                : HashMap.empty();
    }

    @Nullable
    V get(List<String> objects) {
        return group(objects, 0).get(new Key(objects)).getOrNull();
    }

    Table<V> with(List<String> objects, V value) {
        Key key = new Key(objects);
        return changing(objects, (group, argument) -> group.put(key, argument == 0 ? value : null));
    }

    Table<V> without(List<String> objects) {
        Key key = new Key(objects);
        return changing(objects, (group, argument) -> group.remove(key));
    }

    private Table<V> changing(List<String> objects, BiFunction<HashMap<Key, V>, Integer, HashMap<Key, V>> change) {
        List<HashMap<String, HashMap<Key, V>>> changed = new ArrayList<>(groups);
        while (changed.size() < objects.size()) {
            changed.add(HashMap.empty());
        }
        for (int i = 0; i < Math.max(1, objects.size()); i++) {
            HashMap<Key, V> old = group(objects, i);
            HashMap<Key, V> group = change.apply(old, i);
            String label = label(objects, i);
            changed.set(
                    i,
                    group.isEmpty()
                            ? changed.get(i).remove(label)
                            : changed.get(i).put(label, group));
            if (group.size() == old.size()) {
                break;
            }
        }
        return new Table<>(changed);
    }

    Stream<List<String>> rows() {
        return groups.get(0).valuesIterator().flatMap(HashMap::keysIterator).toJavaList().stream()
                .map(Key::objects);
    }

    /** The rows that fit a pattern of objects and variables; a variable that repeats stands for one object. */
    List<List<String>> matching(List<String> pattern) {
        if (pattern.stream().noneMatch(term -> term.startsWith("?"))) {
            return get(pattern) == null ? List.of() : List.of(pattern);
        }
        HashMap<Key, V> fewest = null;
        for (int i = 0; i < pattern.size(); i++) {
            if (!pattern.get(i).startsWith("?")) {
                HashMap<Key, V> group = group(pattern, i);
                fewest = fewest == null || group.size() < fewest.size() ? group : fewest;
            }
        }
        return (fewest == null
                        ? rows()
                        : fewest.keysIterator().toJavaList().stream().map(Key::objects))
                .filter(row -> row.size() == pattern.size() && fits(row, pattern))
                .toList();
    }

    private static boolean fits(List<String> objects, List<String> pattern) {
        for (int i = 0; i < pattern.size(); i++) {
            String term = pattern.get(i);
            if (!objects.get(i).equals(term.startsWith("?") ? objects.get(pattern.indexOf(term)) : term)) {
                return false;
            }
        }
        return true;
    }
}
