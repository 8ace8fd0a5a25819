package merlin4j.knowledge;

import static merlin4j.knowledge.Following.charge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.MongoCommandException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import merlin4j.testing.Patience;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a stand-in cannot show: a real server's crashes, elections and logins. */
class MongodFaultTest {
    @TempDir
    Path folder;

    private static KnowledgeBase home(String uri) {
        KnowledgeBase store = KnowledgeBase.open(uri);
        store.commit(Following.HOME);
        return store;
    }

    private static void assertStored(Following robot, String uri) {
        try (KnowledgeBase again = KnowledgeBase.open(uri)) {
            robot.assertWholeHereAndIn(again.snapshot());
        }
    }

    @Test
    void aServerKilledAmongCommitsKeepsEveryAcknowledgedBatchAndNoHalfOne() throws Exception {
        try (Mongod mongod = new Mongod(folder)) {
            int acknowledged = 0;
            try (KnowledgeBase store = KnowledgeBase.open(mongod.uri() + "?serverSelectionTimeoutMS=1000")) {
                BatchWriter.declare(store);
                while (true) {
                    store.commit(BatchWriter.batch(acknowledged + 1));
                    if (++acknowledged == 20) {
                        CompletableFuture.runAsync(mongod::kill);
                    }
                }
            } catch (KnowledgeException e) {
                assertThat(e.kind()).isEqualTo(KnowledgeException.Kind.UNAVAILABLE);
            }
            assertThat(acknowledged).isGreaterThanOrEqualTo(20);
            mongod.kill();
            mongod.start(folder);
            try (KnowledgeBase store = KnowledgeBase.open(mongod.uri())) {
                BatchWriter.assertWhole(store, acknowledged);
            }
        }
    }

    @Test
    void aRobotStoresWhatItDidWhileTheServerWasDownAndWritesEverythingBackToAnEmptyOne() throws Exception {
        try (Mongod mongod = new Mongod(folder.resolve("disk"));
                Following robot = new Following(home(mongod.uri()))) {
            robot.work();
            mongod.kill();
            robot.commit(charge(7));
            mongod.start(folder.resolve("disk"));
            robot.awaitStored();
            assertStored(robot, mongod.uri());
            assertThat(robot.losses).isEmpty();

            mongod.kill();
            mongod.start(folder.resolve("new disk"));
            assertThat(robot.awaitRecovery()).contains("came back empty");
            assertStored(robot, mongod.uri());
        }
    }

    @Test
    void aRobotLosesNothingAndHearsOfNoLossWhenThePrimaryOfAReplicaSetIsKilled() throws Exception {
        try (Mongod first = new Mongod(folder.resolve("1"), "--replSet=rs");
                Mongod second = new Mongod(folder.resolve("2"), "--replSet=rs");
                Mongod third = new Mongod(folder.resolve("3"), "--replSet=rs")) {
            assertThatThrownBy(() -> KnowledgeBase.open(first.uri() + "?replicaSet=rs"))
                    .hasMessageContaining("has not been initiated");
            first.run("""
                    {replSetInitiate: {_id: 'rs', settings: {heartbeatIntervalMillis: 200}, members: [
                      {_id: 1, host: '%s'}, {_id: 2, host: '%s'}, {_id: 3, host: '%s'}]}}""".formatted(first.address(), second.address(), third.address()));
            elect(first);
            String uri =
                    "mongodb://%s,%s,%s/db?replicaSet=rs".formatted(first.address(), second.address(), third.address());
            try (Following robot = new Following(home(uri))) {
                robot.work();
                for (int value = 1; value <= 20; value++) {
                    robot.commit(charge(value));
                }
                first.kill();
                elect(second, third);
                robot.awaitStored();
                assertStored(robot, uri);
                assertThat(robot.losses).isEmpty();
            }
        }
    }

    /** Spares the ten seconds after which the members would hold an election by themselves. */
    private static void elect(Mongod... candidates) {
        AtomicInteger turn = new AtomicInteger();
        Patience.eventually(
                () -> {
                    Mongod candidate = candidates[turn.getAndIncrement() % candidates.length];
                    if (!candidate.run("{hello: 1}").getBoolean("isWritablePrimary")) {
                        candidate.run("{replSetStepUp: 1}");
                    }
                    assertThat(candidate.run("{hello: 1}")).containsEntry("isWritablePrimary", true);
                },
                MongoCommandException.class);
    }

    @Test
    void aServerWithUsersNamesEachRefusalAndLetsInOneWhoMayReadAndWrite() throws Exception {
        try (Mongod mongod = new Mongod(folder)) {
            mongod.run(
                    "{createUser: 'ana', pwd: 's3c@ret', roles: [{role: 'readWrite', db: 'db'}], writeConcern: {j: true}}");
            mongod.kill();
            mongod.start(folder, "--auth");
            String login = "mongodb://ana:s3c%40ret@" + mongod.address();
            assertThatThrownBy(() -> KnowledgeBase.open(mongod.uri())).hasMessageContaining("requires authentication");
            assertThatThrownBy(() -> KnowledgeBase.open(login + "/db"))
                    .hasMessageContaining("looked for in the database 'db'")
                    .hasMessageNotContaining("s3c");
            assertThatThrownBy(() -> KnowledgeBase.open(login + "/other?authSource=admin"))
                    .hasMessageContaining("is not authorized");
            try (Following robot = new Following(home(login + "/db?authSource=admin"))) {
                robot.work();
                assertStored(robot, login + "/db?authSource=admin");
            }
        }
    }
}
