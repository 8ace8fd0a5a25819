package merlin4j.speech.internal;

import java.time.Duration;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Speaker;
import merlin4j.speech.spi.Language;

/** Makes no sound, but takes as long as speaking would. */
public final class TextSpeaker implements Speaker {
    private static final Duration PER_WORD = Duration.ofMillis(400);

    /** At 150 words a minute. */
    static Duration timeToSay(String text) {
        return PER_WORD.multipliedBy(Language.ENGLISH.words(text).size());
    }

    @Override
    public Skill<Done> say(String text) {
        return Skills.sleep(timeToSay(text));
    }
}
