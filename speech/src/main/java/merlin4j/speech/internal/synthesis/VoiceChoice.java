package merlin4j.speech.internal.synthesis;

import merlin4j.speech.internal.Preloaded;
import merlin4j.speech.internal.audio.SoundSink;

/**
 * An engine and how it is to sound. Nothing is loaded until it is asked to speak.
 *
 * @param url the server of the HTTP engine, and empty for the others
 */
public record VoiceChoice(Engine engine, String url, VoiceStyle style) {
    public static final VoiceChoice DEFAULT = new VoiceChoice(Engine.MARY, "", VoiceStyle.PLAIN);

    /** What makes the sound. */
    public enum Engine {
        MARY,
        ESPEAK,
        FESTIVAL,
        SPEECH_DISPATCHER,
        HTTP;

        public boolean speaksOnlyEnglish() {
            return this == MARY || this == FESTIVAL;
        }
    }

    /** The same engine in another style, or eSpeak NG if it lacks the language. */
    public VoiceChoice in(VoiceStyle other) {
        return new VoiceChoice(engine.speaksOnlyEnglish() && !other.isEnglish() ? Engine.ESPEAK : engine, url, other);
    }

    /** Speech Dispatcher does not use the sink, but only asks whether it is there. */
    public Talker talker(SoundSink sink) {
        return engine == Engine.SPEECH_DISPATCHER
                ? new SpeechDispatcher(SpeechProgram.DISPATCHER, style, sink::isPresent)
                : new Narrator(synthesizer(), sink, style.volume());
    }

    /** Speech Dispatcher hands out no sound, so eSpeak NG, its usual back end, stands in for it. */
    public Preloaded<Synthesizer> synthesizer() {
        return new Preloaded<>("the speech engine", () -> switch (engine) {
            case MARY -> new MarySynthesizer(style);
            case ESPEAK, SPEECH_DISPATCHER -> ProgramSynthesizers.espeak(style);
            case FESTIVAL -> ProgramSynthesizers.festival(style);
            case HTTP -> new HttpSynthesizer(url, style);
        });
    }
}
