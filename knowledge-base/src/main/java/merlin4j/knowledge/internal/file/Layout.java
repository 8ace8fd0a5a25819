package merlin4j.knowledge.internal.file;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.internal.Replica;
import merlin4j.knowledge.internal.Stored;
import merlin4j.knowledge.internal.TableSnapshot;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;

/** The tables of format 1: the entries as PDDL text, and the recent commits. */
record Layout(Sqlite db) {
    static final int PAGE_BYTES = 1024;
    private static final int FORMAT = 1;
    /** "MRLN", so that another program's database is never mistaken for ours. */
    private static final int APPLICATION = 0x4D524C4E;

    private static final int TRIM_EVERY = 500;
    private static final String ORIGIN =
            "source TEXT NOT NULL, time INTEGER NOT NULL, confidence REAL, expires INTEGER, held INTEGER NOT NULL";

    /** Fills a new database. {@code recent} ends with the commit that made {@code known}, if any did. */
    void create(String identity, TableSnapshot known, Set<String> held, List<Commit> recent) {
        db.run("PRAGMA page_size = " + PAGE_BYTES, "PRAGMA journal_mode = MEMORY", "PRAGMA synchronous = FULL");
        db.atomically(() -> {
            db.run(
                    "CREATE TABLE store (identity TEXT NOT NULL)",
                    "CREATE TABLE entries (key TEXT PRIMARY KEY, position INTEGER NOT NULL, pddl TEXT NOT NULL, "
                            + ORIGIN + ") WITHOUT ROWID",
                    "CREATE TABLE commits (revision INTEGER PRIMARY KEY, changes TEXT NOT NULL, " + ORIGIN + ")",
                    "PRAGMA application_id = " + APPLICATION,
                    "PRAGMA user_version = " + FORMAT);
            PreparedStatement name = db.statement("INSERT INTO store VALUES (?)");
            name.setString(1, identity);
            name.execute();
            long position = 0;
            for (Entry entry : known.entries().toList()) {
                Provenance origin = known.provenance(entry).orElse(Provenance.UNKNOWN);
                save(entry, position++, origin, held.contains(EntryText.key(entry)));
            }
            for (Commit commit : recent) {
                log(commit);
            }
        });
    }

    /** Reads the knowledge and writes nothing; refuses a database that is not ours, or not whole. */
    TableSnapshot load(Path path) {
        if (db.number("SELECT count(*) FROM sqlite_master") == 0) {
            throw Sqlite.damaged(path, "it has no tables, so it is truncated or its write-ahead log is missing");
        } else if (db.number("PRAGMA application_id") != APPLICATION) {
            throw new KnowledgeException(KnowledgeException.Kind.INVALID, path + " is a database of another program");
        } else if (db.number("PRAGMA user_version") > FORMAT) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID,
                    path + " is of format " + db.number("PRAGMA user_version") + ", from a newer merlin4j");
        }
        String verdict =
                db.rows("PRAGMA quick_check(1)", row -> row.getString(1)).get(0);
        if (!verdict.equals("ok")) {
            throw Sqlite.damaged(path, "it is truncated or overwritten: " + verdict.replaceFirst("(?s).*\\n", ""));
        } else if (db.number("SELECT count(*) FROM store") != 1) {
            throw Sqlite.damaged(path, "it does not say which store it is");
        }
        long revision = db.number("SELECT coalesce(max(revision), 0) FROM commits");
        Map<Provenance, Provenance> shared = new HashMap<>();
        List<Stored> entries = db.rows(
                "SELECT * FROM entries ORDER BY position",
                row -> new Stored(entry(path, row), shared.computeIfAbsent(provenance(row), same -> same)));
        if (revision == 0 && !entries.isEmpty()) {
            throw Sqlite.damaged(path, "it has entries, but none of the commits that made them");
        }
        try {
            return Stored.snapshot(revision, entries);
        } catch (KnowledgeException misfit) {
            throw Sqlite.damaged(path, misfit.reason());
        }
    }

    /** A fact's key repeats its text, so it shows up a changed byte that still reads as PDDL. */
    private static Entry entry(Path path, ResultSet row) throws SQLException {
        String key = row.getString("key");
        Entry entry;
        try {
            entry = EntryText.parse(row.getString("pddl"));
        } catch (RuntimeException e) {
            throw Sqlite.damaged(path, "an entry cannot be read: " + e.getMessage());
        }
        if (FactChanges.isFactOrValue(entry) && !EntryText.key(entry).equalsIgnoreCase(key)) {
            throw Sqlite.damaged(path, "the entry " + entry + " is not the one that was stored in its place");
        }
        return entry;
    }

    String identity() {
        return db.rows("SELECT identity FROM store", row -> row.getString(1)).get(0);
    }

    /** The actions whose author had to stay alive; no author outlives the file's being shut. */
    List<Entry> heldActions() {
        return db.rows("SELECT pddl FROM entries WHERE held", row -> EntryText.parse(row.getString(1)));
    }

    List<Commit> commits(long afterRevision, int limit) {
        return db.rows(
                "SELECT * FROM commits WHERE revision > " + afterRevision + " ORDER BY revision LIMIT " + limit,
                row -> new Commit(
                        row.getLong("revision"),
                        provenance(row),
                        row.getBoolean("held"),
                        row.getString("changes")
                                .lines()
                                .map(EntryText::parseChange)
                                .toList()));
    }

    private static Provenance provenance(ResultSet row) throws SQLException {
        return new Provenance(
                row.getString("source"),
                Instant.ofEpochMilli(row.getLong("time")),
                row.getObject("confidence") == null
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(row.getDouble("confidence")),
                row.getObject("expires") == null
                        ? Optional.empty()
                        : Optional.of(Instant.ofEpochMilli(row.getLong("expires"))));
    }

    /** Writes the commits in one transaction with one sync; if that fails, the file is as it was. */
    void write(List<Commit> commits) {
        db.atomically(() -> {
            for (Commit commit : commits) {
                write(commit);
            }
        });
    }

    private void write(Commit commit) throws SQLException {
        long position = commit.revision() << 24;
        for (Change change : commit.changes()) {
            if (change.saves()) {
                save(change.entry(), position++, commit.provenance(), commit.held());
            } else {
                PreparedStatement delete = db.statement("DELETE FROM entries WHERE key = ?");
                delete.setString(1, EntryText.key(change.entry()));
                delete.execute();
            }
        }
        log(commit);
        if (commit.revision() % TRIM_EVERY == 0) {
            db.run("DELETE FROM commits WHERE revision <= " + (commit.revision() - Replica.RETAINED));
        }
    }

    private void save(Entry entry, long position, Provenance origin, boolean held) throws SQLException {
        PreparedStatement save = db.statement(
                "INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (key) DO UPDATE SET (pddl, source, time, confidence, expires, held) = (?3, ?4, ?5, ?6, ?7, ?8)");
        save.setString(1, EntryText.key(entry));
        save.setLong(2, position);
        save.setString(3, entry.toString());
        setOrigin(save, 4, origin, held && entry instanceof ActionEntry);
        save.execute();
    }

    private void log(Commit commit) throws SQLException {
        PreparedStatement log = db.statement("INSERT INTO commits VALUES (?, ?, ?, ?, ?, ?, ?)");
        log.setLong(1, commit.revision());
        log.setString(2, EntryText.lines(commit.changes()));
        setOrigin(log, 3, commit.provenance(), commit.held());
        log.execute();
    }

    private static void setOrigin(PreparedStatement statement, int first, Provenance origin, boolean held)
            throws SQLException {
        statement.setString(first, origin.source());
        statement.setLong(first + 1, origin.time().toEpochMilli());
        statement.setObject(
                first + 2, origin.confidence().isPresent() ? origin.confidence().getAsDouble() : null);
        statement.setObject(
                first + 3, origin.expires().map(Instant::toEpochMilli).orElse(null));
        statement.setBoolean(first + 4, held);
    }
}
