package merlin4j.bridge.internal;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import merlin4j.reactive.EventLoop;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;

/** The time with which messages are stamped: the wall's, or a simulator's. */
@FunctionalInterface
public interface RosClock {
    RosClock WALL = () -> System.currentTimeMillis() * 1_000_000;

    long nanos();

    default Map<String, ?> header(String frame) {
        return Map.of("frame_id", frame, "stamp", Topics.time(nanos()));
    }

    /** Follows {@code /clock}, and has the loop's timers do so from its first message on. A simulator's reset takes no time. */
    static RosClock following(RosNode node, EventLoop loop) {
        AtomicLong latest = new AtomicLong(-1);
        node.subscribe(RosProfile.CLOCK, node.interfaces().message(RosProfile.CLOCK_TYPE), Qos.BEST_EFFORT, message -> {
            long now = Topics.nanos(message.message("clock"));
            long before = latest.getAndSet(now);
            loop.tick(Duration.ofNanos(before < 0 ? 0 : Math.max(0, now - before)));
        });
        return () -> Math.max(0, latest.get());
    }
}
