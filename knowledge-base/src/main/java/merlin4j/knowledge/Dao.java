package merlin4j.knowledge;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.internal.TableSnapshot;

/** One kind of entry, as KANT offers it. Each write is one atomic batch; deleting takes along what refers to the entry. */
public final class Dao<T> {
    private final KnowledgeBase store;
    private final Function<TableSnapshot, Stream<T>> all;
    private final Function<T, String> naming;
    private final Function<T, Entry> wrap;

    Dao(
            KnowledgeBase store,
            Function<TableSnapshot, Stream<T>> all,
            Function<T, String> naming,
            Function<T, Entry> wrap) {
        this.store = store;
        this.all = all;
        this.naming = naming;
        this.wrap = wrap;
    }

    /** The first of {@link #getAll(String)}. */
    public Optional<T> get(String name) {
        return getAll(name).stream().findFirst();
    }

    /** All of this kind, at one revision. */
    public List<T> getAll() {
        return all.apply(TableSnapshot.of(store)).toList();
    }

    /** Those with this name; facts and goals go by the name of their predicate. */
    public List<T> getAll(String name) {
        String folded = Names.fold(name);
        return all.apply(TableSnapshot.of(store))
                .filter(item -> naming.apply(item).equals(folded))
                .toList();
    }

    /** Saving twice is the same as saving once. */
    public void save(T item) {
        store.commit(Batch.of(Change.save(wrap.apply(item))));
    }

    /** Returns whether it was there. */
    public boolean delete(T item) {
        return !store.commit(Batch.of(Change.delete(wrap.apply(item))))
                .changes()
                .isEmpty();
    }

    /** Deletes, in one batch, all that {@link #getAll()} gives. */
    public void deleteAll() {
        store.commit(Batch.of(getAll().stream().map(wrap).map(Change::delete).toList()));
    }
}
