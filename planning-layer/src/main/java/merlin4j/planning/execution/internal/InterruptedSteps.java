package merlin4j.planning.execution.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Vocabulary;

/** Notes, in the batch that starts a step, how to take its start effects back should the process die before it ends. */
public final class InterruptedSteps {
    private static final String PREFIX = "running-step-";

    private InterruptedSteps() {}

    static String keyFor(Snapshot known) {
        return PREFIX + known.revision();
    }

    /** Nothing for a step without start effects. */
    static List<Change> remember(String key, Delta start, Snapshot before) {
        Delta undo = new Delta();
        start.facts().keySet().forEach(fact -> undo.facts().put(fact, before.contains(fact)));
        start.values().keySet().forEach(fluent -> undo.values().put(fluent, before.valueOf(fluent)));
        List<Change> changes = FactChanges.of(undo);
        return changes.isEmpty() ? List.of() : List.of(Change.save(new NoteEntry(key, EntryText.lines(changes))));
    }

    /** Takes back, latest first, what the steps of a dead process began, except what others have changed since. */
    public static void takeBack(KnowledgeBase store) {
        List<NoteEntry> notes = Snapshot.of(store)
                .notes()
                .filter(note -> note.key().startsWith(PREFIX))
                .sorted(Comparator.comparingInt((NoteEntry note) -> note.key().length())
                        .thenComparing(NoteEntry::key)
                        .reversed())
                .toList();
        List<Commit> history = notes.isEmpty() ? List.of() : store.history(0, Integer.MAX_VALUE);
        for (NoteEntry note : notes) {
            long began = history.stream()
                    .filter(commit -> commit.changes().contains(Change.save(note)))
                    .mapToLong(Commit::revision)
                    .max()
                    .orElse(0);
            Set<String> changedSince = history.stream()
                    .filter(commit -> commit.revision() > began
                            && commit.changes().stream()
                                    .noneMatch(change -> change.saves() && notes.contains(change.entry())))
                    .flatMap(commit -> commit.changes().stream())
                    .map(change -> EntryText.key(change.entry()))
                    .collect(Collectors.toSet());
            Vocabulary vocabulary = Snapshot.of(store).vocabulary();
            store.commit(Batch.of(note.text()
                            .lines()
                            .map(EntryText::parseChange)
                            .filter(change -> !changedSince.contains(EntryText.key(change.entry())))
                            .filter(change -> (change.entry() instanceof FactEntry fact
                                            ? vocabulary.checkChange(fact.fact(), Map.of())
                                            : vocabulary.check(((ValueEntry) change.entry()).fluent(), Map.of()))
                                    .isEmpty())
                            .toList())
                    .and(Batch.of(Change.delete(note)))
                    .from("interrupted step"));
        }
    }
}
