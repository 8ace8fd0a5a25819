package merlin4j.speech.internal;

import java.time.Duration;
import java.util.Optional;
import merlin4j.reactive.Managed;
import merlin4j.reactive.Skill;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Transcript;

/** Where sentences come from. It belongs to the event loop. */
public interface SpeechInput extends Managed {
    /**
     * Waits for someone to speak. The result is empty after silence.
     *
     * @param grammar what may be said, for a recogniser to hold itself to
     */
    Skill<Optional<Transcript>> hear(Optional<Grammar> grammar, Duration patience);

    /** Measures the room's noise afresh before it next listens. */
    default void recalibrate() {}
}
