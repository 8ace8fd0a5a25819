package merlin4j.bridge.internal.base;

import java.time.Duration;
import java.util.Optional;
import merlin4j.input.spi.Quantities;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Running;
import merlin4j.reactive.Subscription;
import merlin4j.runtime.spi.AssembledRobot;

/** Who has the base: the emergency stop before all, then an operator, and then the mission. It belongs to the event loop. */
public final class BaseSharing {
    private static final Duration POLL = Duration.ofMillis(100);

    private final Nav2Base base;
    private final Robot robot;
    private final Supervisor supervisor;
    private final Optional<Duration> resumeAfter;
    private final EventLoop loop;
    private Running halting = () -> {};
    private Subscription resting = () -> {};

    private BaseSharing(Nav2Base base, AssembledRobot built, Optional<Duration> resumeAfter) {
        this.base = base;
        this.resumeAfter = resumeAfter;
        robot = built.robot();
        supervisor = Supervisor.of(robot);
        loop = built.loop();
    }

    public static void begin(Nav2Base base, AssembledRobot built, Optional<Duration> resumeAfter) {
        BaseSharing sharing = new BaseSharing(base, built, resumeAfter);
        String ending = resumeAfter
                .map(time -> "it goes on when it is resumed, or once the base has rested for "
                        + Quantities.format(time.toMillis() / 1000.0) + " s")
                .orElse("it goes on when it is resumed");
        base.onTakeover(reason -> sharing.supervisor.yieldToOperator(reason + ", so the robot pauses; " + ending));
        built.robot().events().subscribe((time, event) -> sharing.follow(event));
    }

    private void follow(Event event) {
        if (event instanceof Event.EmergencyStop stop) {
            halting.cancel();
            halting = stop.engaged() ? loop.start(base.keepHalted(), ended -> {}) : () -> {};
        } else if (event instanceof Event.Paused pause) {
            resting.close();
            if (pause.paused()) {
                resumeAfter.ifPresent(time -> awaitRest(time, loop.nanos()));
            } else {
                base.reclaim();
            }
        }
    }

    private void awaitRest(Duration time, long lastUsed) {
        resting = loop.after(POLL, () -> {
            if (!supervisor.isYielding()) {
                return;
            } else if (base.isInUse()) {
                awaitRest(time, loop.nanos());
            } else if (Duration.ofNanos(loop.nanos() - lastUsed).compareTo(time) < 0) {
                awaitRest(time, lastUsed);
            } else {
                robot.resume();
            }
        });
    }
}
