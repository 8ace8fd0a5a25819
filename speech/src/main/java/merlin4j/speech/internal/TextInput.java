package merlin4j.speech.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Transcript;

/** Takes sentences as text: scripted beforehand, or typed while the robot runs. */
public final class TextInput implements SpeechInput {
    private final Deque<String> replies;
    private Runnable waiting = () -> {};

    public TextInput(List<String> replies) {
        this.replies = new ArrayDeque<>(replies);
    }

    public void reply(String text) {
        replies.add(text);
        waiting.run();
    }

    @Override
    public Skill<Optional<Transcript>> hear(Optional<Grammar> grammar, Duration patience) {
        return run -> {
            Subscription silence = run.after(patience, () -> run.succeed(Optional.empty()));
            run.onEnd(() -> waiting = () -> {});
            waiting = () -> {
                String text = replies.peek();
                if (text != null) {
                    waiting = () -> {};
                    replies.remove();
                    if (!text.isBlank()) {
                        silence.close();
                        run.after(TextSpeaker.timeToSay(text), () -> run.succeed(Optional.of(Transcript.sure(text))));
                    }
                }
            };
            waiting.run();
        };
    }
}
