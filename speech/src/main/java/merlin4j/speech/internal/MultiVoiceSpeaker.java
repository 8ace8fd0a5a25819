package merlin4j.speech.internal;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Speaker;
import merlin4j.speech.internal.audio.SoundSink;
import merlin4j.speech.spi.VoiceChoice;
import merlin4j.speech.spi.VoiceStyle;

/** A speaker with a voice of its own, which can say a phrase in another. It says one thing at a time. */
public final class MultiVoiceSpeaker implements Speaker {
    private final VoiceChoice usual;
    private final SoundSink sink;
    private final Consumer<String> notices;
    private final Speaker own;
    private VoiceChoice lastAsked;
    private Speaker other = new TextSpeaker();

    public MultiVoiceSpeaker(VoiceChoice usual, SoundSink sink, boolean preload, Consumer<String> notices) {
        this.usual = usual;
        this.sink = sink;
        this.notices = notices;
        own = new AudibleSpeaker(usual.output(sink), preload, notices);
        lastAsked = usual;
    }

    @Override
    public Skill<Done> say(String text) {
        return own.say(text);
    }

    public Skill<Done> say(String text, UnaryOperator<VoiceStyle> change) {
        return run ->
                speakerFor(usual.in(change.apply(usual.style()))).say(text).start(run);
    }

    /** Only the latest other voice is kept, since each holds a thread and a cache. */
    private Speaker speakerFor(VoiceChoice voice) {
        if (voice.equals(usual)) {
            return own;
        } else if (!voice.equals(lastAsked)) {
            other.cleanUp();
            other = new AudibleSpeaker(voice.output(sink), false, notices);
            lastAsked = voice;
        }
        return other;
    }

    @Override
    public void configure() {
        own.configure();
    }

    @Override
    public void cleanUp() {
        own.cleanUp();
        other.cleanUp();
    }
}
