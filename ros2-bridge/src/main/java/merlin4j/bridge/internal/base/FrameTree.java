package merlin4j.bridge.internal.base;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import merlin4j.bridge.internal.Topics;
import merlin4j.ros2.Message;

/** The latest of each transform of TF. Ages go by when they came, since the clocks of two machines may differ. */
final class FrameTree {
    private static final int MOST_FRAMES = 10_000;
    private static final int DEEPEST = 100;

    /** A transform through several frames, and when the oldest and the newest of its moving parts came. */
    record Chain(Transform transform, double oldest, double newest) {
        static final Chain EMPTY = new Chain(Transform.IDENTITY, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

        Chain then(Chain inner) {
            return new Chain(
                    transform.then(inner.transform), Math.min(oldest, inner.oldest), Math.max(newest, inner.newest));
        }

        boolean moves() {
            return Double.isFinite(oldest);
        }
    }

    private record Link(String parent, Chain chain, long stamp) {}

    private final Map<String, Link> links = new HashMap<>();

    void add(Message message, boolean fixed, double now) {
        for (Message stamped : message.messages("transforms")) {
            String child = Topics.frame(stamped.text("child_frame_id"));
            long stamp = Topics.nanos(stamped.message("header.stamp"));
            Link before = links.get(child);
            // A node that repeats its last transform with the old stamp has nothing new.
            double came = before != null && before.chain().moves() && stamp != 0 && stamp == before.stamp()
                    ? before.chain().oldest()
                    : now;
            Transform.read(stamped.message("transform"))
                    .filter(valid -> before != null || links.size() < MOST_FRAMES)
                    .ifPresent(transform -> links.put(
                            child,
                            new Link(
                                    Topics.frame(stamped.text("header.frame_id")),
                                    fixed
                                            ? new Chain(transform, Chain.EMPTY.oldest(), Chain.EMPTY.newest())
                                            : new Chain(transform, came, came),
                                    stamp)));
        }
    }

    boolean has(String frame) {
        return links.containsKey(frame);
    }

    /** The frame within each of its ancestors, nearest first and beginning with itself. */
    private Map<String, Chain> ancestry(String frame) {
        Map<String, Chain> ancestry = new LinkedHashMap<>(Map.of(frame, Chain.EMPTY));
        Chain chain = Chain.EMPTY;
        for (Link link = links.get(frame);
                link != null && ancestry.size() < DEEPEST && !ancestry.containsKey(link.parent());
                link = links.get(link.parent())) {
            chain = link.chain().then(chain);
            ancestry.put(link.parent(), chain);
        }
        return ancestry;
    }

    /** Where {@code inner} lies in {@code outer}. */
    Optional<Chain> lookUp(String outer, String inner) {
        Map<String, Chain> theirs = ancestry(outer);
        for (Map.Entry<String, Chain> ours : ancestry(inner).entrySet()) {
            Chain common = theirs.get(ours.getKey());
            if (common != null) {
                return Optional.of(new Chain(common.transform().inverse(), common.oldest(), common.newest())
                        .then(ours.getValue()));
            }
        }
        return Optional.empty();
    }

    /** The base in the first frame in which it moves, unless that is the map's, which a localiser may shift. */
    Optional<Chain> odometry(String map, String base) {
        return ancestry(base).entrySet().stream()
                .filter(ancestor -> ancestor.getValue().moves())
                .findFirst()
                .filter(ancestor -> !ancestor.getKey().equals(map))
                .map(Map.Entry::getValue);
    }
}
