package merlin4j.knowledge;

import static merlin4j.knowledge.Following.charge;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import merlin4j.knowledge.spi.StoreClock;
import merlin4j.knowledge.spi.WorkingCopy;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.TypedName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhenStoredTest {
    private static Following robot() {
        KnowledgeBase store = KnowledgeBase.open("memory:");
        store.commit(Following.HOME);
        return new Following(store);
    }

    @Test
    void withNoStoreATaskRunsAtOnceAndNoLossIsHeard() {
        List<String> heard = new ArrayList<>();
        try (WorkingCopy alone = WorkingCopy.alone(StoreClock.SYSTEM)) {
            alone.watchLoss(heard::add);
            assertThat(alone.stored()).isCompletedWithValue(true);
            assertThat(heard).isEmpty();
        }
    }

    @Test
    void aTaskSeesInTheStoreEvenWhatAListenerCommittedJustBefore() {
        try (Following robot = robot()) {
            CompletableFuture<Knowledge> seen = new CompletableFuture<>();
            robot.copy.knowledge().watch((commit, after) -> {
                if (commit.source().equals("camera")) {
                    robot.commit(charge(7));
                    robot.copy
                            .stored()
                            .thenRun(() -> seen.complete(robot.store.snapshot()))
                            .isDone();
                }
            });
            robot.store.commit(Batch.of(Change.add(Atom.of("docked"))).from("camera"));
            assertThat(seen.join().value(Fluent.of("battery"))).hasValue(7);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theWaitEndsInFalseForARefusalWhicheverComesFirstAndLaterWorkGoesOn(boolean refusedFirst) {
        try (Following robot = robot()) {
            CompletableFuture<Boolean> held = new CompletableFuture<>();
            robot.copy.afterStoring(held::join);
            robot.commit(Batch.of(Change.add(Atom.of("person_at", "luis", "dock"))));
            robot.store.objects().delete(TypedName.of("luis", "person"));
            if (refusedFirst) {
                held.complete(true);
                robot.settle();
            }
            List<CompletableFuture<Boolean>> dropped = List.of(robot.stored(), robot.stored());
            held.complete(true);
            robot.commit(charge(7));
            robot.awaitStored();
            assertThat(dropped).allMatch(wait -> !wait.join());
        }
    }
}
