package merlin4j.knowledge.spi;

import java.nio.file.Path;
import java.util.Optional;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.internal.MemoryStore;
import merlin4j.knowledge.internal.Passwords;
import merlin4j.knowledge.internal.file.FileStore;
import merlin4j.knowledge.internal.grpc.RemoteStore;
import merlin4j.knowledge.internal.mongo.MongoStore;

/** Opens stores by URI. A family's libraries are loaded only when it is asked for. */
public final class Stores {
    private Stores() {}

    public static boolean isMemory(String uri) {
        return uri.equals("memory:") || uri.equals("memory");
    }

    public static KnowledgeBase open(String uri) {
        if (isMemory(uri)) {
            return new MemoryStore(StoreClock.SYSTEM);
        } else if (file(uri).isPresent()) {
            return FileStore.open(file(uri).get());
        } else if (uri.startsWith("mongodb://") || uri.startsWith("mongodb+srv://")) {
            return MongoStore.open(uri);
        } else if (uri.startsWith("grpc://") || uri.startsWith("grpcs://")) {
            return RemoteStore.open(uri);
        }
        throw new KnowledgeException(
                KnowledgeException.Kind.INVALID,
                "'" + withoutPassword(uri)
                        + "' names no store; use memory:, file:PATH, mongodb://HOST/DATABASE or grpc://HOST:PORT");
    }

    /** The file that a {@code file:} URI names. */
    public static Optional<Path> file(String uri) {
        return uri.startsWith("file:") && uri.length() > "file:".length()
                ? Optional.of(Path.of(uri.replaceFirst("^file:(//(?=/))?", "")))
                : Optional.empty();
    }

    /** The URI as messages may show it. */
    public static String withoutPassword(String uri) {
        return Passwords.outOfUri(uri);
    }

    /** The text with the password of every URI in it masked, and otherwise unchanged. */
    public static String withoutPasswords(String text) {
        return Passwords.outOfText(text);
    }
}
