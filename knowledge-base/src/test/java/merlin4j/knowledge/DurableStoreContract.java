package merlin4j.knowledge;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.pddl.Action;
import merlin4j.pddl.Action.Simple;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.TypedName;
import org.junit.jupiter.api.Test;

/** What a family must do that outlives its process. */
abstract class DurableStoreContract extends KnowledgeBaseContract {
    static final Action WAVE = new Simple("wave", List.of(), new And(List.of()), List.of(new Add(Atom.of("docked"))));

    void reopen() throws Exception {
        store.close();
        store = open();
    }

    @Test
    void everythingIsThereAfterReopening() throws Exception {
        store.commit(Batch.of(Change.add(Atom.of("docked")), Change.save(new NoteEntry("n", "a \"note\"\n(é")))
                .from("camera")
                .withConfidence(0.5)
                .expiringAfter(Duration.ofDays(9)));
        store.objects().delete(TypedName.of("luis", "person"));
        Knowledge before = store.snapshot();
        List<Commit> history = store.history(0, 100);
        reopen();
        assertThat(store.snapshot().entries().toList())
                .isEqualTo(before.entries().toList());
        assertThat(store.snapshot().revision()).isEqualTo(before.revision());
        assertThat(store.snapshot().provenance(new FactEntry(Atom.of("docked"))))
                .isEqualTo(before.provenance(new FactEntry(Atom.of("docked"))));
        assertThat(store.history(0, 100)).isEqualTo(history);
    }

    @Test
    void anActionGoesWithItsAuthor() throws Exception {
        store.commit(Batch.of(Change.save(new ActionEntry(WAVE))).whileAlive());
        reopen();
        while (store.actions().get("wave").isPresent()) {
            Thread.sleep(10);
        }
        assertThat(store.actions().getAll()).extracting(Action::name).containsExactly("go");
    }
}
