package merlin4j.knowledge.internal.mongo;

import com.mongodb.MongoException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.DeleteOneModel;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.ReplaceOneModel;
import com.mongodb.client.model.ReplaceOptions;
import com.mongodb.client.model.WriteModel;
import dev.morphia.Datastore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.internal.Stored;
import merlin4j.knowledge.internal.TableSnapshot;
import merlin4j.knowledge.spi.EntryText;
import org.jspecify.annotations.Nullable;

/** The collections that hold entries. Writing an entry's state is idempotent, so it can be done again after a crash. */
final class EntryCollections {
    private final Datastore datastore;
    private final KantLayout layout = new KantLayout();
    /** By key: the ids under which KANT wrote a proposition, perhaps several times. */
    private final Map<String, List<Object>> kantIds = new HashMap<>();

    /** By key, for declarations: their place in the order of saving, which a redefinition keeps. */
    private final Map<String, Long> positions = new HashMap<>();

    EntryCollections(Datastore datastore) {
        this.datastore = datastore;
    }

    /** By key, in the order of saving. */
    Map<String, Stored> read() {
        kantIds.clear();
        positions.clear();
        List<Documents.EntryDocument> documents = new ArrayList<>();
        Map<Class<?>, MongoCollection<Documents.EntryDocument>> collections = new HashMap<>();
        for (Class<? extends Documents.EntryDocument> kind : KantLayout.COLLECTIONS) {
            MongoCollection<Documents.EntryDocument> collection = collection(kind);
            collections.put(kind, collection);
            documents.addAll(decoding(collection, () -> collection.find().into(new ArrayList<>())));
        }
        documents.sort(Comparator.comparingLong(document -> document.position));
        Map<String, Stored> entries = new LinkedHashMap<>();
        for (Documents.EntryDocument document : documents) {
            layout.noteSpelling(document);
            Entry entry = decoding(
                    Objects.requireNonNull(collections.get(document.getClass())), () -> KantLayout.entry(document));
            entries.put(
                    EntryText.key(entry),
                    new Stored(entry, document.origin == null ? Provenance.UNKNOWN : document.origin.provenance()));
            if (!(document instanceof Documents.PropositionDocument)) {
                positions.put(EntryText.key(entry), document.position);
            } else if (document.origin == null) {
                kantIds.computeIfAbsent(EntryText.key(entry), unseen -> new ArrayList<>())
                        .add(document.id());
            }
        }
        return entries;
    }

    /** Others write here too, and Morphia has no one exception for a field of the wrong type. */
    static <T> T decoding(MongoCollection<?> collection, Supplier<T> work) {
        try {
            return work.get();
        } catch (MongoException unreachable) {
            throw unreachable;
        } catch (RuntimeException e) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID,
                    "a document in " + collection.getNamespace() + " cannot be read: " + e.getMessage());
        }
    }

    /** Makes the documents of the commit's entries say what {@code known} says of them. */
    void write(Commit commit, TableSnapshot known, @Nullable String holder) {
        Map<Class<? extends Documents.EntryDocument>, List<WriteModel<Documents.EntryDocument>>> writes =
                new LinkedHashMap<>();
        KantLayout.COLLECTIONS.forEach(kind -> writes.put(kind, new ArrayList<>()));
        BiConsumer<Class<?>, WriteModel<Documents.EntryDocument>> add =
                (kind, write) -> Objects.requireNonNull(writes.get(kind)).add(write);
        long position = commit.revision() << 24;
        for (Change change : commit.changes()) {
            String key = EntryText.key(change.entry());
            Optional<Entry> now = known.current(change.entry());
            Documents.EntryDocument document = now.map(layout::document).orElse(null);
            kantIds.getOrDefault(key, List.of())
                    .forEach(id ->
                            add.accept(Documents.PropositionDocument.class, new DeleteOneModel<>(Filters.eq(id))));
            layout.places(change.entry()).stream()
                    .filter(place -> document == null || place.getClass() != document.getClass())
                    .filter(place -> !(change.entry() instanceof FactEntry && place instanceof Documents.TextDocument))
                    .forEach(place -> add.accept(place.getClass(), new DeleteOneModel<>(Filters.eq(place.id()))));
            if (document == null) {
                positions.remove(key);
                continue;
            }
            if (!(document instanceof Documents.PropositionDocument)) {
                positions.putIfAbsent(key, position);
            }
            document.position = positions.getOrDefault(key, position++);
            document.origin =
                    Documents.Origin.of(known.provenance(change.entry()).orElse(commit.provenance()));
            document.holder = change.entry() instanceof ActionEntry ? holder : null;
            add.accept(
                    document.getClass(),
                    new ReplaceOneModel<>(Filters.eq(document.id()), document, new ReplaceOptions().upsert(true)));
        }
        writes.forEach((kind, models) -> {
            if (!models.isEmpty()) {
                collection(kind).bulkWrite(models);
            }
        });
    }

    /** Removes the documents of the entries that the commit saved. */
    void erase(Commit commit) {
        List<Change> saved = commit.changes().stream().filter(Change::saves).toList();
        write(new Commit(commit.revision(), commit.provenance(), false, saved), Stored.snapshot(0, List.of()), null);
    }

    /** The actions that last only while a store is open, by that store's id. */
    Map<String, List<Entry>> held() {
        Map<String, List<Entry>> held = new HashMap<>();
        for (Class<? extends Documents.EntryDocument> kind :
                List.of(Documents.ActionDocument.class, Documents.TextDocument.class)) {
            collection(kind)
                    .find(Filters.exists("holder"))
                    .forEach(document -> held.computeIfAbsent(document.holder, unseen -> new ArrayList<>())
                            .add(KantLayout.entry(document)));
        }
        return held;
    }

    @SuppressWarnings("unchecked")
    private MongoCollection<Documents.EntryDocument> collection(Class<? extends Documents.EntryDocument> kind) {
        return (MongoCollection<Documents.EntryDocument>) datastore.getCollection(kind);
    }
}
