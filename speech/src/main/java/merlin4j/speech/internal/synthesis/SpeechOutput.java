package merlin4j.speech.internal.synthesis;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** Makes text heard, on the caller's thread. An interrupt stops it at once. */
public interface SpeechOutput extends AutoCloseable {
    /** Starts to load its engine, and returns at once. */
    default void prepare() {}

    /** Returns, after the last word, how long the words took; empty if there is no sound device to say them on. */
    Optional<Duration> say(String text) throws IOException, InterruptedException;

    @Override
    default void close() {}
}
