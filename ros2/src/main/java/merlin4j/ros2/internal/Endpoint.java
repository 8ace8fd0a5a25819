package merlin4j.ros2.internal;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import merlin4j.ros2.RosException;

/** A reader or a writer, and the remote endpoints that it is matched with. */
public abstract sealed class Endpoint permits DdsReader, DdsWriter {
    final Participant participant;
    final Participant.Channel channel;
    private final Map<Guid, Long> matchedAt = new ConcurrentHashMap<>();
    private volatile Runnable watcher = () -> {};

    Endpoint(Participant participant, Participant.Channel channel) {
        this.participant = participant;
        this.channel = channel;
    }

    final void matched(int status, Guid other) {
        if (status == 0) {
            matchedAt.putIfAbsent(other, System.nanoTime());
        } else {
            matchedAt.remove(other);
        }
        participant.post(() -> watcher.run());
    }

    /** Each with the {@link System#nanoTime} of its match. */
    public final Map<Guid, Long> matches() {
        return Collections.unmodifiableMap(matchedAt);
    }

    public final boolean reaches(Guid peer) {
        for (Guid other : matchedAt.keySet()) {
            if (other.participant().equals(peer)) {
                return true;
            }
        }
        return false;
    }

    /** Called on the participant's thread when the matches have changed. */
    public final void watch(Runnable changed) {
        watcher = changed;
    }

    final RosException refused() {
        return new RosException("Fast DDS refused an endpoint on " + channel.topic());
    }

    void flush() {}

    public abstract Guid guid();

    public abstract void close();
}
