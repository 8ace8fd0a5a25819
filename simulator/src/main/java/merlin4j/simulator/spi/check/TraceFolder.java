package merlin4j.simulator.spi.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import merlin4j.input.InputException;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;

/** Where the traces of failures go. It is made only once there is one. */
public final class TraceFolder {
    private static final int LONGEST_NAME = 60;

    private final Map<String, Integer> used = new HashMap<>();
    private Optional<Path> folder;

    /** Without a folder, a new temporary one is used. */
    public TraceFolder(Optional<Path> folder) {
        this.folder = folder;
    }

    Path fileFor(String title) {
        String words = Names.fold(title).replaceAll("[^a-z0-9]+", "-");
        String name = words.substring(0, Math.min(LONGEST_NAME, words.length())).replaceAll("^-|-$", "");
        int count = used.merge(name, 1, Integer::sum);
        try {
            Path place = folder.isPresent()
                    ? Files.createDirectories(folder.get())
                    : Files.createTempDirectory("merlin-test-");
            folder = Optional.of(place);
            return place.resolve((name.isEmpty() ? "test" : name) + (count == 1 ? "" : "." + count) + ".trace");
        } catch (IOException e) {
            throw new InputException(
                    folder.map(Path::toString).orElse("the temporary folder"),
                    "no trace can be written here: " + Source.reason(e));
        }
    }
}
