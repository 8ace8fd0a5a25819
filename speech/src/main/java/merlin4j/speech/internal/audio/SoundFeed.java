package merlin4j.speech.internal.audio;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Sound as it arrives, in frames of 10 ms at {@link Sound#SPEECH_RATE}. */
public interface SoundFeed extends AutoCloseable {
    Duration FRAME = Duration.ofMillis(10);
    int FRAME_SAMPLES = Sound.SPEECH_RATE / 100;

    /** Opens a feed that starts now. */
    @FunctionalInterface
    interface Opener {
        SoundFeed open() throws IOException;
    }

    /** Waits for the next frame; empty at the end. */
    Optional<Sound> next() throws IOException;

    @Override
    default void close() {}

    static SoundFeed of(Sound recording) {
        Deque<Sound> frames = new ArrayDeque<>(recording.at(Sound.SPEECH_RATE).pieces(FRAME_SAMPLES));
        return () -> Optional.ofNullable(frames.poll());
    }

    static int framesIn(Duration duration) {
        return (int) Math.min(Integer.MAX_VALUE, duration.dividedBy(FRAME));
    }
}
