package merlin4j.bridge.internal.standin;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.FollowedTopic;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.StopButton;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.bridge.internal.status.Controls;
import merlin4j.knowledge.Change;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.ServiceClient;
import merlin4j.ros2.TopicPublisher;
import merlin4j.runtime.spi.OutsideScript;
import merlin4j.runtime.spi.Scenario;

/** Plays a script's events on the graph. Their times count from when a robot first listens, so that it misses none. */
public final class StandInPlayer {
    private static final Duration WAIT = Duration.ofSeconds(10);

    /** What the events act on. */
    public record Parts(
            Optional<SimulatedNav2> nav2, SimulatedLocalisation localisation, SimulatedDrivers drivers, Doors doors) {}

    private final ServerNode server;
    private final Scenario scenario;
    private final RosProfile profile;
    private final Parts parts;
    private final RosLink link;
    private final Map<String, TopicPublisher> topics = new HashMap<>();

    /** The node stands for the people round the robot. */
    public StandInPlayer(ServerNode server, Scenario scenario, Parts parts) {
        this.server = server;
        this.scenario = scenario;
        this.parts = parts;
        profile = RosSettings.of(scenario.settings()).profile();
        link = new RosLink(server.node(), WAIT, WAIT);
    }

    public void play(StandInScript script, OutsideScript outside) {
        outside.unplayed().forEach(reason -> server.warnings().accept("warning: " + reason));
        List<Map.Entry<Duration, Runnable>> timed = new ArrayList<>();
        outside.events().forEach(event -> timed.add(Map.entry(event.at(), prepare(event.cue()))));
        if (script.events().stream()
                .noneMatch(mishap -> mishap.at().isZero() && mishap.part().equals("nav2"))) {
            parts.nav2().ifPresent(nav2 -> nav2.become(SimulatedNav2.Life.ACTIVE));
        }
        for (StandInScript.Mishap mishap : script.events()) {
            if (mishap.at().isZero()) {
                prepare(mishap).run();
            } else {
                timed.add(Map.entry(mishap.at(), prepare(mishap)));
            }
        }
        if (!timed.isEmpty()) {
            server.loop()
                    .<Done>start(
                            run -> RealTime.await(
                                    run,
                                    () -> parts.nav2().isEmpty()
                                            || parts.localisation().isHeard(),
                                    ChronoUnit.FOREVER.getDuration(),
                                    heard -> run.succeed(Done.DONE)),
                            begun -> timed.forEach(event -> server.loop().after(event.getKey(), event.getValue())));
        }
    }

    /** Makes any client now, so that it has found its server when its time comes. */
    private Runnable prepare(StandInScript.Mishap mishap) {
        String state = mishap.state().toUpperCase(Locale.ROOT);
        return switch (mishap.part()) {
            case "nav2" -> () -> parts.nav2().ifPresent(nav2 -> nav2.become(SimulatedNav2.Life.valueOf(state)));
            case "pose" -> () -> parts.localisation().become(SimulatedLocalisation.Health.valueOf(state));
            case "scan" -> () -> parts.drivers().become(SimulatedDrivers.Laser.valueOf(state));
            default ->
                profile.navigate()
                        .map(action -> operate(link.actionClient(action, RosProfile.NAVIGATE_TYPE), mishap.state()))
                        .orElse(() -> {});
        };
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The operator does not wait for the answer.
    private Runnable operate(ActionClient client, String waypoint) {
        return waypoint.equals(StandInScript.CANCEL)
                ? () -> client.cancelAll(WAIT)
                : () -> client.send(
                        client.type()
                                .goal()
                                .create(Map.of(
                                        "pose.header.frame_id",
                                        profile.frame(),
                                        "pose.pose",
                                        Poses.fields(parts.doors().place(waypoint)))),
                        WAIT,
                        feedback -> {});
    }

    private Runnable prepare(OutsideScript.Cue cue) {
        if (cue instanceof OutsideScript.Door door) {
            return () -> parts.doors().set(door);
        } else if (cue instanceof OutsideScript.News news) {
            return publish(news.change());
        }
        String name = ((OutsideScript.Order) cue).name();
        Optional<StopButton> button = scenario.settings()
                .first(StopButton.class)
                .filter(topic -> topic.pressed() instanceof Boolean && (name.equals("stop") || name.equals("release")));
        if (button.isPresent()) {
            return publish(
                    button.get().topic(),
                    button.get()
                            .type()
                            .create()
                            .with(button.get().field(), button.get().pressed().equals(name.equals("stop"))));
        }
        ServiceClient client = link.serviceClient(profile.node() + "/" + name, Controls.TYPE);
        return () -> server.loop()
                .start(link.request(client, client.type().request().create()), outcome -> {
                    if (outcome instanceof Outcome.Aborted<Message> failure) {
                        server.warnings().accept(failure.explanation());
                    }
                });
    }

    /** The robot learns of a fact only through a topic that its mission follows. */
    private Runnable publish(Change change) {
        for (FollowedTopic binding : scenario.settings().all(FollowedTopic.class)) {
            Optional<Message> message = binding.saying(change);
            if (message.isPresent()) {
                return publish(binding.topic(), message.get());
            }
        }
        server.warnings()
                .accept("warning: the event " + change + " is not played, since no entry of 'ros: topics:' can say it");
        return () -> {};
    }

    private Runnable publish(String topic, Message message) {
        TopicPublisher publisher = topics.computeIfAbsent(
                topic, name -> server.node().publisher(name, message.type(), Qos.TRANSIENT_LOCAL));
        return () -> publisher.publish(message);
    }
}
