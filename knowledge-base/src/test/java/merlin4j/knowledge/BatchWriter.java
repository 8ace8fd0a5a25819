package merlin4j.knowledge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.TypedName;

/** Commits numbered batches that each set three values, and prints each number once it is acknowledged. */
final class BatchWriter {
    static final List<Fluent> COUNTERS = List.of(Fluent.of("a"), Fluent.of("b"), Fluent.of("c"));

    private BatchWriter() {}

    static void declare(KnowledgeBase store) {
        store.commit(Batch.of(
                new PddlReader().parseDomain("(define (domain d) (:predicates (seen ?x)) (:functions (a) (b) (c)))")));
    }

    static int count(KnowledgeBase store) {
        return (int) store.snapshot().value(COUNTERS.get(0)).orElse(0);
    }

    static Batch batch(int number) {
        return Batch.of(
                        Change.save(new ObjectEntry(TypedName.of("o" + number, "object"))),
                        Change.add(Atom.of("seen", "o" + number)))
                .and(Batch.of(COUNTERS.stream()
                        .map(counter -> Change.set(counter, number))
                        .toList()));
    }

    static void assertWhole(KnowledgeBase store, int acknowledged) {
        int count = count(store);
        assertThat(count).isGreaterThanOrEqualTo(acknowledged);
        assertThat(COUNTERS).allMatch(counter -> store.snapshot().value(counter).orElse(0) == count);
        assertThat(store.facts().getAll()).hasSize(count);
        assertThat(store.objects().getAll()).hasSize(count);
    }

    public static void main(String[] arguments) {
        try (KnowledgeBase store = KnowledgeBase.open(arguments[0])) {
            declare(store);
            try {
                for (int number = count(store) + 1; ; number++) {
                    store.commit(batch(number));
                    System.out.println(number);
                }
            } catch (KnowledgeException e) {
                System.out.println(e.kind() + " at " + count(store));
            }
        }
    }
}
