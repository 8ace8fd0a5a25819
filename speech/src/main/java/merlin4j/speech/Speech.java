package merlin4j.speech;

import java.util.List;
import java.util.Map;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Speaker;
import merlin4j.speech.internal.Dialogue;
import merlin4j.speech.internal.TextEar;
import merlin4j.speech.internal.TextSpeaker;

/** Speakers and listeners to hand to a robot. */
public final class Speech {
    private Speech() {}

    /** A speaker that makes no sound, but takes as long as speaking would. */
    public static Speaker silent() {
        return new TextSpeaker();
    }

    /** A listener that hears these replies in order, and then silence. Its apologies go to {@code events}. */
    public static Listener scripted(Events events, String... replies) {
        return new Dialogue(new TextEar(List.of(replies)), silent(), events, Map.of());
    }
}
