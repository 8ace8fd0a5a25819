package merlin4j.knowledge.internal.mongo;

import com.mongodb.MongoClientSettings;
import com.mongodb.MongoException;
import com.mongodb.ReadConcern;
import com.mongodb.ReadPreference;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.morphia.Datastore;
import dev.morphia.Morphia;
import dev.morphia.config.ManualMorphiaConfig;
import java.util.ArrayDeque;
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
import merlin4j.knowledge.internal.Losses;
import merlin4j.knowledge.internal.Replica;
import merlin4j.knowledge.internal.Stored;
import merlin4j.knowledge.internal.TableSnapshot;
import merlin4j.knowledge.internal.mongo.Journal.Mark;
import merlin4j.knowledge.spi.Daemons;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.StoreClock;

/**
 * The {@code mongodb://} family, which needs neither transactions nor change streams. A batch happens when its journal
 * document is inserted under the next revision, which only one writer can do. Its author then carries it into KANT's
 * collections. Until the author says that it has, whoever opens the database lays the journal over what they hold.
 *
 * <p>A journal that has lost the last commit that we saw was rolled back or dropped. The store names that and goes on
 * from what is there; putting things back is left to a robot's mirror, so that an onlooker never overwrites anything.
 */
public final class MongoStore extends LocalStore {
    private static final int MAX_BATCH_CHARACTERS = 5 << 20;
    private static final long POLL_MILLIS = 250;
    private static final int POLLS_PER_RENEWAL = 8;

    private final Failures failures;
    private final MongoClient client;
    private final Journal journal;
    private final Leases leases;
    private final EntryCollections entries;
    private final String self = UUID.randomUUID().toString();
    private final Deque<Documents.JournalDocument> unfinished = new ArrayDeque<>();
    private final ScheduledExecutorService poller =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("merlin-mongo"));
    private volatile String identity;
    /** The last commit that we read from the journal, and the replica's last, which may be ours and one later. */
    private Mark anchor = Mark.NONE;

    private Mark tip = Mark.NONE;
    /** Whether the database has gone backwards and could not be read since. */
    private boolean unreadable;

    private long polls;

    private MongoStore(MongoClient client, String database, Failures failures) {
        super(StoreClock.SYSTEM);
        this.client = client;
        this.failures = failures;
        Datastore datastore = Morphia.createDatastore(
                client, new ManualMorphiaConfig().database(database).storeEmpties(true));
        journal = new Journal(datastore);
        leases = new Leases(client.getDatabase(database));
        entries = new EntryCollections(datastore);
        identity = leases.establish(failures.shown());
        replica.reset(read());
        finish();
        opened();
        renew();
        poller.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS)
                .isDone();
    }

    public static KnowledgeBase open(String uri) {
        Failures failures = new Failures(uri);
        MongoClient client;
        try {
            client = MongoClients.create(MongoClientSettings.builder()
                    .applyToClusterSettings(cluster -> cluster.serverSelectionTimeout(3, TimeUnit.SECONDS))
                    .applyToSocketSettings(
                            socket -> socket.connectTimeout(3, TimeUnit.SECONDS).readTimeout(20, TimeUnit.SECONDS))
                    .readConcern(ReadConcern.MAJORITY)
                    .applyConnectionString(failures.connection())
                    // A secondary that lags would look like a rollback.
                    .readPreference(ReadPreference.primary())
                    .applyToServerSettings(server -> server.addServerListener(failures))
                    .build());
        } catch (RuntimeException e) {
            throw failures.invalid();
        }
        try {
            return new MongoStore(
                    client, Objects.requireNonNullElse(failures.connection().getDatabase(), "kant"), failures);
        } catch (RuntimeException e) {
            client.close();
            throw e instanceof MongoException failure ? failures.of(failure, "") : e;
        }
    }

    /** Which commits to lay over the collections is decided before they are read, since others may be writing. */
    private synchronized TableSnapshot read() {
        Mark newest = journal.newest();
        long settled = Math.min(
                newest.revision(),
                journal.oldestUnapplied().map(open -> open.revision - 1).orElse(Long.MAX_VALUE));
        Map<String, Stored> all = entries.read();
        List<Documents.JournalDocument> overlay = journal.after(settled, 0);
        for (Documents.JournalDocument later : overlay) {
            newest = Mark.of(later);
            for (Change change : journal.commitOf(later).changes()) {
                all.compute(
                        EntryText.key(change.entry()),
                        (key, old) -> change.saves() ? new Stored(change.entry(), later.origin.provenance()) : null);
            }
        }
        TableSnapshot found;
        try {
            found = Stored.snapshot(newest.revision(), List.copyOf(all.values()));
        } catch (KnowledgeException misfit) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID, failures.shown() + " is damaged: " + misfit.reason());
        }
        unfinished.clear();
        overlay.stream().filter(later -> !later.applied).forEach(unfinished::add);
        anchor = newest;
        tip = newest;
        return found;
    }

    /** Returns whether the knowledge has changed, by others' commits or by a loss. */
    private synchronized boolean catchUp() {
        List<Mark> marks = journal.marksFrom(anchor.revision());
        if (unreadable || !holds(marks, anchor) || (!tip.equals(anchor) && !holds(marks, tip))) {
            startAfresh();
            return true;
        }
        anchor = tip;
        if (marks.stream().noneMatch(mark -> mark.revision() > tip.revision())) {
            return false;
        }
        for (Documents.JournalDocument document : journal.after(tip.revision(), 0)) {
            if (document.revision > tip.revision() + 1) {
                startAfresh();
                break;
            } else if (document.revision > tip.revision()) {
                Commit commit = journal.commitOf(document);
                // Set first, since a listener may commit.
                Mark before = tip;
                anchor = Mark.of(document);
                tip = anchor;
                try {
                    replica.follow(commit);
                } catch (KnowledgeException misfit) {
                    anchor = before;
                    tip = before;
                    throw misfit;
                }
            }
            if (document.author.equals(self) && !document.applied) {
                unfinished.add(document);
            }
        }
        return true;
    }

    /** Before the first commit, only the database's identity can tell that it was dropped. */
    private boolean holds(List<Mark> marks, Mark mark) {
        return mark.equals(Mark.NONE) ? leases.isNamed(identity) : marks.contains(mark) || journal.stillHolds(mark);
    }

    /** The journal does not lead on from the replica: we fell behind its trimming, or it has gone backwards. */
    private void startAfresh() {
        String now = leases.establish(failures.shown());
        boolean same = now.equals(identity);
        if (same
                && !unreadable
                && journal.newest().revision() - Replica.RETAINED > anchor.revision()
                && journal.marksFrom(0).stream().allMatch(mark -> mark.revision() > anchor.revision())) {
            replica.reset(read());
        } else {
            TableSnapshot found = readAfterLoss();
            identity = now;
            replica.restart(found, failures.shown() + " " + Losses.describe(replica.current(), found, same));
        }
        trackAll();
        leases.renew(self);
        finish();
    }

    /** A commit of ours that was under way may have landed after the loss, where what it refers to is missing. */
    private TableSnapshot readAfterLoss() {
        if (!tip.equals(anchor)) {
            journal.withdraw(tip.revision(), self);
        }
        try {
            TableSnapshot found;
            try {
                found = read();
            } catch (KnowledgeException misfit) {
                unfinished.forEach(document -> entries.erase(journal.commitOf(document)));
                unfinished.clear();
                found = read();
            }
            unreadable = false;
            return found;
        } catch (KnowledgeException damaged) {
            // A restore may be half done, so nothing more is removed, and the next poll looks again.
            if (!unreadable) {
                unreadable = true;
                replica.announce(failures.shown() + " has gone backwards and cannot be read: " + damaged.reason());
            }
            throw new KnowledgeException(KnowledgeException.Kind.UNAVAILABLE, damaged.reason());
        }
    }

    @Override
    public void confirm() {
        try {
            catchUp();
        } catch (MongoException e) {
            throw failures.of(e, "");
        }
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
            throw failures.of(e, "; the batch is stored whole or not at all");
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
        if (!journal.append(document)) {
            return false;
        }
        long restarts = replica.view().restarts();
        tip = Mark.of(document);
        unfinished.add(document);
        replica.publish(step);
        try {
            finish();
        } catch (MongoException cut) {
            // The commit stands; the poller or the next to open the database finishes it.
        }
        if (replica.view().restarts() != restarts) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.UNAVAILABLE,
                    failures.shown() + " was dropped or rolled back while the batch was being stored");
        }
        return true;
    }

    /** A slow writer may overwrite what a newer commit wrote, so it writes again until nothing newer has come. */
    private synchronized void finish() {
        for (Documents.JournalDocument document = unfinished.peek(); document != null; document = unfinished.peek()) {
            Commit commit = journal.commitOf(document);
            TableSnapshot written;
            do {
                written = replica.current();
                entries.write(commit, written, document.held ? document.author : null);
            } while (catchUp() && unfinished.contains(document) && differ(commit, written, replica.current()));
            if (!unfinished.contains(document)) {
                continue;
            }
            // An author that lives may still be writing, and only it can tell when it has done.
            if (document.author.equals(self) || !leases.isAlive(document.author)) {
                journal.markApplied(document);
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
        leases.renew(self);
        entries.held().forEach((holder, actions) -> {
            if (!leases.isAlive(holder)) {
                commit(Batch.of(actions.stream().map(Change::delete).toList()).from("author gone"));
            }
        });
        Optional<Documents.JournalDocument> open = journal.oldestUnapplied();
        open.filter(document -> !leases.isAlive(document.author)).ifPresent(unfinished::add);
        journal.forgetBefore(Math.min(
                open.map(document -> document.revision).orElse(Long.MAX_VALUE),
                replica.current().revision() - Replica.RETAINED));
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
                    : journal.after(afterRevision, limit).stream()
                            .map(journal::commitOf)
                            .toList();
        } catch (MongoException e) {
            throw failures.of(e, "");
        }
    }

    @Override
    public void close() {
        super.close();
        poller.shutdown();
        synchronized (this) {
            try (client) {
                leases.end(self);
            } catch (MongoException | IllegalStateException unreachable) {
                // The lease runs out by itself.
            }
        }
    }
}
