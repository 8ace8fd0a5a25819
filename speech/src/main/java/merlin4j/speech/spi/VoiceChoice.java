package merlin4j.speech.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.input.spi.UsageException;
import merlin4j.speech.internal.AudibleSpeaker;
import merlin4j.speech.internal.Preloaded;
import merlin4j.speech.internal.audio.DeviceSink;
import merlin4j.speech.internal.audio.SoundSink;
import merlin4j.speech.internal.audio.WavSink;
import merlin4j.speech.internal.synthesis.HttpSynthesizer;
import merlin4j.speech.internal.synthesis.MarySynthesizer;
import merlin4j.speech.internal.synthesis.ProgramSynthesizers;
import merlin4j.speech.internal.synthesis.Sentences;
import merlin4j.speech.internal.synthesis.SpeechDispatcher;
import merlin4j.speech.internal.synthesis.SpeechOutput;
import merlin4j.speech.internal.synthesis.SpeechProgram;
import merlin4j.speech.internal.synthesis.StreamingOutput;
import merlin4j.speech.internal.synthesis.Synthesizer;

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
    public SpeechOutput output(SoundSink sink) {
        return engine == Engine.SPEECH_DISPATCHER
                ? new SpeechDispatcher(SpeechProgram.DISPATCHER, style, sink::isPresent)
                : new StreamingOutput(synthesizer(), sink, style.volume());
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

    /** The file, or without one the sound device. */
    SoundSink sink(Optional<Path> file) {
        if (file.isPresent() && engine == Engine.SPEECH_DISPATCHER) {
            throw new UsageException("speech-dispatcher plays its sound itself, and cannot write " + file.get());
        }
        return file.<SoundSink>map(WavSink::new).orElseGet(DeviceSink::new);
    }

    /**
     * Says a text on the caller's thread, into the file or else aloud.
     *
     * @param notices is told if there is no sound device
     * @return whether it made any sound
     */
    public boolean say(String text, Optional<Path> file, Consumer<String> notices)
            throws IOException, InterruptedException {
        if (Sentences.of(text).isEmpty()) {
            throw new UsageException("there is nothing to say: the text has no letter or digit");
        }
        try (SpeechOutput output = output(sink(file))) {
            boolean heard = output.say(text).isPresent();
            if (!heard) {
                notices.accept(AudibleSpeaker.NO_DEVICE);
            }
            return heard;
        }
    }
}
