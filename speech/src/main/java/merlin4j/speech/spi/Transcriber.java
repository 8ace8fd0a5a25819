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
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundFeed;
import merlin4j.speech.internal.audio.SoundFiles;
import merlin4j.speech.internal.grammar.Words;
import merlin4j.speech.internal.recognition.RecognitionPipeline;

/** Turns one sentence of a recording or of the microphone into words. They are blank if they were not made out. */
public final class Transcriber implements AutoCloseable {
    final RecognitionPipeline pipeline;

    /** Without a Vosk model, Sphinx4's English one is used. */
    public Transcriber(Optional<Path> voskModel, Consumer<String> notices) {
        pipeline = new RecognitionPipeline(voskModel, notices);
    }

    /** The model that is given, else the one that MERLIN_VOSK_MODEL names. */
    public static Optional<Path> voskModel(Optional<Path> given) {
        return given.or(() -> Optional.ofNullable(System.getenv("MERLIN_VOSK_MODEL"))
                .filter(name -> !name.isBlank())
                .map(Path::of));
    }

    /** A text as a grammar sees it: in lower case, without punctuation, and with its numerals spelt out. */
    public static String normalised(String text) {
        return String.join(" ", Words.of(text));
    }

    /** Refuses, before anyone speaks, a model that does not load and a word that could never be heard. */
    public void check(Map<Path, Grammar> grammars) {
        try {
            for (Map.Entry<Path, Grammar> grammar : new TreeMap<>(grammars).entrySet()) {
                pipeline.check(grammar.getKey(), grammar.getValue());
            }
        } catch (IOException e) {
            throw new UsageException(Source.reason(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Empty if nobody speaks. */
    public Optional<String> fromFile(Path recording, Optional<Grammar> grammar)
            throws IOException, InterruptedException {
        return pipeline.recording(SoundFiles.read(recording), grammar);
    }

    /** Empty if nobody speaks in time. {@code listening} runs once the microphone is open. */
    public Optional<String> fromMicrophone(Optional<Grammar> grammar, Duration patience, Runnable listening)
            throws IOException, InterruptedException {
        Optional<Sound> speech;
        try (SoundFeed microphone = Microphone.open()) {
            pipeline.prepare();
            listening.run();
            speech = Endpointer.calibrating(microphone).next(patience);
        }
        return speech.isEmpty() ? Optional.empty() : Optional.of(pipeline.words(speech.get(), grammar));
    }

    @Override
    public void close() {
        pipeline.close();
    }
}
