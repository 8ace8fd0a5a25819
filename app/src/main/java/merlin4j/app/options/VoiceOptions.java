package merlin4j.app.options;

import java.nio.file.Path;
import java.util.Optional;
import merlin4j.runtime.spi.AudioOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The speech options of {@code run} and {@code serve}. */
public final class VoiceOptions {
    @Option(names = "--audio", description = "In simulation, really speak, and synthesise and recognise each reply.")
    private boolean audio;

    @Option(
            names = "--audio-out",
            paramLabel = "FILE.wav",
            description = "As --audio, with the robot's voice going to a file.")
    private @Nullable Path recording;

    @Mixin
    private final VoskOption vosk = new VoskOption();

    AudioOptions chosen() {
        return new AudioOptions(audio || recording != null, Optional.ofNullable(recording), vosk.folder());
    }
}
