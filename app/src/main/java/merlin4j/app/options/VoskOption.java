package merlin4j.app.options;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the folder of a Vosk model may be named. */
public final class VoskOption {
    @Option(
            names = "--vosk-model",
            paramLabel = "DIR",
            description = "Recognise with this Vosk model (default: MERLIN_VOSK_MODEL, else Sphinx4's English model).")
    private @Nullable Path given;

    public Optional<Path> folder() {
        return Optional.ofNullable(given);
    }
}
