package merlin4j.knowledge;

import static merlin4j.knowledge.Following.charge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import de.bwaldvogel.mongo.wire.message.MongoMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import org.bson.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MongoLossTest {
    /** Serves one database under the name "db", and swaps it for another at a stroke. */
    private static final class Backend extends MemoryBackend {
        volatile String behind = "db";
        volatile Map.Entry<String, String> dropBefore = Map.entry("", "");

        @Override
        public synchronized de.bwaldvogel.mongo.bson.Document handleMessage(MongoMessage message) {
            if (dropBefore.getValue().equals(message.getDocument().get(dropBefore.getKey()))) {
                dropBefore = Map.entry("", "");
                dropDatabase(behind);
            }
            return super.handleMessage(message);
        }

        @Override
        public de.bwaldvogel.mongo.MongoDatabase resolveDatabase(String name) {
            return super.resolveDatabase(name.equals("db") ? behind : name);
        }

        synchronized void serve(String name) {
            behind = name;
        }
    }

    private final Backend backend = new Backend();
    private final MongoServer server = new MongoServer(backend);
    private final String uri;
    private final MongoClient client;

    MongoLossTest() {
        server.bind("127.0.0.1", 0);
        uri = "mongodb://127.0.0.1:" + server.getLocalAddress().getPort() + "/";
        client = MongoClients.create(uri);
    }

    @AfterEach
    void stop() {
        client.close();
        server.shutdownNow();
    }

    private KnowledgeBase open() {
        return KnowledgeBase.open(uri + "db");
    }

    private KnowledgeBase home() {
        KnowledgeBase store = open();
        store.commit(Following.HOME);
        return store;
    }

    private void backUp() {
        MongoDatabase live = client.getDatabase("db");
        for (String name : live.listCollectionNames()) {
            live.getCollection(name).find().forEach(client.getDatabase("backup").getCollection(name)::insertOne);
        }
    }

    private void assertWrittenBack(Following robot) {
        try (KnowledgeBase again = open()) {
            robot.assertWholeHereAndIn(again.snapshot());
        }
    }

    @Test
    void aDatabaseDroppedUnderAnIdleRobotIsNamedAndWrittenBack() throws InterruptedException {
        try (Following robot = new Following(home())) {
            robot.work();
            client.getDatabase("db").drop();
            assertThat(robot.awaitRecovery()).isEqualTo(uri + "db came back empty; it had reached revision 5");
            assertWrittenBack(robot);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 'older, at revision 1;'", "4, 'written since, up to revision 5'", "9, 'up to revision 10'"})
    void aRollbackIsNamedAndWrittenBackEvenIfOthersHaveWrittenSince(int commits, String named)
            throws InterruptedException {
        try (Following robot = new Following(home())) {
            backUp();
            robot.work();
            try (KnowledgeBase other = KnowledgeBase.open(uri + "backup")) {
                IntStream.range(0, commits).forEach(value -> other.commit(charge(value)));
            }
            backend.serve("backup");
            robot.commit(charge(70));
            robot.remember();
            assertThat(robot.awaitRecovery()).contains(named);
            assertWrittenBack(robot);
        }
    }

    @ParameterizedTest
    @CsvSource({"insert, merlin_journal", "update, merlin_entry"})
    void aDropInTheMiddleOfACommitFailsItAndLeavesTheDatabaseUsable(String command, String collection) {
        try (KnowledgeBase store = home()) {
            backend.dropBefore = Map.entry(command, collection);
            assertThatThrownBy(() -> store.commit(charge(7))).hasMessageContaining("dropped or rolled back");
            try (KnowledgeBase again = open()) {
                assertThat(again.snapshot().entries()).isEmpty();
            }
            assertThat(store.commit(Following.HOME).revision()).isEqualTo(1);
        }
    }

    @Test
    void withNoRobotTheStoreNamesTheLossAndGoesOnFromWhatIsThere() {
        List<String> sources = new CopyOnWriteArrayList<>();
        Entry note = new NoteEntry("n", "after");
        try (KnowledgeBase store = home()) {
            store.watch((commit, after) -> sources.add(commit.source()));
            client.getDatabase("db").drop();
            assertThatThrownBy(() -> store.facts().save(Atom.of("docked"))).isInstanceOf(KnowledgeException.class);
            store.commit(Batch.of(Change.save(note)));
        }
        assertThat(sources.get(0)).contains("came back empty");
        try (KnowledgeBase again = open()) {
            assertThat(again.snapshot().entries()).containsExactly(note);
        }
    }

    @Test
    void aRobotThatFellBehindTheTrimmedJournalCatchesUpAndHearsOfNoLoss() {
        try (Following robot = new Following(home())) {
            backUp();
            try (KnowledgeBase other = KnowledgeBase.open(uri + "backup")) {
                other.commit(charge(7));
            }
            var journal = client.getDatabase("backup").getCollection("merlin_journal");
            Document last = journal.find().into(new ArrayList<>()).get(1);
            journal.deleteMany(new Document());
            journal.insertOne(last.append("_id", 20_000L));
            backend.serve("backup");
            robot.awaitStored();
            robot.settle();
            assertThat(robot.copy.knowledge().snapshot().value(Fluent.of("battery")))
                    .hasValue(7);
            assertThat(robot.losses).isEmpty();
        }
    }
}
