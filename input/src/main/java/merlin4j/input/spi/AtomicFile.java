package merlin4j.input.spi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import merlin4j.input.InputException;

/** Writes a file by a rename, so that a crash or a full disk leaves the old one whole. */
public final class AtomicFile {
    private AtomicFile() {}

    /** A link is written through, and the file keeps its permissions. Throws an {@link InputException} that says why not. */
    public static void write(Path named, byte[] content) {
        try {
            Path file = Files.exists(named) ? named.toRealPath() : named;
            Path draft = file.resolveSibling(file.getFileName() + "." + System.nanoTime() + ".tmp");
            try {
                Files.write(draft, content, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
                if (Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
                }
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new InputException(named.toString(), "cannot be written: " + Source.reason(e));
        }
    }

    /** Whether the file, or the place where it would be made, lies in the folder once links are followed. */
    public static boolean isInside(Path file, Path folder) {
        try {
            return (Files.exists(file) ? file : file.toAbsolutePath().resolveSibling("."))
                    .toRealPath()
                    .startsWith(folder.toAbsolutePath().toRealPath());
        } catch (IOException e) {
            return false;
        }
    }
}
