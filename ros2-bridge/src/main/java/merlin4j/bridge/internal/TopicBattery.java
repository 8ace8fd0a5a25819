package merlin4j.bridge.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import merlin4j.reactive.Battery;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;

/** The charge that {@code sensor_msgs/BatteryState} reports. */
public final class TopicBattery implements Battery {
    /** Some drivers report only once a minute. */
    private static final Duration SILENCE = Duration.ofMinutes(3);

    private final RosNode node;
    private final String topic;
    private final EventLoop loop;
    private final Duration patience;
    private final Watchers<Runnable> watchers = new Watchers<>();
    private final CountDownLatch first = new CountDownLatch(1);
    private Subscription silence = () -> {};
    private boolean silent;
    private volatile boolean outOfHundred;
    private volatile OptionalDouble percent = OptionalDouble.empty();

    public TopicBattery(RosNode node, String topic, EventLoop loop, Duration patience) {
        this.node = node;
        this.topic = topic;
        this.loop = loop;
        this.patience = patience;
    }

    /** Waits for the first report, so that the first plan does not count on a charge that is not there. */
    @Override
    public void configure() {
        node.subscribe(topic, node.interfaces().message(RosProfile.BATTERY_TYPE), Qos.BEST_EFFORT, this::hear);
        try {
            first.await(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The field runs from 0 to 1, and is NaN if not measured; some drivers send 0 to 100, and their 1 is not full. */
    private void hear(Message state) {
        double given = state.number("percentage");
        if (Double.isFinite(given) && given > 1.5) {
            outOfHundred = true;
        }
        double measured = Double.isNaN(given)
                ? 100 * state.number("charge") / state.number("capacity")
                : outOfHundred ? given : 100 * given;
        if (Double.isFinite(measured) && measured >= 0) {
            OptionalDouble now = OptionalDouble.of(Math.rint(10 * Math.min(100, measured)) / 10);
            boolean changed = !now.equals(percent);
            percent = now;
            loop.post(() -> reported(changed));
            first.countDown();
        }
    }

    private void reported(boolean changed) {
        silence.close();
        silence = loop.after(SILENCE, () -> tell(true));
        if (changed || silent) {
            tell(false);
        }
    }

    private void tell(boolean nowSilent) {
        silent = nowSilent;
        watchers.tell(Runnable::run);
    }

    @Override
    public OptionalDouble percent() {
        return percent;
    }

    @Override
    public Subscription watch(Runnable watcher) {
        return watchers.add(watcher);
    }

    @Override
    public Optional<String> fault() {
        return percent.isEmpty()
                ? Optional.of("no charge has been reported on " + topic)
                : Optional.of("no charge has been reported on " + topic + " for " + SILENCE.toMinutes()
                                + " minutes, so the robot goes by the last one")
                        .filter(any -> silent);
    }
}
