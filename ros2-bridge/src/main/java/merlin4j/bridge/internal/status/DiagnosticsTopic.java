package merlin4j.bridge.internal.status;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.mission.Robot;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Run;
import merlin4j.ros2.Qos;
import merlin4j.ros2.TopicPublisher;
import merlin4j.runtime.spi.AssembledRobot;

/** The health of each part, and what holds the robot, on {@code /diagnostics} once a second. It belongs to the event loop. */
public final class DiagnosticsTopic {
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final int OK = 0;
    private static final int WARN = 1;
    private static final int ERROR = 2;

    private final TopicPublisher topic;
    private final String node;
    private final Robot robot;
    private final RosClock clock;
    private final Map<String, String> faults = new TreeMap<>();
    private boolean stopped;
    private Optional<String> pause = Optional.empty();

    private DiagnosticsTopic(ServerNode server, Robot robot, RosClock clock) {
        this.robot = robot;
        this.clock = clock;
        topic = server.topic("/diagnostics", "diagnostic_msgs/DiagnosticArray", Qos.RELIABLE);
        node = server.node().name().substring(1);
    }

    public static void offer(ServerNode server, AssembledRobot built, RosClock clock) {
        DiagnosticsTopic diagnostics = new DiagnosticsTopic(server, built.robot(), clock);
        built.navigator().ifPresent(any -> diagnostics.faults.put("navigator", ""));
        built.robot().events().subscribe((time, event) -> diagnostics.follow(event));
        server.loop().<Done>start(diagnostics::publish, ended -> {});
    }

    private void follow(Event event) {
        if (event instanceof Event.HealthChanged health) {
            faults.put(health.part(), health.fault());
        } else if (event instanceof Event.EmergencyStop stop) {
            stopped = stop.engaged();
        } else if (event instanceof Event.TakenOver taken) {
            pause = Optional.of(taken.reason());
        } else if (event instanceof Event.Paused paused) {
            pause = paused.paused() ? pause.or(() -> Optional.of("paused")) : Optional.empty();
        }
    }

    private void publish(Run<Done> run) {
        RealTime.after(run, PERIOD, () -> publish(run));
        Optional<String> held =
                pause.or(() -> robot.doubts().stream().findFirst().map(step -> step + " is in doubt"));
        List<Map<String, ?>> statuses = new ArrayList<>();
        statuses.add(
                stopped
                        ? status("mission", ERROR, "the emergency stop is engaged")
                        : status("mission", held.isPresent() ? WARN : OK, held.orElse("OK")));
        faults.forEach((part, fault) ->
                statuses.add(status(part, fault.isEmpty() ? OK : ERROR, fault.isEmpty() ? "OK" : fault)));
        topic.publish(topic.type().create(Map.of("header", clock.header(""), "status", statuses)));
    }

    private Map<String, ?> status(String part, int level, String message) {
        return Map.of(
                "name", node + ": " + part, "hardware_id", node, "level", level, "message", message.replace('\0', ' '));
    }
}
