package merlin4j.speech.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.speech.internal.audio.Endpointer;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundFeed;
import merlin4j.speech.internal.recognition.RecognitionPipeline;
import merlin4j.speech.spi.Grammar;

/** Listens to a room. The microphone is open only during a question, and so never while the robot speaks. */
public final class MicrophoneInput implements SpeechInput {
    /** How long the robot's last word may still ring in the room and in the sound system. */
    private static final Duration ECHO = Duration.ofMillis(250);

    private final RecognitionPipeline hearing;
    private final SoundFeed.Opener microphone;
    private final SpeechInput typed;
    private final Consumer<String> notices;
    private volatile OptionalDouble noise = OptionalDouble.empty();
    private boolean told;

    /** {@code typed} does the listening while there is no microphone. */
    public MicrophoneInput(
            RecognitionPipeline hearing, SoundFeed.Opener microphone, SpeechInput typed, Consumer<String> notices) {
        this.hearing = hearing;
        this.microphone = microphone;
        this.typed = typed;
        this.notices = notices;
    }

    @Override
    public Skill<Optional<String>> hear(Optional<Grammar> grammar, Duration patience) {
        Skill<Skill<Optional<String>>> trial = EngineWork.skill(worker -> {
            SoundFeed feed;
            try {
                feed = microphone.open();
            } catch (IOException none) {
                return Skills.deferred(() -> asText(grammar, patience));
            }
            // The engine may load while the person speaks.
            hearing.prepare();
            Optional<Sound> speech;
            try (feed) {
                speech = capture(feed, patience);
            }
            Optional<String> text =
                    speech.isEmpty() ? Optional.empty() : Optional.of(hearing.words(speech.get(), grammar));
            return run -> run.succeed(text);
        });
        return trial.then(rest -> rest);
    }

    private Optional<Sound> capture(SoundFeed feed, Duration patience) throws IOException, InterruptedException {
        for (int i = 0; i < SoundFeed.framesIn(ECHO); i++) {
            feed.next();
        }
        OptionalDouble known = noise;
        Endpointer endpointer =
                known.isPresent() ? new Endpointer(feed, known.getAsDouble()) : Endpointer.calibrating(feed);
        noise = OptionalDouble.of(endpointer.noise());
        return endpointer.next(patience);
    }

    private Skill<Optional<String>> asText(Optional<Grammar> grammar, Duration patience) {
        if (!told) {
            told = true;
            notices.accept("there is no microphone, so only typed replies are heard");
        }
        return typed.hear(grammar, patience);
    }

    @Override
    public void recalibrate() {
        noise = OptionalDouble.empty();
    }

    @Override
    public void cleanUp() {
        hearing.close();
    }
}
