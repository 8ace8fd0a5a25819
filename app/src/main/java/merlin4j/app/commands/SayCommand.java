package merlin4j.app.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.UsageException;
import merlin4j.speech.spi.VoiceChoice;
import merlin4j.speech.spi.VoiceReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin say}. */
@Command(description = "Say a text aloud, or into a WAV file.")
public final class SayCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "1..*",
            paramLabel = "TEXT",
            description = "What to say. Put -- before a text that starts with '-'.")
    private List<String> words = List.of();

    @Option(names = "--out", paramLabel = "FILE.wav", description = "Write the sound here, and do not play it.")
    private @Nullable Path out;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "mary (default for English), espeak, festival, speech-dispatcher or http.")
    private @Nullable String engine;

    @Option(names = "--url", paramLabel = "URL", description = "The speech server of the http engine.")
    private @Nullable String url;

    @Option(names = "--volume", paramLabel = "N", description = "From 0 to 1 (default: 1).")
    private @Nullable String volume;

    @Option(names = "--rate", paramLabel = "N", description = "The pace, from 0.5 to 2 (default: 1).")
    private @Nullable String rate;

    @Option(names = "--language", paramLabel = "TAG", description = "Such as es or pt-BR (default: en).")
    private @Nullable String language;

    @Option(
            names = "--gender",
            paramLabel = "female|male",
            description = "The kind of voice (default: the engine's own).")
    private @Nullable String gender;

    public SayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        String text = String.join(" ", words);
        VoiceChoice voice =
                new VoiceReader(this::given, (name, fault) -> new UsageException("--" + name + ": " + fault)).read();
        try {
            if (!voice.say(text, Optional.ofNullable(out), terminal::complain)) {
                terminal.out().println(text);
            }
            return ExitStatus.DONE;
        } catch (IOException e) {
            if (Thread.currentThread().isInterrupted()) {
                return ExitStatus.INTERRUPTED;
            }
            terminal.complain(Source.reason(e));
            return ExitStatus.GAVE_UP;
        }
    }

    private Optional<String> given(String name) {
        return Optional.ofNullable(
                switch (name) {
                    case "engine" -> engine;
                    case "url" -> url;
                    case "volume" -> volume;
                    case "rate" -> rate;
                    case "language" -> language;
                    case "gender" -> gender;
                    default -> throw new IllegalArgumentException("no option is named " + name);
                });
    }
}
