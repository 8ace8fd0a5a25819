package merlin4j.speech.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import merlin4j.reactive.Done;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Speaker;
import merlin4j.speech.internal.Dialogue;
import merlin4j.speech.internal.MicrophoneInput;
import merlin4j.speech.internal.MultiVoiceSpeaker;
import merlin4j.speech.internal.Preloaded;
import merlin4j.speech.internal.SpeechInput;
import merlin4j.speech.internal.SynthesizedInput;
import merlin4j.speech.internal.TextInput;
import merlin4j.speech.internal.TextSpeaker;
import merlin4j.speech.internal.audio.Microphone;
import merlin4j.speech.internal.recognition.RecognitionPipeline;
import merlin4j.speech.internal.synthesis.Synthesizer;

/**
 * The speaker and the listener of one robot on this machine. Nothing loads until its port is asked for, so a port that
 * is served elsewhere costs nothing. It belongs to the event loop.
 */
public final class LocalSpeech {
    /**
     * Which engines to use.
     *
     * @param recording where the robot's voice goes, in place of the sound device
     * @param speaks whether to load the synthesiser ahead of its first use, and {@code listens} the recogniser
     */
    public record Engines(
            VoiceChoice voice,
            Optional<Path> recording,
            RecogniserChoice recogniser,
            boolean speaks,
            boolean listens,
            Consumer<String> notices) {}

    private final TextInput typed = new TextInput(List.of());
    private final Map<Path, Grammar> grammars;
    private final Optional<Engines> engines;
    private final UnaryOperator<SpeechInput> hearing;
    private Optional<MultiVoiceSpeaker> audible = Optional.empty();
    private Optional<Dialogue> dialogue = Optional.empty();

    private LocalSpeech(Map<Path, Grammar> grammars, Optional<Engines> engines, UnaryOperator<SpeechInput> hearing) {
        this.grammars = grammars;
        this.engines = engines;
        this.hearing = hearing;
    }

    /** It makes no sound, and hears only typed replies. */
    public static LocalSpeech asText(Map<Path, Grammar> grammars) {
        return new LocalSpeech(grammars, Optional.empty(), replies -> replies);
    }

    /** It really speaks. Each typed reply is synthesised, and only what is recognised of that is heard. */
    public static LocalSpeech withSynthesizedReplies(Map<Path, Grammar> grammars, Engines engines) {
        return new LocalSpeech(grammars, Optional.of(engines), replies -> {
            RecognitionPipeline recognition = recognition(grammars, engines);
            Preloaded<Synthesizer> person =
                    (engines.voice().style().isEnglish() ? VoiceChoice.DEFAULT : engines.voice()).synthesizer();
            if (engines.listens()) {
                person.start();
            }
            return new SynthesizedInput(replies, person, recognition);
        });
    }

    /** It really speaks, and listens at the microphone. */
    public static LocalSpeech withMicrophone(Map<Path, Grammar> grammars, Engines engines) {
        return new LocalSpeech(
                grammars,
                Optional.of(engines),
                replies -> new MicrophoneInput(
                        recognition(grammars, engines), Microphone::open, replies, engines.notices()));
    }

    private static RecognitionPipeline recognition(Map<Path, Grammar> grammars, Engines engines) {
        Transcriber transcriber = new Transcriber(engines.recogniser(), engines.notices());
        transcriber.check(grammars);
        if (engines.listens()) {
            transcriber.pipeline.prepare();
        }
        return transcriber.pipeline;
    }

    public Speaker speaker() {
        audible = engines.map(use ->
                new MultiVoiceSpeaker(use.voice(), use.voice().sink(use.recording()), use.speaks(), use.notices()));
        return audible.isPresent() ? audible.get() : new TextSpeaker();
    }

    /** {@code speaker} is the robot's, for apologies. */
    public Listener listener(Speaker speaker, Events events, Phrases phrases) {
        Dialogue made = new Dialogue(hearing.apply(typed), speaker, events, grammars, phrases);
        dialogue = Optional.of(made);
        return made;
    }

    /** Types a reply, which waits for the next question. */
    public void reply(String text) {
        typed.reply(text);
    }

    /** Says one phrase in a changed voice; empty unless the robot speaks through these engines. */
    public Optional<Skill<Done>> sayInStyle(String text, UnaryOperator<VoiceStyle> change) {
        return audible.map(speaker -> speaker.say(text, change));
    }

    /** Measures the room's noise afresh before it next listens. */
    public void recalibrate() {
        dialogue.ifPresent(Dialogue::recalibrate);
    }
}
