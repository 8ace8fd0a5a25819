package merlin4j.bridge.internal.extension;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.mission.spi.team.Radio;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.TopicPublisher;
import merlin4j.runtime.spi.TeamNetwork;
import merlin4j.runtime.spi.events.EventJson;

/** A team's broadcasts as JSON on one topic, which is the same for all of its robots whatever their namespaces. */
final class RosRadio implements Radio, TeamNetwork {
    /** Long enough for DDS to have found the others, so that a newcomer does not take a task that is taken. */
    private static final double DISCOVERY_SECONDS = 3;

    private final TopicPublisher publisher;
    private final Watchers<Consumer<Broadcast>> listeners = new Watchers<>();
    private final AtomicBoolean warned = new AtomicBoolean();

    RosRadio(RosContext context, String team, EventLoop loop, Consumer<String> warnings) {
        RosNode node = context.node("merlin4j_team_" + ProcessHandle.current().pid());
        String topic = "/merlin4j/team_" + team.replaceAll("[^A-Za-z0-9]+", "_");
        MessageType type = node.interfaces().message("std_msgs/String");
        // Each broadcast repeats what matters, so waiting for a dead robot to acknowledge one would only do harm.
        Qos qos = new Qos(false, false, 100);
        publisher = node.publisher(topic, type, qos);
        node.subscribe(topic, type, qos, message -> {
            try {
                Broadcast heard = EventJson.read(Broadcast.class, message.text("data"));
                loop.post(() -> listeners.tell(listener -> listener.accept(heard)));
            } catch (IOException | RuntimeException e) {
                if (!warned.getAndSet(true)) {
                    warnings.accept("ignoring what is no team broadcast on " + topic);
                }
            }
        });
    }

    @Override
    public Radio radio(String robot) {
        return this;
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public void send(Broadcast message) {
        publisher.publish(publisher.type().create().with("data", EventJson.text(message)));
    }

    @Override
    public Subscription listen(Consumer<Broadcast> listener) {
        return listeners.add(listener);
    }

    @Override
    public double warmUp() {
        return DISCOVERY_SECONDS;
    }
}
