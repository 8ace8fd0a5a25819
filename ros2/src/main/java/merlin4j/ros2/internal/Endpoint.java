package merlin4j.ros2.internal;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import merlin4j.ros2.RosException;
import org.jspecify.annotations.Nullable;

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

    /** Has Fast DDS make the native endpoint from a profile. */
    interface Maker<T> {
        /** Null if Fast DDS refuses it. */
        @Nullable
        T make(String id, String xml) throws IOException;
    }

    final <T> T create(BiFunction<String, Participant.Channel, String> profile, Maker<T> maker) {
        String id = UUID.randomUUID().toString();
        String refusal = "Fast DDS refused an endpoint on " + channel.topic();
        synchronized (Participant.PROFILES) {
            try {
                return Optional.ofNullable(maker.make(id, profile.apply(id, channel)))
                        .orElseThrow(() -> new RosException(refusal));
            } catch (IOException e) {
                throw new RosException(refusal + ": " + e.getMessage());
            }
        }
    }

    void flush() {}

    public abstract Guid guid();

    public abstract void close();
}
