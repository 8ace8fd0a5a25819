package merlin4j.knowledge;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.spi.StoreClock;
import merlin4j.knowledge.spi.WorkingCopy;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;

/** A robot's copy of a store, with what it has been told. It closes the store. */
final class Following implements AutoCloseable {
    static final Batch HOME = Batch.of(KnowledgeBaseContract.DOMAIN).and(Batch.of(KnowledgeBaseContract.PROBLEM));
    private static final Entry OWN = new FactEntry(Atom.of("docked"));
    private static final Entry SEEN = new FactEntry(Atom.of("person_at", "ana", "hall"));

    final BlockingQueue<String> losses = new LinkedBlockingQueue<>();
    final BlockingQueue<String> troubles = new LinkedBlockingQueue<>();
    final KnowledgeBase store;
    final WorkingCopy copy;
    private List<Entry> whole = List.of();

    Following(KnowledgeBase store) {
        this.store = store;
        copy = WorkingCopy.of(store, StoreClock.SYSTEM, troubles::add);
        copy.watchLoss(losses::add);
    }

    static Batch charge(int value) {
        return Batch.of(Change.set(Fluent.of("battery"), value));
    }

    /** Moves, notes, and learns things that expire, one by itself and one from another writer. */
    void work() {
        store.commit(Batch.of(Change.save(SEEN)).from("camera").expiringAfter(Duration.ofDays(2)));
        copy.knowledge()
                .commit(Batch.of(Change.save(OWN))
                        .from("bumper")
                        .withConfidence(0.5)
                        .expiringAfter(Duration.ofDays(1)));
        copy.knowledge()
                .commit(Batch.of(Change.save(new ActionEntry(DurableStoreContract.WAVE)))
                        .whileAlive());
        commit(Batch.of(
                Change.remove(Atom.of("robot_at", "dock")),
                Change.add(Atom.of("robot_at", "hall")),
                Change.save(new NoteEntry("stop", "pressed"))));
        awaitStored();
    }

    void commit(Batch batch) {
        copy.knowledge().commit(batch);
        whole = List.of();
    }

    CompletableFuture<Boolean> stored() {
        return copy.stored();
    }

    void awaitStored() {
        stored().join();
        remember();
    }

    void remember() {
        whole = copy.knowledge().snapshot().entries().toList();
    }

    void settle() {
        CompletableFuture.runAsync(() -> {}, copy::afterStoring).join();
    }

    /** Returns the sentence, once the loss is made good. */
    String awaitRecovery() throws InterruptedException {
        String loss = losses.take();
        assertThat(losses.take()).isEmpty();
        stored().join();
        return loss;
    }

    /** The copy is as it was remembered, and the other holds the same, with what {@link #work} said of it. */
    void assertWholeHereAndIn(Knowledge other) {
        settle();
        assertThat(copy.knowledge().snapshot().entries()).containsExactlyElementsOf(whole);
        assertThat(other.entries()).containsExactlyInAnyOrderElementsOf(whole);
        Provenance own = other.provenance(OWN).orElseThrow();
        assertThat(own.source()).isEqualTo("bumper");
        assertThat(own.confidence()).hasValue(0.5);
        assertThat(hoursLeft(own)).isEqualTo(24);
        assertThat(hoursLeft(other.provenance(SEEN).orElseThrow())).isEqualTo(48);
    }

    private static long hoursLeft(Provenance said) {
        return Math.round(
                Duration.between(Instant.now(), said.expires().orElseThrow()).toMinutes() / 60.0);
    }

    @Override
    public void close() {
        try (store) {
            copy.close();
        }
    }
}
