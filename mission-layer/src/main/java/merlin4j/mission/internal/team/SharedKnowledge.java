package merlin4j.mission.internal.team;

import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import merlin4j.executive.spi.Ledger;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.pddl.Fluent;
import merlin4j.planning.execution.spi.StepEffects;
import merlin4j.reactive.Navigator;

/** Brings the team's changes into one robot's knowledge: each once, and with the same result in whatever order they come. */
public final class SharedKnowledge {
    static final Comparator<Broadcast.Notice> AGE =
            Comparator.comparingInt(Broadcast.Notice::order).thenComparing(Broadcast.Notice::author);
    private static final String SOURCE = "team";
    /** A note for each author says which of its changes are in, since a robot that comes back is sent them all again. */
    private static final String APPLIED = "team-applied-";

    private record Shift(Broadcast.Notice notice, double amount) {}

    private final KnowledgeBase knowledge;
    private final Set<String> own;
    private final Map<Object, Broadcast.Notice> lastToSet = new HashMap<>();
    private final Map<Fluent, List<Shift>> shiftsSinceSet = new HashMap<>();

    SharedKnowledge(KnowledgeBase knowledge, Set<String> own) {
        this.knowledge = knowledge;
        this.own = own;
    }

    public static void forgetNotices(KnowledgeBase knowledge) {
        knowledge.commit(Batch.of(Snapshot.of(knowledge)
                        .notes()
                        .filter(note -> note.key().startsWith(APPLIED))
                        .map(Change::delete)
                        .toList())
                .from(SOURCE));
    }

    boolean isShared(Entry entry) {
        return FactChanges.isFactOrValue(entry)
                && !own.contains(EntryText.name(entry))
                && !entry.toString().contains(Navigator.STOP);
    }

    /**
     * What this robot's own knowledge has no place for is passed over.
     *
     * @param id names the effects, which several notices may carry
     * @param made whether they are this robot's own, and so in its knowledge already
     */
    void learn(Broadcast.Notice notice, Broadcast.Version id, StepEffects effects, boolean made) {
        if (effects.equals(StepEffects.NONE)) {
            return;
        }
        StepEffects current = notOvertaken(notice, effects);
        String key = APPLIED + Ledger.keyPart(id.author());
        Snapshot known = Snapshot.of(knowledge);
        BitSet applied =
                BitSet.valueOf(Base64.getDecoder().decode(known.note(key).orElse("")));
        if (!applied.get(id.number())) {
            applied.set(id.number());
            Batch note = Batch.of(
                    Change.save(new NoteEntry(key, Base64.getEncoder().encodeToString(applied.toByteArray()))));
            knowledge.commit(Batch.of(made ? List.of() : FactChanges.of(current.on(known)))
                    .and(note)
                    .from(SOURCE));
        }
    }

    private StepEffects notOvertaken(Broadcast.Notice notice, StepEffects effects) {
        StepEffects current = StepEffects.NONE.then(effects);
        Predicate<Object> overtaken =
                key -> !lastToSet.merge(key, notice, BinaryOperator.maxBy(AGE)).equals(notice);
        current.facts().keySet().removeIf(overtaken);
        current.values().keySet().removeIf(overtaken);
        current.values().replaceAll((fluent, value) -> {
            shifts(fluent).removeIf(shift -> AGE.compare(shift.notice(), notice) < 0);
            return value + shifts(fluent).stream().mapToDouble(Shift::amount).sum();
        });
        current.shifts().keySet().removeIf(fluent -> AGE.compare(lastToSet.getOrDefault(fluent, notice), notice) > 0);
        current.shifts().forEach((fluent, amount) -> shifts(fluent).add(new Shift(notice, amount)));
        return current;
    }

    private List<Shift> shifts(Fluent fluent) {
        return shiftsSinceSet.computeIfAbsent(fluent, unseen -> new ArrayList<>());
    }
}
