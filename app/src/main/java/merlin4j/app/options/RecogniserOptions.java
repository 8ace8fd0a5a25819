package merlin4j.app.options;

import java.util.Optional;
import merlin4j.input.spi.UsageException;
import merlin4j.speech.spi.Language;
import merlin4j.speech.spi.RecogniserChoice;
import merlin4j.speech.spi.VoiceStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code listen} recognises with, and in which language. */
public final class RecogniserOptions {
    @Option(
            names = "--language",
            paramLabel = "TAG",
            description = "Such as en or es (default: that of the grammar's header, else en).")
    private @Nullable String language;

    @Option(
            names = "--recognition-url",
            paramLabel = "URL",
            description = "A server's /v1/audio/transcriptions or /inference. Its key is MERLIN_RECOGNITION_KEY.")
    private @Nullable String url;

    @Option(
            names = "--recognition-model",
            paramLabel = "NAME",
            description = "That server's model (default: whisper-1).")
    private @Nullable String model;

    @Option(names = "--recognition-timeout", paramLabel = "TIME", description = "How long it may take (default: 10s).")
    private @Nullable String timeout;

    @Mixin
    private final VoskOption vosk = new VoskOption();

    public RecogniserChoice chosen(Language usual) {
        Language spoken = language == null ? usual : Language.of(language);
        if (!VoiceStyle.isLanguage(spoken.tag())) {
            throw new UsageException("--language: '" + language + "' is not a language tag such as en or pt-BR");
        }
        return new RecogniserChoice(
                spoken,
                RecogniserChoice.voskModel(vosk.folder()),
                RecogniserChoice.readServer(
                        key -> Optional.ofNullable(key.endsWith("url") ? url : key.endsWith("model") ? model : timeout),
                        (key, fault) -> new UsageException("--" + key.replace('_', '-') + ": " + fault)));
    }
}
