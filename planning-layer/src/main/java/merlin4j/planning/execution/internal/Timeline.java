package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.pddl.TimedLiteral;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;

/** Makes a problem's timed literals happen, and tells planners of those still to come. It belongs to the event loop. */
public final class Timeline {
    static final String SOURCE = "timeline";

    /** In the ledger, how many have happened. It belongs to one run of a mission. */
    private static final String HAPPENED = "mission-timeline";

    private final RobotComponents components;
    private final Deque<TimedLiteral> coming = new ArrayDeque<>();
    private final Watchers<Runnable> watchers = new Watchers<>();
    private int passed;
    private Subscription timer = () -> {};

    public Timeline(RobotComponents components) {
        this.components = components;
    }

    /** Times are on the loop's clock. */
    public void add(List<TimedLiteral> literals) {
        List<TimedLiteral> all = Stream.concat(coming.stream(), literals.stream())
                .sorted(Comparator.comparingDouble(TimedLiteral::time).thenComparing(TimedLiteral::holds))
                .toList();
        coming.clear();
        coming.addAll(all);
        // Those that happened before a restart may have been overtaken since.
        int happened = Integer.parseInt(components.ledger().get(HAPPENED).orElse("0"));
        for (; passed < happened && !coming.isEmpty(); passed++) {
            coming.remove();
        }
        advance();
    }

    private void advance() {
        timer.close();
        while (!coming.isEmpty()
                && Math.round(coming.element().time() * 1e9)
                        <= components.loop().nanos()) {
            TimedLiteral due = coming.remove();
            String count = Integer.toString(++passed);
            components.ledger().stage(HAPPENED, () -> count);
            boolean known = components
                    .known()
                    .vocabulary()
                    .checkChange(due.atom(), Map.of())
                    .isEmpty();
            components
                    .ledger()
                    .commit((known ? Batch.of(new Change(due.holds(), new FactEntry(due.atom()))) : Batch.of())
                            .from(SOURCE));
            components.loop().post(() -> watchers.tell(Runnable::run));
        }
        if (!coming.isEmpty()) {
            // A second timer lets a step that ends just as its window closes go first.
            Duration wait = Duration.ofNanos(Math.round(coming.element().time() * 1e9)
                    - components.loop().nanos());
            timer = components
                    .loop()
                    .after(wait, () -> timer = components.loop().after(Duration.ZERO, this::advance));
        }
    }

    /** Those still to come, in order, with their times counted from now in whole milliseconds. */
    List<TimedLiteral> coming() {
        double now = components.loop().seconds();
        return coming.stream()
                .map(literal -> new TimedLiteral(
                        Math.max(1, Math.rint((literal.time() - now) * 1000)) / 1000, literal.atom(), literal.holds()))
                .toList();
    }

    int remaining() {
        return coming.size();
    }

    Subscription watch(Runnable watcher) {
        return watchers.add(watcher);
    }
}
