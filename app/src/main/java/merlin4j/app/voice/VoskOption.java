package merlin4j.app.voice;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import merlin4j.app.UsageException;
import merlin4j.input.internal.Source;
import merlin4j.speech.internal.grammar.Grammar;
import merlin4j.speech.internal.recognition.Hearing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the folder of a Vosk model may be named. */
final class VoskOption {
    @Option(
            names = "--vosk-model",
            paramLabel = "DIR",
            description = "Recognise with this Vosk model (default: MERLIN_VOSK_MODEL, else Sphinx4's English model).")
    private @Nullable Path given;

    /** The option comes first, then the mission file, then the environment. */
    Optional<Path> folder(Optional<Path> ofMission) {
        return Optional.ofNullable(given)
                .or(() -> ofMission)
                .or(() -> Optional.ofNullable(System.getenv("MERLIN_VOSK_MODEL"))
                        .filter(name -> !name.isBlank())
                        .map(Path::of));
    }

    /** Refuses, before anyone speaks, a model that does not load and a word that could never be heard. */
    static void check(Hearing hearing, Map<Path, Grammar> grammars) {
        try {
            for (Map.Entry<Path, Grammar> grammar : new TreeMap<>(grammars).entrySet()) {
                hearing.check(grammar.getKey(), grammar.getValue());
            }
        } catch (IOException e) {
            throw new UsageException(Source.reason(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
