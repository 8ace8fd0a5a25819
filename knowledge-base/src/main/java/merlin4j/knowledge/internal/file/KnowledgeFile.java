package merlin4j.knowledge.internal.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Properties;
import merlin4j.input.spi.Source;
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
import org.sqlite.JDBC;
import org.sqlite.SQLiteErrorCode;

/** The SQLite database behind a {@code file:} store: its entries as PDDL text, and its recent commits. */
final class KnowledgeFile implements AutoCloseable {
    private static final int FORMAT = 1;
    /** "MRLN", so that another program's database is never mistaken for ours. */
    private static final int APPLICATION = 0x4D524C4E;

    private static final int TRIM_EVERY = 500;
    private static final String ORIGIN =
            "source TEXT NOT NULL, time INTEGER NOT NULL, confidence REAL, expires INTEGER, held INTEGER NOT NULL";

    private final Path path;
    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    @FunctionalInterface
    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    KnowledgeFile(Path path) {
        this.path = path;
        try {
            Files.createDirectories(path.toAbsolutePath().resolveSibling("."));
            // Otherwise the driver asks for the new row's id after every insert.
            Properties settings = new Properties();
            settings.setProperty("jdbc.get_generated_keys", "false");
            connection =
                    JDBC.createConnection("jdbc:sqlite:" + path.toAbsolutePath().toUri(), settings);
        } catch (IOException e) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.UNAVAILABLE, path + " cannot be made: " + Source.reason(e));
        } catch (SQLException e) {
            throw failure(e);
        }
        try {
            prepare();
        } catch (SQLException | KnowledgeException e) {
            close();
            throw e instanceof SQLException sql ? failure(sql) : (KnowledgeException) e;
        }
    }

    private void prepare() throws SQLException {
        run("PRAGMA busy_timeout = 0", "PRAGMA locking_mode = EXCLUSIVE");
        boolean fresh = number("SELECT count(*) FROM sqlite_master") == 0;
        if (!fresh && number("PRAGMA application_id") != APPLICATION) {
            throw new KnowledgeException(KnowledgeException.Kind.INVALID, path + " is a database of another program");
        } else if (!fresh && number("PRAGMA user_version") > FORMAT) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID,
                    path + " is of format " + number("PRAGMA user_version") + ", from a newer merlin4j");
        }
        run("PRAGMA page_size = 1024", "PRAGMA journal_mode = WAL", "PRAGMA synchronous = FULL", "BEGIN EXCLUSIVE");
        if (fresh) {
            run(
                    "CREATE TABLE store (identity TEXT NOT NULL)",
                    "INSERT INTO store VALUES (lower(hex(randomblob(16))))",
                    "CREATE TABLE entries (key TEXT PRIMARY KEY, position INTEGER NOT NULL, pddl TEXT NOT NULL, "
                            + ORIGIN + ") WITHOUT ROWID",
                    "CREATE TABLE commits (revision INTEGER PRIMARY KEY, changes TEXT NOT NULL, " + ORIGIN + ")",
                    "PRAGMA application_id = " + APPLICATION,
                    "PRAGMA user_version = " + FORMAT);
        }
        run("COMMIT");
    }

    private void run(String... commands) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String command : commands) {
                statement.execute(command);
            }
        }
    }

    private long number(String query) {
        return rows(query, row -> row.getLong(1)).get(0);
    }

    private synchronized <T> List<T> rows(String query, RowReader<T> reader) {
        try (Statement statement = connection.createStatement();
                ResultSet found = statement.executeQuery(query)) {
            List<T> rows = new ArrayList<>();
            while (found.next()) {
                rows.add(reader.read(found));
            }
            return rows;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    String identity() {
        return rows("SELECT identity FROM store", row -> row.getString(1)).get(0);
    }

    TableSnapshot load() {
        Map<Provenance, Provenance> shared = new HashMap<>();
        return Stored.snapshot(
                number("SELECT coalesce(max(revision), 0) FROM commits"),
                rows(
                        "SELECT * FROM entries ORDER BY position",
                        row -> new Stored(
                                EntryText.parse(row.getString("pddl")),
                                shared.computeIfAbsent(provenance(row), same -> same))));
    }

    /** The actions whose author had to stay alive; no author outlives the file's being shut. */
    List<Entry> heldActions() {
        return rows("SELECT pddl FROM entries WHERE held", row -> EntryText.parse(row.getString(1)));
    }

    List<Commit> commits(long afterRevision, int limit) {
        return rows(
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
    synchronized void write(List<Commit> commits) {
        try {
            statement("BEGIN").execute();
            for (Commit commit : commits) {
                write(commit);
            }
            statement("COMMIT").execute();
        } catch (SQLException e) {
            statements.clear();
            try {
                run("ROLLBACK");
            } catch (SQLException alreadyRolledBack) {
                e.addSuppressed(alreadyRolledBack);
            }
            throw failure(e);
        }
    }

    private void write(Commit commit) throws SQLException {
        long position = commit.revision() << 24;
        for (Change change : commit.changes()) {
            PreparedStatement statement = statement(
                    change.saves()
                            ? "INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (key) DO UPDATE SET (pddl, source, time, confidence, expires, held) = (?3, ?4, ?5, ?6, ?7, ?8)"
                            : "DELETE FROM entries WHERE key = ?");
            statement.setString(1, EntryText.key(change.entry()));
            if (change.saves()) {
                statement.setLong(2, position++);
                statement.setString(3, change.entry().toString());
                setOrigin(statement, 4, commit.provenance(), commit.held() && change.entry() instanceof ActionEntry);
            }
            statement.execute();
        }
        PreparedStatement log = statement("INSERT INTO commits VALUES (?, ?, ?, ?, ?, ?, ?)");
        log.setLong(1, commit.revision());
        log.setString(2, EntryText.lines(commit.changes()));
        setOrigin(log, 3, commit.provenance(), commit.held());
        log.execute();
        if (commit.revision() % TRIM_EVERY == 0) {
            run("DELETE FROM commits WHERE revision <= " + (commit.revision() - Replica.RETAINED));
        }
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

    private PreparedStatement statement(String sql) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        return statement;
    }

    private KnowledgeException failure(SQLException cause) {
        SQLiteErrorCode code = SQLiteErrorCode.getErrorCode(cause.getErrorCode() & 0xFF);
        return switch (code) {
            case SQLITE_BUSY, SQLITE_LOCKED ->
                new KnowledgeException(
                        KnowledgeException.Kind.UNAVAILABLE,
                        path + " is in use by another process; if that is a server, reach it through grpc://HOST:PORT");
            case SQLITE_NOTADB, SQLITE_CORRUPT ->
                new KnowledgeException(
                        KnowledgeException.Kind.INVALID, path + " is not a knowledge store, or is damaged");
            case SQLITE_FULL ->
                new KnowledgeException(
                        KnowledgeException.Kind.UNAVAILABLE, path + " cannot be written: the disk is full");
            default ->
                new KnowledgeException(
                        KnowledgeException.Kind.UNAVAILABLE, path + " cannot be used: " + cause.getMessage());
        };
    }

    @Override
    public synchronized void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }
}
