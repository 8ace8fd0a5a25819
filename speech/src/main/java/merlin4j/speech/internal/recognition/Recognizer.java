package merlin4j.speech.internal.recognition;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.grammar.WordGraph;

/** Turns one sentence into words. Safe from any thread. */
public interface Recognizer extends AutoCloseable {
    /** Those of the words that it could never recognise. */
    List<String> unknown(Collection<String> words);

    /**
     * The words, or a blank if it is not sure of them.
     *
     * @param speech at {@link Sound#SPEECH_RATE}
     * @param expected what may be said; without it, anything
     */
    String recognize(Sound speech, Optional<WordGraph> expected) throws IOException, InterruptedException;

    @Override
    default void close() {}
}
