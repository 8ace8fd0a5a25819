package merlin4j.bridge.internal.status;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import merlin4j.bridge.internal.StopButton;
import merlin4j.bridge.internal.Topics;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/** The emergency stop and the pause as services of the robot's node, and its own stop button. */
public final class Controls {
    public static final String TYPE = "std_srvs/Trigger";

    private static final int STORE_PATIENCE_MILLIS = 500;

    private final ServerNode server;
    private final Supervisor supervisor;

    private Controls(ServerNode server, Robot robot) {
        this.server = server;
        supervisor = Supervisor.of(robot);
    }

    public static void offer(ServerNode server, Robot robot, Optional<StopButton> button) {
        Controls controls = new Controls(server, robot);
        Supervisor supervisor = controls.supervisor;
        controls.serve(
                "stop",
                robot::emergencyStop,
                supervisor.standstill(),
                "the emergency stop is engaged, and the robot stands still",
                "the emergency stop is engaged, but whether the robot stands still is not known: ");
        controls.serve(
                "release",
                robot::releaseEmergencyStop,
                supervisor.requireReleased(),
                "the emergency stop is released",
                "");
        controls.serve("pause", robot::pause, Skills.of(() -> {}), "paused", "");
        controls.serve("resume", robot::resume, Skills.of(() -> {}), "resumed", "");
        button.ifPresent(topic -> Topics.subscribeSurely(
                server.node(),
                topic.topic(),
                topic.type(),
                message -> server.loop().post(() -> supervisor.setStopButton(topic.isPressed(message)))));
    }

    /** The reply comes once the order has had its effect and is stored. */
    @SuppressWarnings("FutureReturnValueIgnored") // The stage only replies.
    private void serve(String name, Runnable order, Skill<Done> effect, String done, String failed) {
        server.slowService("~/" + name, TYPE, (request, reply) -> run -> {
            order.run();
            run.post(() -> run.start(
                    effect,
                    outcome -> supervisor
                            .ledger()
                            .whenStored()
                            .completeOnTimeout(false, STORE_PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                            .thenRun(() -> run.post(() -> run.succeed(reply.with("success", outcome.succeeded())
                                    .with(
                                            "message",
                                            outcome instanceof Outcome.Aborted<Done> failure
                                                    ? failed + failure.explanation()
                                                    : done))))));
        });
    }
}
