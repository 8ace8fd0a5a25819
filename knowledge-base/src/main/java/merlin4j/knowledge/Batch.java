package merlin4j.knowledge;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.FunctionEntry;
import merlin4j.knowledge.Entry.GoalEntry;
import merlin4j.knowledge.Entry.MetricEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.Entry.PredicateEntry;
import merlin4j.knowledge.Entry.RuleEntry;
import merlin4j.knowledge.Entry.TypeEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Problem;
import merlin4j.pddl.spi.Formulas;

/** Changes that are made in order, all or none. Immutable: each method returns a new batch. */
public final class Batch {
    private final List<Change> changes;
    private final String source;
    private final OptionalLong expectedRevision;

    private final OptionalDouble confidence;
    private final Optional<Duration> lifetime;
    private final boolean held;

    private Batch(
            List<Change> changes,
            String source,
            OptionalLong expectedRevision,
            OptionalDouble confidence,
            Optional<Duration> lifetime,
            boolean held) {
        this.confidence = confidence;
        this.lifetime = lifetime;
        this.held = held;
        this.changes = changes;
        this.source = source;
        this.expectedRevision = expectedRevision;
    }

    /** These changes, in this order. */
    public static Batch of(Change... changes) {
        return of(List.of(changes));
    }

    /** A copy of these changes, in their order. */
    public static Batch of(List<Change> changes) {
        return new Batch(
                List.copyOf(changes), "api", OptionalLong.empty(), OptionalDouble.empty(), Optional.empty(), false);
    }

    /** Saves all that the domain declares. */
    public static Batch of(Domain domain) {
        return saving(Stream.of(
                domain.types().stream().map(TypeEntry::new),
                domain.constants().stream().map(ObjectEntry::new),
                domain.predicates().stream().map(PredicateEntry::new),
                domain.functions().stream().map(FunctionEntry::new),
                domain.derivations().stream().map(RuleEntry::new),
                domain.actions().stream().map(ActionEntry::new)));
    }

    /** Saves the problem's objects, facts, values, goals and metric. Timed literals are not knowledge, and are left out. */
    public static Batch of(Problem problem) {
        return saving(Stream.of(
                problem.objects().stream().map(ObjectEntry::new),
                problem.facts().stream().map(FactEntry::new),
                problem.values().entrySet().stream().map(value -> new ValueEntry(value.getKey(), value.getValue())),
                Formulas.conjuncts(problem.goal()).stream().map(GoalEntry::new),
                problem.metric().stream().map(MetricEntry::new)));
    }

    private static Batch saving(Stream<Stream<? extends Entry>> groups) {
        return of(groups.flatMap(group -> group.map(Change::save)).toList());
    }

    /** These changes, and then the other's. */
    public Batch and(Batch other) {
        return new Batch(
                Stream.concat(changes.stream(), other.changes.stream()).toList(),
                source,
                expectedRevision,
                confidence,
                lifetime,
                held);
    }

    /** Names who makes the changes. */
    public Batch from(String who) {
        return new Batch(changes, who, expectedRevision, confidence, lifetime, held);
    }

    /** Makes the commit fail unless the knowledge is still at this revision. */
    public Batch ifRevision(long revision) {
        return new Batch(changes, source, OptionalLong.of(revision), confidence, lifetime, held);
    }

    /** Says how sure the source is of these facts and values, from 0 to 1. */
    public Batch withConfidence(double sureness) {
        if (!(sureness >= 0 && sureness <= 1)) {
            throw new KnowledgeException(KnowledgeException.Kind.INVALID, "a confidence lies between 0 and 1");
        }
        return new Batch(changes, source, expectedRevision, OptionalDouble.of(sureness), lifetime, held);
    }

    /** Has these facts and values removed after a time, unless they are saved again. */
    public Batch expiringAfter(Duration time) {
        if (time.isNegative() || time.toDays() > 36_500) {
            throw new KnowledgeException(KnowledgeException.Kind.INVALID, "a lifetime lies between 0 and 100 years");
        }
        return new Batch(changes, source, expectedRevision, confidence, Optional.of(time), held);
    }

    /** Has these actions removed once whoever commits them has closed the store or died. */
    public Batch whileAlive() {
        return new Batch(changes, source, expectedRevision, confidence, lifetime, true);
    }

    /** What {@link #withConfidence} was given. */
    public OptionalDouble confidence() {
        return confidence;
    }

    /** What {@link #expiringAfter} was given. */
    public Optional<Duration> lifetime() {
        return lifetime;
    }

    /** Whether {@link #whileAlive} was asked for. */
    public boolean isHeld() {
        return held;
    }

    /** As they were asked for; a {@link Commit} tells what they came to. */
    public List<Change> changes() {
        return changes;
    }

    /** What {@link #from} was given, or {@code api}. */
    public String source() {
        return source;
    }

    /** What {@link #ifRevision} was given. */
    public OptionalLong expectedRevision() {
        return expectedRevision;
    }
}
