package merlin4j.input.spi;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import merlin4j.input.InputException;

/** The files that users name for results. */
public final class OutputFiles {
    private OutputFiles() {}

    /** Opens a file for results before the work that fills it begins. */
    public static Writer open(Path file) {
        try {
            // Unlike Files.newBufferedWriter, this replaces half of a character and goes on.
            return new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be written: " + Source.reason(e));
        }
    }
}
