package merlin4j.mission.internal.team;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Subscription;

/** Radio within one process, with seeded loss and delay, and partitions. */
public final class Airwaves {
    private final EventLoop loop;
    private final double loss;
    private final Duration delay;
    private final SplittableRandom random;
    private final Map<String, Consumer<Broadcast>> listeners = new LinkedHashMap<>();
    private Map<String, Integer> islands = Map.of();
    private long sent;

    /** Each message takes from half of {@code delay} to all of it, and misses each robot with probability {@code loss}. */
    public Airwaves(EventLoop loop, double loss, Duration delay, long seed) {
        this.loop = loop;
        this.loss = loss;
        this.delay = delay;
        random = new SplittableRandom(seed);
    }

    /** Robots hear only their own group; those in none form one more. No groups heal the partition. */
    public void partition(List<List<String>> groups) {
        islands = new HashMap<>();
        groups.forEach(group -> group.forEach(robot -> islands.put(robot, groups.indexOf(group))));
    }

    public long sent() {
        return sent;
    }

    public Radio radio(String robot) {
        return new Radio() {
            @Override
            public void send(Broadcast message) {
                sent++;
                List<String> reached = listeners.keySet().stream()
                        .filter(other -> islands.getOrDefault(other, -1).equals(islands.getOrDefault(robot, -1))
                                && random.nextDouble() >= loss)
                        .toList();
                loop.after(
                        Duration.ofNanos((long) (delay.toNanos() * random.nextDouble(0.5, 1))),
                        () -> reached.forEach(other ->
                                listeners.getOrDefault(other, gone -> {}).accept(message)));
            }

            @Override
            public Subscription listen(Consumer<Broadcast> listener) {
                listeners.put(robot, listener);
                return () -> listeners.remove(robot, listener);
            }

            @Override
            public double warmUp() {
                return loop.nanos() == 0 ? 0 : 3;
            }
        };
    }
}
