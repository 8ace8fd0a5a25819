package merlin4j.planning.execution.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Action;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Facts;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.Vocabulary;

/** What a running step changed at its start, kept so that it can be taken back, except where others have changed it since. */
final class StartEffects {
    private final Delta undo = new Delta();
    /** For a number that the step only shifted: by how much. Other steps' shifts do not stop that being taken back. */
    private final Map<Fluent, Double> shifts = new HashMap<>();

    private final long revision;

    StartEffects(Action action, Snapshot before, Commit commit) {
        revision = commit.revision();
        Set<String> assigned = Formulas.find(action.startEffects(), Update.class).stream()
                .filter(update -> !update.assignment().isAdditive())
                .map(update -> update.fluent().function())
                .collect(Collectors.toSet());
        for (Change change : commit.changes()) {
            if (change.entry() instanceof FactEntry entry) {
                undo.facts().put(entry.fact(), before.contains(entry.fact()));
            } else if (change.entry() instanceof ValueEntry entry) {
                double old = before.valueOf(entry.fluent());
                undo.values().put(entry.fluent(), old);
                if (!assigned.contains(entry.fluent().function())) {
                    shifts.put(entry.fluent(), entry.value() - (Double.isNaN(old) ? 0 : old));
                }
            }
        }
    }

    void noteLater(Commit commit) {
        for (Change change : commit.revision() > revision ? commit.changes() : List.<Change>of()) {
            if (change.entry() instanceof FactEntry entry) {
                undo.facts().remove(entry.fact());
            } else if (change.entry() instanceof ValueEntry entry) {
                undo.values().remove(entry.fluent());
                if (!commit.source().startsWith(Step.EFFECTS)) {
                    shifts.remove(entry.fluent());
                }
            }
        }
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
