package merlin4j.speech.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.speech.internal.audio.Endpointer;
import merlin4j.speech.internal.audio.SoundFeed;
import merlin4j.speech.internal.audio.Spectrum;
import merlin4j.speech.internal.recognition.RecognitionPipeline;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Transcript;

/** Listens to a room. The microphone is open only during a question, and so never while the robot speaks. */
public final class MicrophoneInput implements SpeechInput {
    /** How long the robot's last word may still ring in the room and in the sound system. */
    private static final Duration ECHO = Duration.ofMillis(250);

    private final RecognitionPipeline hearing;
    private final SoundFeed.Opener microphone;
    private final SpeechInput typed;
    private final Consumer<String> notices;
    private volatile Optional<Spectrum> noise = Optional.empty();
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
    public Skill<Optional<Transcript>> hear(Optional<Grammar> grammar, Duration patience) {
        Skill<Skill<Optional<Transcript>>> trial = EngineWork.skill(worker -> {
            SoundFeed feed;
            try {
                feed = microphone.open();
            } catch (IOException none) {
                return Skills.deferred(() -> asText(grammar, patience));
            }
            // The engine may load while the person speaks.
            hearing.prepare();
            try (feed) {
                Optional<Transcript> words = listen(feed, grammar, patience);
                return run -> run.succeed(words);
            }
        });
        return trial.then(rest -> rest);
    }

    private Optional<Transcript> listen(SoundFeed feed, Optional<Grammar> grammar, Duration patience)
            throws IOException, InterruptedException {
        for (int i = 0; i < SoundFeed.framesIn(ECHO); i++) {
            feed.next();
        }
        Optional<Spectrum> known = noise;
        Endpointer endpointer = known.isPresent() ? new Endpointer(feed, known.get()) : Endpointer.calibrating(feed);
        Optional<Transcript> words = hearing.live(endpointer, grammar, patience);
        noise = Optional.of(endpointer.noise());
        return words;
    }

    private Skill<Optional<Transcript>> asText(Optional<Grammar> grammar, Duration patience) {
        if (!told) {
            told = true;
            notices.accept("there is no microphone, so only typed replies are heard");
        }
        return typed.hear(grammar, patience);
    }

    @Override
    public void recalibrate() {
        noise = Optional.empty();
    }

    @Override
    public void cleanUp() {
        hearing.close();
    }
}
