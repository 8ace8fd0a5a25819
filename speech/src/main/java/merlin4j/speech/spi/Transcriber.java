package merlin4j.speech.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.UsageException;
import merlin4j.speech.internal.audio.Endpointer;
import merlin4j.speech.internal.audio.Microphone;
import merlin4j.speech.internal.audio.SoundFeed;
import merlin4j.speech.internal.audio.SoundFiles;
import merlin4j.speech.internal.recognition.RecognitionPipeline;

/** Turns one sentence of a recording or of the microphone into words. */
public final class Transcriber implements AutoCloseable {
    final RecognitionPipeline pipeline;

    private final Language language;

    public Transcriber(RecogniserChoice choice, Consumer<String> notices) {
        language = choice.language();
        pipeline = new RecognitionPipeline(choice, notices);
    }

    /** Refuses, before anyone speaks, a model that does not load and a word that could never be heard. */
    public void check(Map<Path, Grammar> grammars) {
        try {
            for (Map.Entry<Path, Grammar> grammar : new TreeMap<>(grammars).entrySet()) {
                pipeline.check(grammar.getKey(), grammar.getValue().in(language));
            }
        } catch (IOException e) {
            throw new UsageException(Source.reason(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Empty if nobody speaks. */
    public Optional<Transcript> fromFile(Path recording, Optional<Grammar> grammar)
            throws IOException, InterruptedException {
        return pipeline.recording(SoundFiles.read(recording), grammar);
    }

    /** Empty if nobody speaks in time. {@code listening} runs once the microphone is open. */
    public Optional<Transcript> fromMicrophone(Optional<Grammar> grammar, Duration patience, Runnable listening)
            throws IOException, InterruptedException {
        try (SoundFeed microphone = Microphone.open()) {
            pipeline.prepare();
            listening.run();
            return pipeline.live(Endpointer.calibrating(microphone), grammar, patience);
        }
    }

    @Override
    public void close() {
        pipeline.close();
    }
}
