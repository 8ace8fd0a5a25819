package merlin4j.mission.internal;

import java.util.List;
import java.util.function.BiConsumer;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Knowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.pddl.Atom;

/** The knowledge as a robot's bodies see it. While it is severed, what they write goes nowhere, as if their process had died. */
final class SeverableKnowledge implements KnowledgeBase {
    private final KnowledgeBase real;
    private volatile KnowledgeBase current;

    SeverableKnowledge(KnowledgeBase real) {
        this.real = real;
        current = real;
    }

    void sever() {
        KnowledgeBase scratch = KnowledgeBase.open("memory:");
        scratch.commit(Batch.of(real.snapshot().entries().map(Change::save).toList()));
        current = scratch;
    }

    void mend() {
        KnowledgeBase scratch = current;
        current = real;
        scratch.close();
    }

    @Override
    public Knowledge snapshot() {
        return current.snapshot();
    }

    @Override
    public Commit commit(Batch batch) {
        return current.commit(batch);
    }

    @Override
    public Watch watch(BiConsumer<Commit, Knowledge> listener) {
        return current.watch(listener);
    }

    @Override
    public List<Commit> history(long afterRevision, int limit) {
        return current.history(afterRevision, limit);
    }

    @Override
    public List<Atom> query(Atom pattern) {
        return current.query(pattern);
    }

    @Override
    public void close() {
        current.close();
    }
}
