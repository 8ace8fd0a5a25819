package merlin4j.speech.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import merlin4j.reactive.Skill;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.recognition.RecognitionPipeline;
import merlin4j.speech.internal.synthesis.Synthesizer;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Transcript;

/** Has each reply of a simulation spoken by a synthesiser, and hears only what the recogniser makes of that sound. */
public record SynthesizedInput(SpeechInput replies, Preloaded<Synthesizer> person, RecognitionPipeline hearing)
        implements SpeechInput {
    private static final Duration MARGIN = Duration.ofMillis(500);

    @Override
    public Skill<Optional<Transcript>> hear(Optional<Grammar> grammar, Duration patience) {
        return replies.hear(grammar, patience)
                .then(reply -> EngineWork.skill(worker -> {
                    if (reply.isEmpty()) {
                        return reply;
                    }
                    hearing.prepare();
                    Sound quiet = Sound.silence(MARGIN, Sound.SPEECH_RATE);
                    return hearing.recording(
                            Sound.joined(List.of(
                                    quiet, person.get().render(reply.get().text()), quiet)),
                            grammar);
                }));
    }

    @Override
    public void cleanUp() {
        hearing.close();
    }
}
