package merlin4j.speech.internal.recognition;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import merlin4j.speech.internal.audio.Utterance;
import merlin4j.speech.internal.grammar.WordGraph;
import merlin4j.speech.spi.Transcript;

/** Turns one sentence into words. Safe from any thread. */
public interface Recognizer extends AutoCloseable {
    /** Those of the words that it could never recognise. */
    List<String> unknown(Collection<String> words);

    /**
     * What was said, and how sure that is.
     *
     * @param expected what may be said; without it, anything
     */
    Transcript recognize(Utterance speech, Optional<WordGraph> expected) throws IOException, InterruptedException;

    @Override
    default void close() {}
}
