package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Facts;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.planning.execution.spi.StepEffects;

/** What a running step changed at its start, kept so that it can be taken back, except where others have changed it since. */
final class StartEffects {
    final StepEffects made;

    private final Delta undo = new Delta();

    /** For a number that the step only shifted: by how much. Other steps' shifts do not stop that being taken back. */
    private final Map<Fluent, Double> shifts;

    /** For what would have expired: when, on the ledger's clock. */
    private final Map<Object, Long> expiries;

    private final long revision;
    /** The facts that the step takes away at its start, each with the one that it gives for it at its end. */
    private final Map<Atom, Atom> moved = new HashMap<>();

    private final List<Change> noteRemoval;

    StartEffects(BoundStep step, StepEffects made, Commit start, Snapshot before, Map<Object, Long> expiries) {
        Delta delta = FactChanges.delta(start.changes());
        this.made = made;
        this.expiries = expiries;
        revision = start.revision();
        noteRemoval = InterruptedSteps.forget(start);
        shifts = new HashMap<>(made.shifts());
        for (Effect.Add add : Formulas.find(step.action().endEffects(), Effect.Add.class)) {
            delta.facts().forEach((fact, holds) -> {
                if (!holds && fact.predicate().equals(add.atom().predicate())) {
                    moved.put(fact, step.bindings().apply(add.atom()));
                }
            });
        }
        delta.facts().keySet().forEach(fact -> undo.facts().put(fact, before.contains(fact)));
        delta.values().keySet().forEach(fluent -> undo.values().put(fluent, before.valueOf(fluent)));
    }

    /** When the facts and numbers that are about to change would have expired. */
    static Map<Object, Long> expiries(Delta delta, Snapshot before, RobotComponents components) {
        Map<Object, Long> times = new HashMap<>();
        BiConsumer<Object, Entry> note = (key, entry) -> before.provenance(entry)
                .flatMap(Provenance::expires)
                .ifPresent(time -> times.put(
                        key,
                        components.ledger().now()
                                + Duration.between(components.storeTime(), time).toNanos()));
        delta.facts().keySet().forEach(fact -> note.accept(fact, new FactEntry(fact)));
        delta.values().keySet().forEach(fluent -> note.accept(fluent, new ValueEntry(fluent, 0)));
        return times;
    }

    Map<Object, Long> expiries() {
        return expiries;
    }

    /** After this, a restart no longer takes the effects back. */
    List<Change> noteRemoval() {
        return noteRemoval;
    }

    void noteLater(Commit commit) {
        for (Change change : commit.revision() > revision ? commit.changes() : List.<Change>of()) {
            if (change.entry() instanceof FactEntry entry) {
                undo.facts().remove(entry.fact());
                if (change.saves() && !commit.source().startsWith(Step.EFFECTS)) {
                    moved.forEach((from, to) -> {
                        if (isElsewhere(entry.fact(), from, to)) {
                            undo.facts().remove(from);
                        }
                    });
                }
            } else if (change.entry() instanceof ValueEntry entry) {
                undo.values().remove(entry.fluent());
                if (!commit.source().startsWith(Step.EFFECTS)) {
                    shifts.remove(entry.fluent());
                }
            }
        }
    }

    /** Someone has said where the thing is now, so putting it back would put it in two places. */
    private static boolean isElsewhere(Atom fact, Atom from, Atom to) {
        return fact.predicate().equals(from.predicate())
                && IntStream.range(0, from.arguments().size())
                        .allMatch(i ->
                                !from.arguments().get(i).equals(to.arguments().get(i))
                                        || fact.arguments()
                                                .get(i)
                                                .equals(from.arguments().get(i)));
    }

    /** What takes the effects back, as far as they still name things that exist. */
    Delta reversal(Facts now, Vocabulary vocabulary) {
        Delta delta = new Delta().include(undo);
        shifts.forEach((fluent, shift) -> delta.values().putIfAbsent(fluent, now.valueOf(fluent) - shift));
        delta.facts()
                .keySet()
                .removeIf(fact -> vocabulary.checkChange(fact, Map.of()).isPresent());
        delta.values()
                .keySet()
                .removeIf(fluent -> vocabulary.check(fluent, Map.of()).isPresent());
        return delta;
    }
}
