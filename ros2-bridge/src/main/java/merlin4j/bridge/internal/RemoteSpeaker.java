package merlin4j.bridge.internal;

import java.util.Map;
import merlin4j.bridge.RosLink;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Speaker;
import merlin4j.ros2.ActionClient;

/** Speaks through MERLIN2's {@code TTS} action. */
public record RemoteSpeaker(RosLink link, ActionClient client, Map<String, String> voice) implements Speaker {
    @Override
    public Skill<Done> say(String text) {
        return link.goal(
                        client, client.type().goal().create().with("text", text).with("config", voice), Cause.ERROR)
                .map(result -> Done.DONE);
    }
}
