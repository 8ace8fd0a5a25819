package merlin4j.dashboard.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import merlin4j.runtime.spi.events.Frame;

/** The frames that pages are sent: the recent ones, after the newest older picture of each kind. Adding never waits for a page. */
public final class FrameFeed {
    private final int capacity;
    private final Map<String, Frame> older = new LinkedHashMap<>();
    private final List<Frame> recent = new ArrayList<>();
    private long dropped;

    /** What a page is to be sent next; if {@code afresh}, in place of what it has. */
    record Delivery(boolean afresh, List<Frame> frames, long position) {}

    public FrameFeed() {
        this(20_000);
    }

    public FrameFeed(int capacity) {
        this.capacity = capacity;
    }

    public synchronized void add(Frame frame) {
        if (recent.size() == capacity) {
            List<Frame> oldest = recent.subList(0, capacity / 4);
            oldest.stream()
                    .filter(old -> !old.kind().isEmpty())
                    .forEach(old -> older.put(old.kind() + " " + old.robot(), old));
            dropped += oldest.size();
            oldest.clear();
        }
        recent.add(frame);
        notifyAll();
    }

    /** Waits a while for frames after {@code position}, which is -1 for a page that has none. */
    synchronized Delivery after(long position, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (position == dropped + recent.size() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        boolean afresh = position < dropped;
        return new Delivery(
                afresh,
                afresh
                        ? Stream.concat(older.values().stream(), recent.stream())
                                .toList()
                        : List.copyOf(recent.subList((int) (position - dropped), recent.size())),
                dropped + recent.size());
    }
}
