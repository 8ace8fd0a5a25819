package merlin4j.knowledge.spi;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.Knowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Facts;
import merlin4j.pddl.spi.Situation;
import merlin4j.pddl.spi.Vocabulary;

/** Knowledge as every store gives it, with what executing plans needs beyond the API. */
public interface Snapshot extends Knowledge, Facts {
    /** A commit and the knowledge after it. */
    record Applied(Commit commit, Snapshot after) {}

    static Snapshot of(KnowledgeBase store) {
        return (Snapshot) store.snapshot();
    }

    Vocabulary vocabulary();

    Evaluator evaluator();

    Situation situation();

    Set<String> actionNames();

    Optional<String> note(String key);

    /** By key. */
    Stream<NoteEntry> notes();

    /** Facts and values in no order, which is far quicker where there are many. */
    Stream<Entry> unordered();

    /** Facts and values as PDDL, in alphabetical order. */
    List<String> factLines();

    /** What the batch would make of this knowledge, in no store. */
    Applied apply(Batch batch, Instant time);
}
