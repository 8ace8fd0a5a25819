package merlin4j.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import merlin4j.runtime.spi.launch.Scenarios;

/** Writes the JSON Schema of mission files to the file that is named, for the build of the archive. */
public final class WriteSchema {
    private WriteSchema() {}

    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[0]), Scenarios.schema());
    }
}
