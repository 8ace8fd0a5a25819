package merlin4j.knowledge.internal.file;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import merlin4j.knowledge.KnowledgeException;
import org.sqlite.JDBC;
import org.sqlite.SQLiteErrorCode;

/** A connection to one database, whose failures name the file. For one thread at a time. */
final class Sqlite implements AutoCloseable {
    /** SQLite's own flags for opening. */
    static final int READ = 0x1;

    static final int WRITE = 0x2;
    static final int CREATE = 0x6;
    private static final int BY_URI = 0x40;

    @FunctionalInterface
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    @FunctionalInterface
    interface Work {
        void run() throws SQLException;
    }

    private final Path shown;
    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    Sqlite(Path path, Path shown, int mode) {
        this.shown = shown;
        Properties settings = new Properties();
        // Otherwise the driver asks for the new row's id after every insert.
        settings.setProperty("jdbc.get_generated_keys", "false");
        settings.setProperty("open_mode", String.valueOf(mode | BY_URI));
        settings.setProperty("busy_timeout", "0");
        try {
            connection =
                    JDBC.createConnection("jdbc:sqlite:" + path.toAbsolutePath().toUri(), settings);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    void run(String... commands) {
        try (Statement statement = connection.createStatement()) {
            for (String command : commands) {
                statement.execute(command);
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    long number(String query) {
        return rows(query, row -> row.getLong(1)).get(0);
    }

    <T> List<T> rows(String query, RowReader<T> reader) {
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

    PreparedStatement statement(String sql) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        return statement;
    }

    /** One transaction with one sync; if that fails, the file is as it was. */
    void atomically(Work work) {
        try {
            statement("BEGIN").execute();
            work.run();
            statement("COMMIT").execute();
        } catch (SQLException | KnowledgeException e) {
            statements.clear();
            try {
                run("ROLLBACK");
            } catch (KnowledgeException alreadyRolledBack) {
                e.addSuppressed(alreadyRolledBack);
            }
            throw e instanceof SQLException sql ? failure(sql) : (KnowledgeException) e;
        }
    }

    static KnowledgeException inUse(Path path) {
        return new KnowledgeException(
                KnowledgeException.Kind.UNAVAILABLE,
                path + " is in use by another process; if that is a server, reach it through grpc://HOST:PORT");
    }

    static KnowledgeException damaged(Path path, String cause) {
        return new KnowledgeException(KnowledgeException.Kind.INVALID, path + " is damaged: " + cause);
    }

    private KnowledgeException failure(SQLException cause) {
        SQLiteErrorCode code = SQLiteErrorCode.getErrorCode(cause.getErrorCode() & 0xFF);
        return switch (code) {
            case SQLITE_BUSY, SQLITE_LOCKED -> inUse(shown);
            case SQLITE_NOTADB ->
                new KnowledgeException(
                        KnowledgeException.Kind.INVALID, shown + " is not a knowledge store, or is damaged");
            case SQLITE_CORRUPT -> damaged(shown, "it is truncated, or some of its pages are overwritten");
            case SQLITE_ERROR -> damaged(shown, String.valueOf(cause.getMessage()));
            case SQLITE_FULL ->
                new KnowledgeException(
                        KnowledgeException.Kind.UNAVAILABLE, shown + " cannot be written: the disk is full");
            default ->
                new KnowledgeException(
                        KnowledgeException.Kind.UNAVAILABLE, shown + " cannot be used: " + cause.getMessage());
        };
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }
}
