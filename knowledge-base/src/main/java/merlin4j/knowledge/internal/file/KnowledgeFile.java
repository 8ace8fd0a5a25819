package merlin4j.knowledge.internal.file;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.internal.Stored;
import merlin4j.knowledge.internal.TableSnapshot;
import merlin4j.knowledge.spi.EntryText;

/**
 * The SQLite database behind a {@code file:} store, which is opened only if it is whole, and watched while it is open.
 *
 * <p>The newest commits are in the write-ahead log, and SQLite does not miss a log that is gone. So each checkpoint
 * leaves a row in {@code needs_log} that the log's first transaction deletes: it shows only if the log is lost.
 */
final class KnowledgeFile implements AutoCloseable {
    /** About as often as SQLite would make a checkpoint by itself. */
    private static final int ROWS_PER_CHECKPOINT = 2000;

    private static final int ROWS_PER_COMMIT = 4;
    private static final int SHORTEST_LOG = 32 + 24 + Layout.PAGE_BYTES;

    private final StoreFiles files;
    private final String identity;
    private final Set<String> held = new HashSet<>();
    private final TableSnapshot first;
    private Layout layout;
    private StoreFiles.Stats expected;
    private String harm = "";
    private long rows;
    private boolean marked;

    KnowledgeFile(Path path) {
        files = StoreFiles.at(path);
        StoreFiles.Stats found = files.stats();
        if (found.database().size() < 0 && found.log().size() <= 0) {
            files.create(db -> new Layout(db)
                    .create(
                            UUID.randomUUID().toString().replace("-", ""),
                            Stored.snapshot(0, List.of()),
                            Set.of(),
                            List.of()));
        } else if (found.database().size() <= 0) {
            // SQLite would take this for a new database, and delete the log.
            throw Sqlite.damaged(
                    path,
                    found.database().size() == 0
                            ? "it is truncated to 0 bytes; restore it, or delete it to start an empty store"
                            : "it is missing, but " + files.log().getFileName()
                                    + " shows that it was there; restore it, or delete that to start an empty store");
        } else if (found.log().size() >= 0) {
            files.inspect(db -> load(db, found));
        }
        layout = connect();
        try {
            first = load(layout.db(), found);
            identity = layout.identity();
            layout.heldActions().forEach(action -> held.add(EntryText.key(action)));
            takeOver();
        } catch (RuntimeException e) {
            layout.db().close();
            throw e;
        }
        expected = files.stats();
    }

    private Layout connect() {
        Sqlite db = new Sqlite(files.database(), files.shown(), Sqlite.WRITE);
        db.run("PRAGMA locking_mode = EXCLUSIVE");
        return new Layout(db);
    }

    private TableSnapshot load(Sqlite db, StoreFiles.Stats found) {
        boolean noLog = found.log().size() < SHORTEST_LOG;
        long size = found.database().size();
        // This also fails if the file is in use or no database. With a log, a cut page may be a checkpoint's.
        boolean hasMark = db.number("SELECT count(*) FROM sqlite_master WHERE name = 'needs_log'") > 0;
        if (noLog && size > 0 && size % db.number("PRAGMA page_size") != 0) {
            throw Sqlite.damaged(files.shown(), "it is truncated in the middle of a page, at " + size + " bytes");
        }
        TableSnapshot known = new Layout(db).load(files.shown());
        if (noLog && hasMark && db.number("SELECT count(*) FROM needs_log") > 0) {
            throw Sqlite.damaged(
                    files.shown(),
                    files.log().getFileName() + ", which holds what came after revision " + known.revision()
                            + ", is missing or truncated; restore it, or accept the loss by running"
                            + " 'DELETE FROM needs_log' on the file with sqlite3");
        }
        return known;
    }

    private void takeOver() {
        layout.db()
                .run(
                        "PRAGMA journal_mode = WAL",
                        "PRAGMA synchronous = FULL",
                        "PRAGMA wal_autocheckpoint = 0",
                        "BEGIN EXCLUSIVE",
                        "COMMIT");
        checkpoint();
    }

    private void checkpoint() {
        rows = 0;
        marked = true;
        try {
            layout.db()
                    .atomically(() -> layout.db()
                            .run("CREATE TABLE IF NOT EXISTS needs_log (mark)", "INSERT INTO needs_log VALUES (1)"));
            unmark();
        } catch (KnowledgeException full) {
            // The commits stand in the log, and the next checkpoint tries again.
        }
    }

    /** After a checkpoint the log starts over, so the deletion needs no more of the disk. */
    private void unmark() {
        try {
            layout.db().run("PRAGMA wal_checkpoint");
        } finally {
            layout.db().run("DELETE FROM needs_log");
            marked = false;
        }
    }

    String identity() {
        return identity;
    }

    /** What the file held when it was opened. */
    TableSnapshot first() {
        return first;
    }

    /** The actions whose author had to stay alive; no author outlives the file's being shut. */
    synchronized List<Entry> heldActions() {
        return layout.heldActions();
    }

    synchronized List<Commit> commits(long afterRevision, int limit) {
        return layout.commits(afterRevision, limit);
    }

    /** A sentence that says what has been done to the file behind our back and is not yet mended, or an empty text. */
    synchronized String harm() {
        if (harm.isEmpty()) {
            String what = expected.harmIn(files.stats());
            harm = what.isEmpty() ? "" : files.shown() + " " + what + " while it was open";
        }
        return harm;
    }

    /** Writes the commits in one transaction with one sync; if that fails, the file is as it was. */
    synchronized void write(List<Commit> commits) {
        layout.write(commits);
        StoreFiles.Stats now = files.stats();
        if (!expected.harmIn(now).isEmpty()) {
            throw new KnowledgeException(KnowledgeException.Kind.UNAVAILABLE, harm());
        }
        expected = now;
        for (Commit commit : commits) {
            rows += ROWS_PER_COMMIT + commit.changes().size();
            commit.changes().stream()
                    .filter(change -> change.entry() instanceof ActionEntry)
                    .map(change -> EntryText.key(change.entry()))
                    .forEach(commit.held() ? held::add : held::remove);
        }
        if (rows >= ROWS_PER_CHECKPOINT) {
            checkpoint();
            expected = expected.afterCheckpoint(files.stats());
        }
    }

    /** Makes the file anew from memory, as the same store at the same revision. */
    synchronized void rewrite(TableSnapshot known, List<Commit> recent) {
        requireNoRival();
        List<Commit> history = recent.isEmpty() && known.revision() > 0
                ? List.of(new Commit(known.revision(), Provenance.UNKNOWN, false, List.of()))
                : recent;
        files.replace(db -> new Layout(db).create(identity, known, held, history));
        // SQLite sees that its file has moved, and so leaves the new one and its log alone.
        layout.db().close();
        layout = connect();
        try {
            takeOver();
        } catch (KnowledgeException e) {
            // Our own lock would keep the next try out.
            layout.db().close();
            throw e;
        }
        expected = files.stats();
        harm = "";
    }

    /** Two stores that each replaced the other's file would never stop. */
    private void requireNoRival() {
        StoreFiles.Stat there = files.stats().database();
        if (there.size() > 0 && !there.key().equals(expected.database().key())) {
            try {
                files.inspect(db -> db.number("PRAGMA user_version"));
            } catch (KnowledgeException e) {
                if (e.reason().equals(Sqlite.inUse(files.shown()).reason())) {
                    throw e;
                }
            }
        }
    }

    @Override
    public synchronized void close() {
        try {
            if (marked && harm.isEmpty()) {
                unmark();
            }
        } catch (KnowledgeException full) {
            // A disk that takes neither a checkpoint nor a page keeps the log, too.
        } finally {
            layout.db().close();
        }
    }
}
