package merlin4j.navigation.spi;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Subscription;

/** The edges that are closed: by someone's word, or for a while because a sensed base has failed to cross them. */
final class Closures {
    private static final Duration SHUNNED = Duration.ofMinutes(1);

    private final WaypointGraph graph;
    private final int attempts;
    private final Runnable changed;
    private final Map<Set<String>, Integer> failures = new HashMap<>();
    private final Map<Set<String>, Subscription> reopenings = new HashMap<>();

    Closures(WaypointGraph graph, int attempts, Runnable changed) {
        this.graph = graph;
        this.attempts = attempts;
        this.changed = changed;
    }

    void set(String first, String second, boolean blocked) {
        boolean isNews = graph.setBlocked(first, second, blocked);
        Optional.ofNullable(reopenings.remove(Set.of(first, second))).ifPresent(Subscription::close);
        if (isNews) {
            changed.run();
        }
    }

    /** Nobody tells a real robot that a door is shut, so it finds out by trying. */
    void noteCrossing(Whereabouts.Leg leg, Outcome<Done> outcome, EventLoop loop) {
        Set<String> edge = Set.of(leg.from(), leg.to());
        if (outcome.succeeded()) {
            failures.remove(edge);
        } else if (outcome instanceof Outcome.Aborted<Done> failure
                && failure.cause() == Cause.BLOCKED
                && graph.isOpen(leg.from(), leg.to())
                && failures.merge(edge, 1, Integer::sum) >= attempts) {
            failures.remove(edge);
            set(leg.from(), leg.to(), true);
            reopenings.put(edge, loop.after(SHUNNED, () -> set(leg.from(), leg.to(), false)));
        }
    }
}
