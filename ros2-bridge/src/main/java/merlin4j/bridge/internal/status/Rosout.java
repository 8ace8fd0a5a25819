package merlin4j.bridge.internal.status;

import java.util.Map;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.Topics;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.mission.Robot;
import merlin4j.reactive.Event;
import merlin4j.reactive.Outcome;
import merlin4j.ros2.Qos;
import merlin4j.ros2.TopicPublisher;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.events.EventText;

/** The robot's events and warnings on {@code /rosout}, as the terminal shows them. */
public record Rosout(TopicPublisher topic, String name, RosClock clock) {
    private static final int INFO = 20;
    private static final int WARN = 30;
    private static final int ERROR = 40;
    private static final int LONGEST = 10_000;

    public static void offer(ServerNode server, Robot robot, Host host, RosClock clock) {
        Rosout log = new Rosout(
                server.topic("/rosout", "rcl_interfaces/Log", new Qos(true, true, 100)),
                server.node().name().substring(1).replace('/', '.'),
                clock);
        robot.events()
                .subscribe((time, event) ->
                        log.write(level(event), EventText.of(event).strip()));
        host.watchWarnings(warning -> log.write(WARN, warning));
    }

    private static int level(Event event) {
        if (event instanceof Event.MissionFinished mission && mission.outcome() instanceof Outcome.Aborted) {
            return ERROR;
        }
        boolean failed = (event instanceof Event.StepFinished step && step.outcome() instanceof Outcome.Aborted)
                || (event instanceof Event.GoalFinished goal && goal.outcome() instanceof Outcome.Aborted)
                || (event instanceof Event.DutyFinished duty && duty.outcome() instanceof Outcome.Aborted);
        return failed
                        || event instanceof Event.TakenOver
                        || event instanceof Event.StepInDoubt
                        || (event instanceof Event.EmergencyStop stop && stop.engaged())
                        || (event instanceof Event.HealthChanged health
                                && !health.fault().isEmpty())
                ? WARN
                : INFO;
    }

    private void write(int level, String text) {
        if (!text.isEmpty()) {
            topic.publish(topic.type()
                    .create(Map.of(
                            "stamp",
                            Topics.time(clock.nanos()),
                            "level",
                            level,
                            "name",
                            name,
                            "msg",
                            text.substring(0, Math.min(LONGEST, text.length())).replace('\0', ' '))));
        }
    }
}
