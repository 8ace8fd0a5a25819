package merlin4j.planning.spi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that closing removes, with all that is in it. */
public record ScratchFolder(Path path) implements AutoCloseable {
    public ScratchFolder() throws IOException {
        this(Files.createTempDirectory("merlin-"));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }
}
