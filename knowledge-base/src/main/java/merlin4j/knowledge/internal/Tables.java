package merlin4j.knowledge.internal;

import io.vavr.collection.HashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.pddl.Signature;
import org.jspecify.annotations.Nullable;

/** The immutable rows of all predicates, or of all functions. */
record Tables<V>(HashMap<String, Table<V>> byName) {
    private static final Comparator<List<String>> ALPHABETICAL = (first, second) -> {
        int order = 0;
        for (int i = 0; order == 0 && i < first.size(); i++) {
            order = first.get(i).compareTo(second.get(i));
        }
        return order;
    };

    static <V> Tables<V> empty() {
        return new Tables<>(HashMap.empty());
    }

    @Nullable
    V get(String name, List<String> objects) {
        Table<V> table = byName.get(name).getOrNull();
        return table == null ? null : table.get(objects);
    }

    Tables<V> with(String name, List<String> objects, V value) {
        return new Tables<>(
                byName.put(name, byName.getOrElse(name, Table.empty()).with(objects, value)));
    }

    Tables<V> without(String name, List<String> objects) {
        Table<V> left = byName.get(name).get().without(objects);
        return new Tables<>(left.isEmpty() ? byName.remove(name) : byName.put(name, left));
    }

    /** In alphabetical order. */
    List<List<String>> matching(String name, List<String> pattern) {
        return byName.get(name).map(table -> table.matching(pattern)).getOrElse(List.of()).stream()
                .sorted(ALPHABETICAL)
                .toList();
    }

    <T> Stream<T> rows(BiFunction<String, List<String>, T> make) {
        return byName.toJavaList().stream().flatMap(table -> table._2().rows().map(row -> make.apply(table._1(), row)));
    }

    List<List<String>> all(Signature signature) {
        return matching(signature.name(), variables(signature));
    }

    /** The rows in which the object stands anywhere. */
    Set<List<String>> naming(Signature signature, String object) {
        Set<List<String>> rows = new LinkedHashSet<>();
        for (int i = 0; i < signature.parameters().size(); i++) {
            List<String> pattern = new ArrayList<>(variables(signature));
            pattern.set(i, object);
            rows.addAll(matching(signature.name(), pattern));
        }
        return rows;
    }

    private static List<String> variables(Signature signature) {
        return IntStream.range(0, signature.parameters().size())
                .mapToObj(i -> "?" + i)
                .toList();
    }
}
