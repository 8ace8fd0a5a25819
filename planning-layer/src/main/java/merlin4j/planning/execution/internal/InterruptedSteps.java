package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import merlin4j.executive.spi.RobotComponents;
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
final class InterruptedSteps {
    private static final String PREFIX = "running-step-";

    private static final String UNTIL = "@";
    private static final String SOURCE = "interrupted step";

    private InterruptedSteps() {}

    /** What removes the note that this commit made, if it made one. */
    static List<Change> forget(Commit start) {
        return start.changes().stream()
                .filter(change -> change.saves()
                        && change.entry() instanceof NoteEntry note
                        && note.key().startsWith(PREFIX))
                .map(change -> Change.delete(change.entry()))
                .toList();
    }

    /** Nothing for a step without start effects. */
    static List<Change> remember(Delta start, Snapshot before, Map<Object, Long> expiries) {
        Delta undo = new Delta();
        start.facts().keySet().forEach(fact -> undo.facts().put(fact, before.contains(fact)));
        start.values().keySet().forEach(fluent -> undo.values().put(fluent, before.valueOf(fluent)));
        String text = FactChanges.of(undo).stream()
                .map(change -> Optional.ofNullable(expiries.get(subject(change)))
                                .map(time -> UNTIL + time + " ")
                                .orElse("")
                        + EntryText.lines(List.of(change)))
                .collect(Collectors.joining("\n"));
        return text.isEmpty() ? List.of() : List.of(Change.save(new NoteEntry(PREFIX + before.revision(), text)));
    }

    private static Object subject(Change change) {
        return change.entry() instanceof FactEntry fact ? fact.fact() : ((ValueEntry) change.entry()).fluent();
    }

    /**
     * Commits those of the changes that bring back something that expires, each with the time that it has left, and returns
     * the others. What has expired meanwhile does not come back.
     */
    static List<Change> restoreExpiring(
            List<Change> changes, Map<Object, Long> expiries, RobotComponents components, String source) {
        List<Change> lasting = new ArrayList<>();
        for (Change change : changes) {
            Long expiry = change.saves() ? expiries.get(subject(change)) : null;
            long left = expiry == null ? 0 : expiry - components.ledger().now();
            if (expiry == null) {
                lasting.add(change);
            } else if (left > 0) {
                components.knowledge().commit(Batch.of(change).from(source).expiringAfter(Duration.ofNanos(left)));
            } else {
                lasting.add(Change.delete(change.entry()));
            }
        }
        return lasting;
    }

    /** Takes back, latest first, what the steps of a dead process began, except what others have changed since. */
    static void takeBack(RobotComponents components, Supplier<List<Commit>> commits) {
        KnowledgeBase store = components.knowledge();
        List<NoteEntry> notes = Snapshot.of(store)
                .notes()
                .filter(note -> note.key().startsWith(PREFIX))
                .sorted(Comparator.comparingInt((NoteEntry note) -> note.key().length())
                        .thenComparing(NoteEntry::key)
                        .reversed())
                .toList();
        List<Commit> history = notes.isEmpty() ? List.of() : commits.get();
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
            Map<Object, Long> expiries = new HashMap<>();
            List<Change> undo = note.text()
                    .lines()
                    .map(line -> parse(line, expiries))
                    .filter(change -> !changedSince.contains(EntryText.key(change.entry())))
                    .filter(change -> (change.entry() instanceof FactEntry fact
                                    ? vocabulary.checkChange(fact.fact(), Map.of())
                                    : vocabulary.check(((ValueEntry) change.entry()).fluent(), Map.of()))
                            .isEmpty())
                    .toList();
            store.commit(Batch.of(restoreExpiring(undo, expiries, components, SOURCE))
                    .and(Batch.of(Change.delete(note)))
                    .from(SOURCE));
        }
    }

    private static Change parse(String line, Map<Object, Long> expiries) {
        int start = line.startsWith(UNTIL) ? line.indexOf(' ') + 1 : 0;
        Change change = EntryText.parseChange(line.substring(start));
        if (start > 0) {
            expiries.put(subject(change), Long.valueOf(line.substring(UNTIL.length(), start - 1)));
        }
        return change;
    }
}
