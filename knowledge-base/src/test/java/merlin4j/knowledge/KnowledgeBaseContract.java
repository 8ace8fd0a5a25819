package merlin4j.knowledge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.Entry.PredicateEntry;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.PddlWriter;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every family of store must do. */
abstract class KnowledgeBaseContract {
    static final Domain DOMAIN = new PddlReader().parseDomain("""
            (define (domain home) (:types wp person item - object cup - item) (:constants dock - wp)
              (:predicates (person_at ?p - person ?w - wp) (robot_at ?w - wp) (near ?a ?b - wp) (docked) (home))
              (:functions (battery) (distance ?a ?b - wp))
              (:derived (home) (robot_at dock))
              (:action go :parameters (?w - wp) :precondition (> (battery) 1) :effect (robot_at ?w)))""");
    static final Problem PROBLEM = new PddlReader().parseProblem("""
            (define (problem p) (:domain home) (:objects hall salón - wp ana luis - person c1 - cup)
              (:init (person_at ana salón) (person_at luis hall) (robot_at dock) (near hall hall) (near hall dock)
                     (= (battery) 80.5) (= (distance hall salón) 3))
              (:goal (and (not (docked)) (or (robot_at hall) (robot_at salón)))) (:metric maximize (battery)))""", DOMAIN);

    KnowledgeBase store;

    abstract KnowledgeBase open() throws Exception;

    @BeforeEach
    void load() throws Exception {
        store = open();
        store.commit(Batch.of(DOMAIN).and(Batch.of(PROBLEM)));
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void whatWasLoadedIsExportedUnchangedInMeaning() {
        Domain domain =
                new PddlReader().parseDomain(PddlWriter.write(store.snapshot().domain()));
        Problem problem =
                new PddlReader().parseProblem(PddlWriter.write(store.snapshot().problem()), domain);
        assertThat(domain.actions()).isEqualTo(DOMAIN.actions());
        assertThat(domain.derivations()).isEqualTo(DOMAIN.derivations());
        assertThat(domain.constants()).isEqualTo(DOMAIN.constants());
        assertThat(problem)
                .usingRecursiveComparison()
                .ignoringFields("name", "domain")
                .ignoringCollectionOrderInFields("facts")
                .isEqualTo(PROBLEM);
    }

    @Test
    void theObjectsOfATypeIncludeThoseOfItsSubtypes() {
        assertThat(store.snapshot().objectsOf("item")).containsExactly("c1");
    }

    @Test
    void aFactSavedTwiceIsDeletedOnce() {
        store.facts().save(Atom.of("docked"));
        long revision = store.snapshot().revision();
        store.facts().save(Atom.of("DOCKED"));
        assertThat(store.snapshot().revision()).isEqualTo(revision);
        assertThat(store.facts().delete(Atom.of("docked"))).isTrue();
        assertThat(store.facts().getAll("docked")).isEmpty();
        assertThat(store.facts().delete(Atom.of("docked"))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "person_at,hall ana,is of type wp",
        "robot_at,nowhere,unknown object",
        "robot_at,hall hall,takes 1",
        "robt_at,hall,Did you mean",
        "home,'',is derived"
    })
    void anIllTypedFactIsRefusedAndChangesNothing(String predicate, String objects, String reason) {
        Knowledge before = store.snapshot();
        Atom bad = new Atom(predicate, objects.isEmpty() ? List.of() : List.of(objects.split(" ")));
        assertThatThrownBy(() -> store.commit(Batch.of(Change.add(Atom.of("docked")), Change.add(bad))))
                .isInstanceOf(KnowledgeException.class)
                .hasMessageContaining(reason);
        assertThat(store.snapshot().revision()).isEqualTo(before.revision());
        assertThat(store.snapshot().holds(Atom.of("docked"))).isFalse();
    }

    @Test
    void aRedefinitionThatWouldSpoilFactsIsRefused() {
        assertThatThrownBy(() -> store.objects().save(TypedName.of("ana", "cup")))
                .hasMessageContaining("(person_at ana salón)");
        assertThatThrownBy(() -> store.predicates().save(Signature.of("robot_at")))
                .hasMessageContaining("does not suit");
        assertThat(store.objects().get("ana")).contains(TypedName.of("ana", "person"));
    }

    @Test
    void savingAnObjectSavesItsType() {
        store.objects().save(TypedName.of("rex", "pet"));
        assertThat(store.types().get("pet")).isPresent();
    }

    @Test
    void deletingAnObjectTakesItsFactsValuesAndGoals() {
        store.objects().delete(TypedName.of("salón", "wp"));
        assertThat(store.facts().getAll("person_at")).containsExactly(Atom.of("person_at", "luis", "hall"));
        assertThat(store.snapshot().value(Fluent.of("distance", "hall", "salón")))
                .isEmpty();
        assertThat(store.goals().getAll()).containsExactly(new Not(Atom.of("docked")));
    }

    @Test
    void deletingATypeTakesAllThatRestsOnIt() {
        store.types().delete(TypedName.of("wp", "object"));
        assertThat(store.predicates().getAll()).extracting(Signature::name).containsExactly("docked", "home");
        assertThat(store.functions().getAll()).extracting(Signature::name).containsExactly("battery");
        assertThat(store.actions().getAll()).isEmpty();
        assertThat(store.facts().getAll()).isEmpty();
        assertThat(store.objects().getAll()).extracting(TypedName::name).containsExactly("ana", "luis", "c1");
    }

    @Test
    void aSnapshotNeverChanges() {
        Knowledge before = store.snapshot();
        store.facts().deleteAll();
        assertThat(before.holds(Atom.of("home"))).isTrue();
        assertThat(store.snapshot().holds(Atom.of("home"))).isFalse();
    }

    @Test
    void aPatternFindsItsFacts() {
        assertThat(store.snapshot().query(Atom.of("person_at", "?p", "hall")))
                .containsExactly(Atom.of("person_at", "luis", "hall"));
        assertThat(store.snapshot().query(Atom.of("near", "?a", "?a")))
                .containsExactly(Atom.of("near", "hall", "hall"));
    }

    @Test
    void aValueThatWasChangedIsStillFoundByEachOfItsObjects() {
        Fluent distance = Fluent.of("distance", "hall", "salón");
        store.commit(Batch.of(Change.set(distance, 4)));
        assertThat(store.commit(Batch.of(Change.delete(new ObjectEntry(TypedName.of("salón", "wp")))))
                        .changes())
                .contains(Change.delete(new Entry.ValueEntry(distance, 4)));
    }

    @Test
    void aListenerHearsEachCommitOnceAndInOrder() throws InterruptedException {
        BlockingQueue<String> heard = new LinkedBlockingQueue<>();
        long first = store.snapshot().revision();
        try (KnowledgeBase.Watch watch = store.watch((commit, after) ->
                heard.add((after.revision() - first) + " " + commit.source() + " " + commit.changes()))) {
            store.commit(Batch.of(Change.add(Atom.of("docked")), Change.add(Atom.of("robot_at", "dock")))
                    .from("one"));
            store.commit(Batch.of(Change.delete(new ObjectEntry(TypedName.of("ana", "person"))))
                    .from("two"));
            assertThat(List.of(heard.take(), heard.take()))
                    .containsExactly(
                            "1 one [+ (docked)]", "2 two [- (person_at ana salón), - (:objects ana - person)]");
        }
    }

    @Test
    void aFactKnowsWhereItCameFromAndHistoryTellsWhoChangedIt() {
        long before = store.snapshot().revision();
        store.commit(Batch.of(Change.add(Atom.of("docked"))).from("camera").withConfidence(0.75));
        assertThat(store.snapshot().provenance(new FactEntry(Atom.of("docked"))).orElseThrow())
                .extracting(Provenance::source, Provenance::confidence)
                .containsExactly("camera", OptionalDouble.of(0.75));
        store.commit(Batch.of(Change.remove(Atom.of("docked"))).from("bumper"));
        assertThat(store.history(before, 10))
                .extracting(commit -> commit.source() + commit.changes())
                .containsExactly("camera[+ (docked)]", "bumper[- (docked)]");
    }

    @Test
    void anExpiredFactGoesLikeAnyOtherChangeUnlessItWasSaidAgain() throws InterruptedException {
        BlockingQueue<Commit> heard = new LinkedBlockingQueue<>();
        store.commit(Batch.of(Change.add(Atom.of("robot_at", "hall"))).expiringAfter(Duration.ofDays(1)));
        assertThat(store.commit(Batch.of(Change.add(Atom.of("robot_at", "hall"))))
                        .changes())
                .hasSize(1);
        assertThat(store.snapshot()
                        .provenance(new FactEntry(Atom.of("robot_at", "hall")))
                        .orElseThrow()
                        .expires())
                .isEmpty();
        store.watch((commit, after) -> heard.add(commit));
        store.commit(Batch.of(Change.add(Atom.of("docked"))).expiringAfter(Duration.ofMillis(1)));
        heard.take();
        assertThat(heard.take())
                .extracting(Commit::source, Commit::changes)
                .containsExactly("expiry", List.of(Change.remove(Atom.of("docked"))));
    }

    @Test
    void writersThatCompareAndSetLoseNoUpdate() throws Exception {
        assertThat(countTogether(List.of(store, store, store), 50)).isEqualTo(80.5 + 150);
    }

    /** Has each store add 1 to the battery so many times, all at once, and returns the result. */
    static double countTogether(List<KnowledgeBase> stores, int times) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Callable<Long>> writers = stores.stream()
                .<Callable<Long>>map(one -> () -> count(one, times))
                .toList();
        Map<Long, KnowledgeBase> byLastRevision = new TreeMap<>(Comparator.reverseOrder());
        List<Future<Long>> results = threads.invokeAll(writers);
        for (int i = 0; i < stores.size(); i++) {
            byLastRevision.put(results.get(i).get(), stores.get(i));
        }
        threads.shutdown();
        return byLastRevision
                .values()
                .iterator()
                .next()
                .snapshot()
                .value(Fluent.of("battery"))
                .orElseThrow();
    }

    private static long count(KnowledgeBase one, int times) {
        long revision = 0;
        for (int done = 0; done < times; ) {
            Knowledge seen = one.snapshot();
            try {
                revision = one.commit(Batch.of(Change.set(
                                        Fluent.of("battery"),
                                        seen.value(Fluent.of("battery")).orElseThrow() + 1))
                                .ifRevision(seen.revision()))
                        .revision();
                done++;
            } catch (KnowledgeException e) {
                assertThat(e.kind()).as(e.reason()).isEqualTo(KnowledgeException.Kind.CONFLICT);
            }
        }
        return revision;
    }

    @Test
    void oneBatchMayChangeHowManyArgumentsAPredicateTakesIfNoOldFactIsLeft() {
        Atom wide = Atom.of("person_at", "ana", "hall", "dock");
        store.commit(Batch.of(
                Change.save(new PredicateEntry(Signature.of("person_at", "person", "wp", "wp"))),
                Change.add(wide),
                Change.remove(Atom.of("person_at", "ana", "salón")),
                Change.remove(Atom.of("person_at", "luis", "hall"))));
        assertThat(store.snapshot().query(Atom.of("person_at", "?p", "?w", "dock")))
                .containsExactly(wide);
        assertThatThrownBy(() -> store.commit(Batch.of(
                        Change.save(new PredicateEntry(Signature.of("person_at", "person", "wp"))),
                        Change.add(Atom.of("person_at", "luis", "hall")))))
                .isInstanceOf(KnowledgeException.class)
                .hasMessageContaining("does not suit");
    }
}
