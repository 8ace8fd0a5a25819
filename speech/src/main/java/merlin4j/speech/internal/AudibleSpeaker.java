package merlin4j.speech.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Speaker;
import merlin4j.speech.internal.synthesis.SpeechOutput;

/** A speaker that makes sound, or says once that it cannot and goes on as text. */
public final class AudibleSpeaker implements Speaker {
    public static final String NO_DEVICE = "there is no sound device, so speech goes on as text";

    private final SpeechOutput output;
    private final boolean preload;
    private final Consumer<String> notices;
    private boolean told;

    /** With {@code preload}, the engine starts to load when the robot does, and not at the first word. */
    public AudibleSpeaker(SpeechOutput output, boolean preload, Consumer<String> notices) {
        this.output = output;
        this.preload = preload;
        this.notices = notices;
    }

    @Override
    public Skill<Done> say(String text) {
        return run -> {
            long start = run.loop().nanos();
            Skill<Optional<Duration>> talking = EngineWork.skill(worker -> output.say(text));
            // A file, or a virtual clock, has not yet felt the time that the words take.
            run.start(
                    talking.then(length -> Skills.sleep(length.orElseGet(() -> asText(text))
                            .minusNanos(run.loop().nanos() - start))),
                    run::end);
        };
    }

    private Duration asText(String text) {
        if (!told) {
            told = true;
            notices.accept(NO_DEVICE);
        }
        return TextSpeaker.timeToSay(text);
    }

    @Override
    public void configure() {
        if (preload) {
            output.prepare();
        }
    }

    @Override
    public void cleanUp() {
        output.close();
    }
}
