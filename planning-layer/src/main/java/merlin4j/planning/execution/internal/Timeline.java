package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Domain;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.spi.Formulas;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;

/** Makes a problem's timed literals happen, and tells planners of those still to come. It belongs to the event loop. */
public final class Timeline {
    static final String SOURCE = "timeline";

    /** In the ledger, how many have happened. It belongs to one run of a mission. */
    private static final String HAPPENED = "mission-timeline";

    private final RobotComponents components;
    private final Deque<TimedLiteral> coming = new ArrayDeque<>();
    private final Deque<TimedLiteral> past = new ArrayDeque<>();
    private final Watchers<Runnable> watchers = new Watchers<>();
    private List<TimedLiteral> foreseen = List.of();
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
        for (int happened = happened(); passed < happened && !coming.isEmpty(); passed++) {
            coming.remove();
        }
        advance();
    }

    private int happened() {
        return Integer.parseInt(components.ledger().get(HAPPENED).orElse("0"));
    }

    /** After a simulated crash: those that fell due while the robot was down never reached the store. */
    void recover() {
        for (int happened = happened(); passed > happened && !past.isEmpty(); passed--) {
            coming.addFirst(past.removeLast());
        }
        advance();
    }

    private void advance() {
        timer.close();
        while (!coming.isEmpty()
                && Math.round(coming.element().time() * 1e9)
                        <= components.loop().nanos()) {
            TimedLiteral due = coming.remove();
            past.add(due);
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

    void foresee(List<TimedLiteral> literals) {
        foreseen = literals;
        components.loop().post(() -> watchers.tell(Runnable::run));
    }

    /** Literals that are still to come, in order and with their times in whole milliseconds from one moment, and whether each has come since. */
    record Outlook(List<TimedLiteral> literals, Predicate<TimedLiteral> hasCome) {
        static final Outlook NONE = new Outlook(List.of(), literal -> true);
    }

    /** A foreseen fact that neither the goal nor the domain reads is left out, since it would only make planning harder. */
    Outlook outlook(Snapshot known, Condition goal) {
        double now = components.loop().seconds();
        Map<TimedLiteral, BooleanSupplier> all = new LinkedHashMap<>();
        UnaryOperator<TimedLiteral> fromNow = literal -> new TimedLiteral(
                Math.max(1, Math.rint((literal.time() - now) * 1000)) / 1000, literal.atom(), literal.holds());
        int count = passed;
        for (TimedLiteral literal : coming) {
            int number = ++count;
            all.putIfAbsent(fromNow.apply(literal), () -> passed >= number);
        }
        for (TimedLiteral literal : foreseen) {
            if (isRead(literal.atom().predicate(), known.evaluator().domain(), goal)) {
                all.putIfAbsent(fromNow.apply(literal), () -> components.loop().seconds() >= literal.time() - 1e-3);
            }
        }
        return new Outlook(
                all.keySet().stream()
                        .sorted(Comparator.comparingDouble(TimedLiteral::time))
                        .toList(),
                literal -> Objects.requireNonNull(all.get(literal)).getAsBoolean());
    }

    private static boolean isRead(String predicate, Domain domain, Condition goal) {
        return Formulas.find(List.of(goal, domain.actions(), domain.derivations()), Atom.class).stream()
                .anyMatch(atom -> atom.predicate().equals(predicate));
    }

    Subscription watch(Runnable watcher) {
        return watchers.add(watcher);
    }
}
