package merlin4j.speech.internal.audio;

import java.io.IOException;

/** Where sound goes. One thread uses it at a time. */
public interface SoundSink {
    /** Takes the next piece of a phrase, and may wait until there is room for it. */
    void play(Sound sound) throws IOException, InterruptedException;

    /** Waits until all has been heard. */
    default void finish() throws InterruptedException {}

    /** Ends a phrase, dropping whatever has not been heard. */
    default void stop() {}

    /** Whether there is anywhere for sound to go. */
    default boolean isPresent() {
        return true;
    }
}
