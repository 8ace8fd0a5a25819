package merlin4j.knowledge.internal.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.KnowledgeException;

/**
 * A store's database and write-ahead log as files. A database in use is never opened from here, since closing any
 * descriptor of it would release SQLite's lock.
 */
record StoreFiles(Path shown, Path database) {
    /** A size of -1 stands for a file that is not there. */
    record Stat(String key, long size, FileTime modified) {}

    record Stats(Stat database, Stat log) {
        /** A checkpoint of ours grows and touches the database; any other difference is still to be found. */
        Stats afterCheckpoint(Stats now) {
            boolean ours = now.database.key.equals(database.key) && now.database.size >= database.size;
            return ours ? new Stats(now.database, log) : this;
        }

        /** What someone else has done to the files since they were like this, or an empty text. */
        String harmIn(Stats now) {
            if (now.database.size < 0) {
                return "was deleted";
            } else if (!now.database.key.equals(database.key)) {
                return "was replaced by another file";
            } else if (now.database.size < database.size) {
                return "was truncated from " + database.size + " to " + now.database.size + " bytes";
            } else if (!now.database.equals(database)) {
                return "was written by another program";
            }
            return log.size >= 0 && (!now.log.key.equals(log.key) || now.log.size < log.size)
                    ? "lost its write-ahead log"
                    : "";
        }
    }

    /** SQLite keeps the log beside the file that a link points to. */
    static StoreFiles at(Path path) {
        try {
            Path real = path.toAbsolutePath();
            for (int hops = 0; hops < 40 && Files.isSymbolicLink(real); hops++) {
                real = real.resolveSibling(Files.readSymbolicLink(real));
            }
            return new StoreFiles(path, real);
        } catch (IOException e) {
            throw failure(path, "used", e);
        }
    }

    private static KnowledgeException failure(Path path, String verb, IOException cause) {
        return new KnowledgeException(
                KnowledgeException.Kind.UNAVAILABLE, path + " cannot be " + verb + ": " + Source.reason(cause));
    }

    private Path beside(String suffix) {
        return database.resolveSibling(database.getFileName() + suffix);
    }

    Path log() {
        return beside("-wal");
    }

    Stats stats() {
        return new Stats(stat(database), stat(log()));
    }

    private Stat stat(Path file) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stat(String.valueOf(found.fileKey()), found.size(), found.lastModifiedTime());
        } catch (NoSuchFileException e) {
            return new Stat("", -1, FileTime.fromMillis(0));
        } catch (IOException e) {
            throw failure(shown, "made or used", e);
        }
    }

    /** Unlike a connection that may write, this does not fold the log into the database when it closes. */
    void inspect(Consumer<Sqlite> look) {
        boolean hadIndex = Files.exists(beside("-shm"));
        try (Sqlite reader = new Sqlite(database, shown, Sqlite.READ)) {
            look.accept(reader);
        } finally {
            if (!hadIndex) {
                discard(beside("-shm"));
            }
        }
    }

    /** The name appears only once the file is whole, so a crash leaves nothing that would be taken for damage. */
    void create(Consumer<Sqlite> fill) {
        Path draft = draft(fill);
        try {
            try {
                // Unlike a rename, a link cannot replace what another process has just made.
                Files.createLink(database, draft);
            } catch (IOException | UnsupportedOperationException noLinks) {
                Files.move(draft, database);
            }
        } catch (FileAlreadyExistsException beaten) {
            // Theirs is opened instead.
        } catch (IOException e) {
            throw failure(shown, "made", e);
        } finally {
            discard(draft);
        }
        syncFolder();
    }

    /** Puts a new database in place, and keeps what was there under another name. */
    void replace(Consumer<Sqlite> fill) {
        Path draft = draft(fill);
        try {
            int number = 1;
            while (Files.exists(beside(".found-" + number)) || Files.exists(beside(".found-" + number + "-wal"))) {
                number++;
            }
            if (stat(database).size() > 0) {
                Files.copy(database, beside(".found-" + number));
            }
            if (Files.exists(log())) {
                Files.move(log(), beside(".found-" + number + "-wal"));
            }
            Files.move(draft, database, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(shown, "written back", e);
        } finally {
            discard(draft);
        }
        syncFolder();
    }

    private Path draft(Consumer<Sqlite> fill) {
        try {
            Files.createDirectories(database.resolveSibling("."));
        } catch (IOException e) {
            throw failure(shown, "made", e);
        }
        Path draft = beside(".new-" + UUID.randomUUID().toString().substring(0, 8));
        try (Sqlite fresh = new Sqlite(draft, shown, Sqlite.CREATE)) {
            fill.accept(fresh);
        } catch (RuntimeException e) {
            discard(draft);
            throw e;
        }
        return draft;
    }

    private void syncFolder() {
        try (FileChannel folder =
                FileChannel.open(Optional.ofNullable(database.getParent()).orElse(database))) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Not every system syncs a folder; SQLite goes on in that case too.
        }
    }

    private static void discard(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException stuck) {
            // It is only litter.
        }
    }
}
