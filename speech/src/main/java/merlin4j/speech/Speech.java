package merlin4j.speech;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Speaker;
import merlin4j.speech.internal.AudibleSpeaker;
import merlin4j.speech.internal.Dialogue;
import merlin4j.speech.internal.MicrophoneInput;
import merlin4j.speech.internal.SpeechInput;
import merlin4j.speech.internal.TextInput;
import merlin4j.speech.internal.TextSpeaker;
import merlin4j.speech.internal.audio.DeviceSink;
import merlin4j.speech.internal.audio.Microphone;
import merlin4j.speech.internal.recognition.RecognitionPipeline;
import merlin4j.speech.spi.Phrases;
import merlin4j.speech.spi.RecogniserChoice;
import merlin4j.speech.spi.VoiceChoice;

/** Speakers and listeners to hand to a robot. */
public final class Speech {
    private Speech() {}

    /** A speaker that makes no sound, but takes as long as speaking would. */
    public static Speaker silent() {
        return new TextSpeaker();
    }

    /**
     * A speaker that talks through the default sound device with MaryTTS, one of this module's optional dependencies.
     *
     * @param notices is told once, from any thread, if there is no device; the speaker then goes on silently
     */
    public static Speaker aloud(Consumer<String> notices) {
        return new AudibleSpeaker(VoiceChoice.DEFAULT.output(new DeviceSink()), true, notices);
    }

    /**
     * A listener at the default microphone, which needs this module's optional dependencies. Its apologies go to
     * {@code speaker} and {@code events}.
     *
     * @param voskModel the folder of a Vosk model; without one, Sphinx4's English model is used
     * @param notices is told once, from any thread, of a missing microphone and of each name that cannot be recognised
     */
    public static Listener microphone(
            Optional<Path> voskModel, Speaker speaker, Events events, Consumer<String> notices) {
        SpeechInput deaf = new TextInput(List.of());
        SpeechInput input = new MicrophoneInput(
                new RecognitionPipeline(RecogniserChoice.local(voskModel), notices), Microphone::open, deaf, notices);
        return new Dialogue(input, speaker, events, Map.of(), Phrases.ENGLISH);
    }

    /** A listener that hears these replies in order, and then silence. Its apologies go to {@code events}. */
    public static Listener scripted(Events events, String... replies) {
        return new Dialogue(new TextInput(List.of(replies)), silent(), events, Map.of(), Phrases.ENGLISH);
    }
}
