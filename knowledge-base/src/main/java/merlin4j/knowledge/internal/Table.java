package merlin4j.knowledge.internal;

import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import merlin4j.pddl.internal.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * The immutable rows of one predicate or function, by their objects. With two or more arguments, each argument has an
 * index, so that a selective query and a cascade look only at the rows that they find.
 */
record Table<V>(HashMap<Table.Key, V> rows, List<HashMap<String, HashSet<Table.Key>>> indexes) {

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

    static <V> Table<V> empty(int arity) {
        return new Table<>(HashMap.empty(), Collections.nCopies(arity < 2 ? 0 : arity, HashMap.empty()));
    }

    @Nullable
    V get(List<String> objects) {
        return rows.get(new Key(objects)).getOrNull();
    }

    Table<V> with(List<String> objects, V value) {
        Key key = new Key(objects);
        HashMap<Key, V> changed = rows.put(key, value);
        return new Table<>(changed, changed.size() == rows.size() ? indexes : reindexed(key, true));
    }

    Table<V> without(List<String> objects) {
        Key key = new Key(objects);
        return new Table<>(rows.remove(key), reindexed(key, false));
    }

    private List<HashMap<String, HashSet<Key>>> reindexed(Key key, boolean present) {
        List<HashMap<String, HashSet<Key>>> changed = new ArrayList<>(indexes.size());
        for (int i = 0; i < indexes.size(); i++) {
            String object = key.objects().get(i);
            HashSet<Key> before = indexes.get(i).getOrElse(object, HashSet.empty());
            HashSet<Key> after = present ? before.add(key) : before.remove(key);
            changed.add(
                    after.isEmpty()
                            ? indexes.get(i).remove(object)
                            : indexes.get(i).put(object, after));
        }
        return changed;
    }

    /** The rows that fit a pattern of objects and variables; a variable that repeats stands for one object. */
    List<List<String>> matching(List<String> pattern) {
        if (pattern.stream().noneMatch(term -> term.startsWith("?"))) {
            return get(pattern) == null ? List.of() : List.of(pattern);
        }
        HashSet<Key> fewest = null;
        for (int i = 0; i < indexes.size(); i++) {
            if (!pattern.get(i).startsWith("?")) {
                HashSet<Key> keys = indexes.get(i).getOrElse(pattern.get(i), HashSet.empty());
                fewest = fewest == null || keys.size() < fewest.size() ? keys : fewest;
            }
        }
        List<List<String>> found = new ArrayList<>();
        for (Key key : fewest == null ? rows.keysIterator() : fewest) {
            if (fits(key.objects(), pattern)) {
                found.add(key.objects());
            }
        }
        return found;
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
