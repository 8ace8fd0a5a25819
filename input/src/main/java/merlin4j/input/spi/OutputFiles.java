package merlin4j.input.spi;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import merlin4j.input.InputException;

/** The files that users name for results. */
public final class OutputFiles {
    private OutputFiles() {}

    /** Opens a file for results before the work that fills it begins. */
    public static Writer open(Path file) {
        try {
            return Files.newBufferedWriter(file);
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be written: " + Source.reason(e));
        }
    }
}
