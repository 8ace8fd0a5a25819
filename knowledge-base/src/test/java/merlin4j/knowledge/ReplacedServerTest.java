package merlin4j.knowledge;

import static merlin4j.knowledge.Following.charge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import merlin4j.knowledge.spi.grpc.KnowledgeServer;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplacedServerTest {
    @TempDir
    Path folder;

    private KnowledgeBase served = KnowledgeBase.open("memory:");
    private KnowledgeServer server = serve(served, 0);
    private final int port = server.port();

    private static KnowledgeServer serve(KnowledgeBase store, int port) {
        return new KnowledgeServer(store, new InetSocketAddress("127.0.0.1", port), Optional.empty());
    }

    private void replaceBy(KnowledgeBase other) {
        server.close();
        served.close();
        served = other;
        server = serve(other, port);
    }

    private Following robot() {
        served.commit(Following.HOME);
        Following robot = new Following(KnowledgeBase.open("grpc://127.0.0.1:" + port));
        robot.work();
        return robot;
    }

    @AfterEach
    void stop() {
        server.close();
        served.close();
    }

    @Test
    void anEmptyServerIsNamedAndGetsTheCopyWithWhatWasCommittedMeanwhile() throws InterruptedException {
        try (Following robot = robot()) {
            server.close();
            robot.commit(charge(7));
            robot.remember();
            CompletableFuture<Boolean> stored = robot.stored();
            robot.settle();
            assertThat(stored).isNotDone();
            replaceBy(KnowledgeBase.open("memory:"));
            assertThat(robot.awaitRecovery()).endsWith(port + " came back empty; it had reached revision 5");
            assertThat(stored).isDone();
            robot.assertWholeHereAndIn(served.snapshot());
            assertThat(robot.troubles).noneMatch(trouble -> trouble.contains("refused a change"));
            assertThat(served.history(0, 100)).filteredOn(Commit::held).hasSize(1);
        }
    }

    @Test
    void aCommitThatReachesAnotherStoreBeforeItIsNoticedIsNeitherTakenBackNorLost() throws InterruptedException {
        try (Following robot = robot()) {
            KnowledgeBase other = KnowledgeBase.open("memory:");
            other.commit(Following.HOME.and(Batch.of(Change.add(Atom.of("robot_at", "salón")))));
            replaceBy(other);
            robot.commit(charge(7));
            robot.remember();
            assertThat(robot.awaitRecovery()).contains("came back as another store");
            robot.assertWholeHereAndIn(served.snapshot());
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 'older, at revision 1; it had reached revision 6'", "9, 'written since, up to revision 10'"})
    void aRestoredBackupIsNamedEvenIfItHasOvertakenTheCopy(int commits, String named)
            throws IOException, InterruptedException {
        try (KnowledgeBase first = KnowledgeBase.open("file:" + folder.resolve("k.db"))) {
            first.commit(Following.HOME);
        }
        Files.copy(folder.resolve("k.db"), folder.resolve("backup.db"));
        replaceBy(KnowledgeBase.open("file:" + folder.resolve("k.db")));
        try (Following robot = robot()) {
            KnowledgeBase backup = KnowledgeBase.open("file:" + folder.resolve("backup.db"));
            IntStream.range(0, commits).forEach(value -> backup.commit(charge(value)));
            // The robot's client says its actions again by itself, which would move the revision on.
            robot.copy.knowledge().actions().delete(DurableStoreContract.WAVE);
            robot.awaitStored();
            replaceBy(backup);
            assertThat(robot.awaitRecovery()).contains(named);
            robot.assertWholeHereAndIn(served.snapshot());
        }
    }

    @Test
    void aRobotThatOnlyFellBehindCatchesUpAndHearsOfNoLoss() throws InterruptedException {
        try (Following robot = robot()) {
            CompletableFuture<Boolean> caughtUp = new CompletableFuture<>();
            server.close();
            served.facts().delete(Atom.of("docked"));
            IntStream.rangeClosed(0, 10_100).forEach(value -> served.commit(charge(value)));
            robot.copy.knowledge().watch((commit, after) -> caughtUp.complete(true));
            server = serve(served, port);
            caughtUp.join();
            assertThat(robot.copy.knowledge().snapshot().value(Fluent.of("battery")))
                    .hasValue(10_100);
            assertThat(robot.copy.knowledge().query(Atom.of("docked"))).isEmpty();
            assertThat(robot.losses).isEmpty();
        }
    }

    @Test
    void aClientSaysItsActionsAgainOnceAnEmptyServerCanTakeThemAndTheyStillEndWithIt() throws InterruptedException {
        served.commit(Following.HOME);
        BlockingQueue<Commit> heard = new LinkedBlockingQueue<>();
        CompletableFuture<Boolean> refused = new CompletableFuture<>();
        KnowledgeBase empty = KnowledgeBase.open("memory:");
        try (KnowledgeBase client = KnowledgeBase.open("grpc://127.0.0.1:" + port)) {
            client.commit(Batch.of(Change.save(new Entry.ActionEntry(DurableStoreContract.WAVE)))
                    .whileAlive());
            replaceBy(new Refusals(empty, refused));
            refused.join();
            empty.commit(Following.HOME);
            empty.watch((commit, after) -> heard.add(commit));
            if (empty.actions().get("wave").isEmpty()) {
                assertThat(heard.take().held()).isTrue();
            }
        }
        while (empty.actions().get("wave").isPresent()) {
            heard.take();
        }
    }

    /** A store that tells of its first refusal. */
    private record Refusals(KnowledgeBase store, CompletableFuture<Boolean> refused) implements KnowledgeBase {
        @Override
        public Commit commit(Batch batch) {
            try {
                return store.commit(batch);
            } catch (KnowledgeException e) {
                refused.complete(true);
                throw e;
            }
        }

        @Override
        public Knowledge snapshot() {
            return store.snapshot();
        }

        @Override
        public Watch watch(BiConsumer<Commit, Knowledge> listener) {
            return store.watch(listener);
        }

        @Override
        public List<Commit> history(long afterRevision, int limit) {
            return store.history(afterRevision, limit);
        }

        @Override
        public void close() {
            store.close();
        }
    }

    @Test
    void aTaskThatStillWaitsForTheServerNeverRunsOnceTheCopyIsClosed() {
        Following robot = robot();
        server.close();
        robot.commit(charge(7));
        CompletableFuture<Boolean> stored = robot.stored();
        assertThatThrownBy(robot::close).hasMessageContaining("could not be stored");
        assertThat(stored).isNotDone();
    }
}
