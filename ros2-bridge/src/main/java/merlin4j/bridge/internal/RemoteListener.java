package merlin4j.bridge.internal;

import java.util.List;
import merlin4j.bridge.RosLink;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Speaker;
import merlin4j.ros2.ActionClient;
import merlin4j.speech.spi.Phrases;

/** Listens through MERLIN2's {@code ListenOnce} action. The grammar is the server's, and only its tags come back. */
public record RemoteListener(RosLink link, ActionClient client, Speaker speaker, Events events, Phrases phrases)
        implements Listener {
    @Override
    public Skill<Heard> listen(Listener.Question question) {
        return attempt(question, 1);
    }

    private Skill<Heard> attempt(Listener.Question question, int number) {
        return tags().then(tags -> tags.isEmpty() || !question.confirm()
                        ? (Skill<List<String>>) run -> run.succeed(tags)
                        : confirmed(tags))
                .then(tags -> {
                    if (!tags.isEmpty()) {
                        return run -> run.succeed(new Heard(String.join(" ", tags), tags));
                    } else if (number >= question.attempts()) {
                        throw new AbortException(Cause.CONDITION_UNMET, "the answer was not understood");
                    }
                    return say(phrases.notUnderstood()).then(said -> attempt(question, number + 1));
                });
    }

    private Skill<List<String>> confirmed(List<String> tags) {
        return say(phrases.askingBack(String.join(" ", tags)))
                .then(asked -> tags())
                .map(answer -> answer.contains("yes") || phrases.agrees(String.join(" ", answer)) ? tags : List.of());
    }

    private Skill<List<String>> tags() {
        return link.goal(client, client.type().goal().create(), Cause.ERROR).map(result -> result.texts("stt_strings"));
    }

    private Skill<Done> say(String text) {
        return Skills.of(() -> events.emit(new Event.Said(text))).then(announced -> speaker.say(text));
    }
}
