package merlin4j.knowledge.internal.mongo;

import com.mongodb.ConnectionString;
import com.mongodb.ErrorCategory;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoConfigurationException;
import com.mongodb.MongoException;
import com.mongodb.MongoWriteException;
import com.mongodb.WriteConcern;
import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import dev.morphia.Datastore;
import dev.morphia.Morphia;
import dev.morphia.config.ManualMorphiaConfig;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.internal.LocalStore;
import merlin4j.knowledge.internal.Replica;
import merlin4j.knowledge.internal.Stored;
import merlin4j.knowledge.internal.TableSnapshot;
import merlin4j.knowledge.spi.Daemons;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.StoreClock;
import merlin4j.knowledge.spi.Stores;
import org.bson.Document;
import org.jspecify.annotations.Nullable;

/**
 * The {@code mongodb://} family, which needs neither transactions nor change streams. A batch happens when its journal
 * document is inserted under the next revision, which only one writer can do. Its author then carries it into KANT's
 * collections. Until the author says that it has, whoever opens the database lays the journal over what they hold.
 */
public final class MongoStore extends LocalStore {
    private static final int FORMAT = 1;
    private static final int MAX_BATCH_CHARACTERS = 5 << 20;
    private static final long POLL_MILLIS = 250;
    private static final long LEASE_MILLIS = 10_000;
    private static final int POLLS_PER_RENEWAL = 8;

    private final String shown;
    private final MongoClient client;
    private final MongoCollection<Documents.JournalDocument> journal;
    /** One document says what the database is; the others, until when each open store is taken to be alive. */
    private final MongoCollection<Document> stores;

    private final EntryCollections entries;
    private final String self = UUID.randomUUID().toString();
    private final Deque<Documents.JournalDocument> unfinished = new ArrayDeque<>();
    private final ScheduledExecutorService poller =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("merlin-mongo"));
    private final String identity;
    private long polls;

    private MongoStore(MongoClient client, String database, String shown) {
        super(StoreClock.SYSTEM);
        this.client = client;
        this.shown = shown;
        Datastore datastore = Morphia.createDatastore(
                client, new ManualMorphiaConfig().database(database).storeEmpties(true));
        // Less than a majority would let a replica set's failover take an acknowledged commit back.
        journal = datastore
                .getCollection(Documents.JournalDocument.class)
                .withWriteConcern(WriteConcern.MAJORITY.withJournal(true));
        stores = client.getDatabase(database).getCollection("merlin_store");
        entries = new EntryCollections(datastore);
        stores.updateOne(
                Filters.eq("store"),
                Updates.combine(Updates.setOnInsert("format", FORMAT), Updates.setOnInsert("identity", self)),
                new UpdateOptions().upsert(true));
        Document about = Objects.requireNonNull(stores.find(Filters.eq("store")).first());
        if (about.getInteger("format") > FORMAT) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID,
                    shown + " is of format " + about.getInteger("format") + ", from a newer merlin4j");
        }
        identity = about.getString("identity");
        load();
        opened();
        renew();
        poller.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS)
                .isDone();
    }

    public static KnowledgeBase open(String uri) {
        String shown = Stores.withoutPassword(uri);
        ConnectionString connection;
        try {
            connection = new ConnectionString(uri);
        } catch (IllegalArgumentException | MongoException e) {
            if (e instanceof MongoConfigurationException && e.getCause() != null) {
                throw new KnowledgeException(
                        KnowledgeException.Kind.UNAVAILABLE, shown + " cannot be used: its name cannot be looked up");
            }
            // The driver's message may quote the password.
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID,
                    shown
                            + " is not a valid MongoDB address; special characters in a password must be percent-encoded");
        }
        MongoClient client = MongoClients.create(MongoClientSettings.builder()
                .applyToClusterSettings(cluster -> cluster.serverSelectionTimeout(3, TimeUnit.SECONDS))
                .applyToSocketSettings(
                        socket -> socket.connectTimeout(3, TimeUnit.SECONDS).readTimeout(20, TimeUnit.SECONDS))
                .applyConnectionString(connection)
                .build());
        try {
            return new MongoStore(client, Objects.requireNonNullElse(connection.getDatabase(), "kant"), shown);
        } catch (RuntimeException e) {
            client.close();
            throw e instanceof MongoException failure ? unreachable(shown, failure, "") : e;
        }
    }

    private static KnowledgeException unreachable(String shown, MongoException cause, String consequence) {
        String why = cause instanceof com.mongodb.MongoTimeoutException
                ? "no server answers there"
                : cause instanceof com.mongodb.MongoSecurityException
                        ? "it refused the user name or password"
                        : String.valueOf(cause.getMessage());
        return new KnowledgeException(
                KnowledgeException.Kind.UNAVAILABLE, shown + " cannot be used: " + why + consequence);
    }

    /** Which commits to lay over the collections is decided before they are read, since others may be writing. */
    private synchronized void load() {
        Documents.JournalDocument newest = first(journal.find().sort(Sorts.descending("_id")));
        Documents.JournalDocument open = oldestUnapplied();
        long revision = newest == null ? 0 : newest.revision;
        long settled = open == null ? revision : Math.min(revision, open.revision - 1);
        Map<String, Stored> all = entries.read();
        for (Documents.JournalDocument later : journalAfter(settled, 0)) {
            revision = later.revision;
            for (Change change : commitOf(later).changes()) {
                all.compute(
                        EntryText.key(change.entry()),
                        (key, old) -> change.saves() ? new Stored(change.entry(), later.origin.provenance()) : null);
            }
            if (!later.applied) {
                unfinished.add(later);
            }
        }
        replica.reset(Stored.snapshot(revision, List.copyOf(all.values())));
        finish();
    }

    private Documents.@Nullable JournalDocument oldestUnapplied() {
        return first(journal.find(Filters.eq("applied", false)).sort(Sorts.ascending("_id")));
    }

    private Documents.@Nullable JournalDocument first(FindIterable<Documents.JournalDocument> found) {
        return EntryCollections.decoding(journal, () -> Optional.ofNullable(found.first()))
                .orElse(null);
    }

    private List<Documents.JournalDocument> journalAfter(long revision, int limit) {
        return EntryCollections.decoding(
                journal,
                () -> journal.find(Filters.gt("_id", revision))
                        .sort(Sorts.ascending("_id"))
                        .limit(limit)
                        .into(new ArrayList<>()));
    }

    private Commit commitOf(Documents.JournalDocument document) {
        return EntryCollections.decoding(journal, document::commit);
    }

    /** Returns whether others had committed anything. */
    private synchronized boolean catchUp() {
        List<Documents.JournalDocument> later = journalAfter(replica.current().revision(), 0);
        if (!later.isEmpty() && later.get(0).revision != replica.current().revision() + 1) {
            load();
            return true;
        }
        for (Documents.JournalDocument document : later) {
            if (document.revision > replica.current().revision()) {
                replica.follow(commitOf(document));
            }
            if (document.author.equals(self) && !document.applied) {
                unfinished.add(document);
            }
        }
        return !later.isEmpty();
    }

    @Override
    protected synchronized Commit commit(Function<TableSnapshot, Batch> maker) {
        try {
            while (true) {
                catchUp();
                Replica.Step step = Replica.prepare(replica.current(), maker.apply(replica.current()), clock.now());
                if (step.changesNothing() || append(step)) {
                    return step.commit();
                }
            }
        } catch (MongoException e) {
            throw unreachable(shown, e, "; the batch is stored whole or not at all");
        }
    }

    /** False if another writer took the revision first. */
    private boolean append(Replica.Step step) {
        Documents.JournalDocument document = new Documents.JournalDocument();
        document.revision = step.commit().revision();
        document.changes = EntryText.lines(step.commit().changes()).lines().toList();
        document.origin = Documents.Origin.of(step.commit().provenance());
        document.author = self;
        document.held = step.commit().held();
        if (document.changes.stream().mapToLong(line -> line.length() + 8L).sum() > MAX_BATCH_CHARACTERS) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID, "a batch for MongoDB holds at most 5 MiB of PDDL; split it");
        }
        try {
            journal.insertOne(document);
        } catch (MongoWriteException e) {
            if (e.getError().getCategory() != ErrorCategory.DUPLICATE_KEY) {
                throw e;
            }
            return false;
        }
        unfinished.add(document);
        replica.publish(step);
        try {
            finish();
        } catch (MongoException cut) {
            // The commit stands; the poller or the next to open the database finishes it.
        }
        return true;
    }

    /** A slow writer may overwrite what a newer commit wrote, so it writes again until nothing newer has come. */
    private synchronized void finish() {
        for (Documents.JournalDocument document = unfinished.peek(); document != null; document = unfinished.peek()) {
            Commit commit = commitOf(document);
            TableSnapshot written;
            do {
                written = replica.current();
                entries.write(commit, written, document.held ? document.author : null);
            } while (catchUp() && differ(commit, written, replica.current()));
            // An author that lives may still be writing, and only it can tell when it has done.
            if (document.author.equals(self) || !isAlive(document.author)) {
                journal.updateOne(Filters.eq(document.revision), Updates.set("applied", true));
            }
            unfinished.remove(document);
        }
    }

    private static boolean differ(Commit commit, TableSnapshot first, TableSnapshot second) {
        return commit.changes().stream()
                .map(Change::entry)
                .anyMatch(entry -> !first.current(entry).equals(second.current(entry))
                        || !first.provenance(entry).equals(second.provenance(entry)));
    }

    private boolean isAlive(String store) {
        return stores.countDocuments(Filters.and(Filters.eq(store), Filters.gt("until", System.currentTimeMillis())))
                > 0;
    }

    private void poll() {
        try {
            catchUp();
            finish();
            if (++polls % POLLS_PER_RENEWAL == 0) {
                renew();
            }
        } catch (RuntimeException unusable) {
            // Letting it out would end all polling. The next tries again, and a commit meanwhile reports the fault.
        }
    }

    /** Says that this store lives, and tidies up after those that do not. */
    private synchronized void renew() {
        long now = System.currentTimeMillis();
        stores.updateOne(Filters.eq(self), Updates.set("until", now + LEASE_MILLIS), new UpdateOptions().upsert(true));
        entries.held().forEach((holder, actions) -> {
            if (!isAlive(holder)) {
                commit(Batch.of(actions.stream().map(Change::delete).toList()).from("author gone"));
            }
        });
        stores.deleteMany(Filters.lt("until", now));
        Documents.JournalDocument open = oldestUnapplied();
        if (open != null && !isAlive(open.author)) {
            unfinished.add(open);
        }
        journal.deleteMany(Filters.lt(
                "_id",
                Math.min(
                        open == null ? Long.MAX_VALUE : open.revision,
                        replica.current().revision() - Replica.RETAINED)));
    }

    @Override
    public String identity() {
        return identity;
    }

    @Override
    public List<Commit> history(long afterRevision, int limit) {
        try {
            return replica.remembers(afterRevision)
                    ? super.history(afterRevision, limit)
                    : journalAfter(afterRevision, limit).stream()
                            .map(this::commitOf)
                            .toList();
        } catch (MongoException e) {
            throw unreachable(shown, e, "");
        }
    }

    @Override
    public void close() {
        super.close();
        poller.shutdown();
        synchronized (this) {
            try (client) {
                stores.deleteOne(Filters.eq(self));
            } catch (MongoException | IllegalStateException unreachable) {
                // The lease runs out by itself.
            }
        }
    }
}
