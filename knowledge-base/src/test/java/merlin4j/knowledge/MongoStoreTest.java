package merlin4j.knowledge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import de.bwaldvogel.mongo.wire.message.MongoMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import org.bson.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against mongo-java-server, or against the server that MERLIN_TEST_MONGO_URI names. */
class MongoStoreTest extends DurableStoreContract {
    private static final MongoServer EMBEDDED = new MongoServer(new MemoryBackend());

    private final String database = "merlin4j_test_" + Long.toHexString(System.nanoTime());

    @BeforeAll
    static void start() {
        EMBEDDED.bind("127.0.0.1", 0);
    }

    @AfterAll
    static void stop() {
        EMBEDDED.shutdownNow();
    }

    String server() {
        return Objects.requireNonNullElse(
                System.getenv("MERLIN_TEST_MONGO_URI"),
                "mongodb://127.0.0.1:" + EMBEDDED.getLocalAddress().getPort());
    }

    private String uri(String name) {
        return server().replaceFirst("(//[^/?]+)/?[^?]*", "$1/" + name);
    }

    @Override
    KnowledgeBase open() {
        return KnowledgeBase.open(uri(database));
    }

    private void directly(String name, Consumer<MongoDatabase> work) {
        try (MongoClient client = MongoClients.create(uri(name))) {
            work.accept(client.getDatabase(name));
        }
    }

    @AfterEach
    void drop() {
        store.close();
        Stream.of(database, database + "_old").forEach(name -> directly(name, MongoDatabase::drop));
    }

    private KnowledgeBase restored(String dump) throws IOException {
        Document collections =
                Document.parse(new String(getClass().getResourceAsStream(dump).readAllBytes(), UTF_8));
        directly(
                database + "_old",
                old -> collections
                        .keySet()
                        .forEach(
                                name -> old.getCollection(name).insertMany(collections.getList(name, Document.class))));
        return KnowledgeBase.open(uri(database + "_old"));
    }

    @Test
    void aDatabaseThatKantWroteOpensAsItIsAndKeepsItsSpellings() throws IOException {
        try (KnowledgeBase kant = restored("/kant.json")) {
            assertThat(kant.facts().getAll()).containsExactly(Atom.of("robot_at", "kitchen"));
            assertThat(kant.goals().getAll()).containsExactly(Atom.of("robot_at", "hall"));
            assertThat(kant.actions().get("navigation").orElseThrow().toString())
                    .contains("(= ?duration 10)", "(at start (not (robot_at ?source)))");
            kant.facts().delete(Atom.of("robot_at", "kitchen"));
            kant.goals().save(Atom.of("robot_at", "kitchen"));
        }
        directly(
                database + "_old",
                old -> assertThat(old.getCollection("pddl_proposition")
                                .find()
                                .map(found -> found.get("objects") + " " + found.get("is_goal")))
                        .containsExactlyInAnyOrder("[hall] true", "[Kitchen] true"));
    }

    @Test
    void aDatabaseOfFormatOneOpensAndItsHalfAppliedBatchIsFinished() throws IOException {
        try (KnowledgeBase old = restored("/format-1.json")) {
            assertThat(old.facts().getAll()).containsExactly(Atom.of("robot_at", "kitchen"));
            assertThat(old.snapshot().value(Fluent.of("battery"))).hasValue(70);
            assertThat(old.snapshot().revision()).isEqualTo(2);
        }
        directly(
                database + "_old",
                old -> assertThat(old.getCollection("pddl_proposition").find().map(found -> found.get("objects")))
                        .containsExactly(List.of("kitchen")));
    }

    @Test
    void whatWeWriteIsInKantsLayout() {
        store.actions().save(WAVE);
        directly(database, found -> {
            assertThat(found.getCollection("pddl_type").find().first())
                    .containsEntry("_id", "wp")
                    .containsEntry("_aux", "AUX");
            assertThat(found.getCollection("pddl_object")
                            .find(new Document("_id", "ana"))
                            .first())
                    .containsEntry("type", "person");
            assertThat(found.getCollection("pddl_predicate")
                            .find(new Document("_id", "docked"))
                            .first())
                    .containsEntry("types", List.of());
            assertThat(found.getCollection("pddl_action").find())
                    .singleElement()
                    .satisfies(wave -> assertThat(wave)
                            .containsEntry("_predicates", List.of("docked"))
                            .containsEntry("durative", false));
        });
    }

    @Test
    void twoWritersLoseNoUpdateAndLeaveTheCollectionsRight() throws Exception {
        try (KnowledgeBase other = open()) {
            assertThat(countTogether(List.of(store, other), 60)).isEqualTo(80.5 + 120);
        }
        store.close();
        directly(database, found -> found.getCollection("merlin_journal").drop());
        store = open();
        assertThat(store.snapshot().value(Fluent.of("battery"))).hasValue(80.5 + 120);
    }

    @Test
    void anUnreachableServerIsNamedWithoutThePassword() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> KnowledgeBase.open("mongodb://ana:s3cret@127.0.0.1:" + silent.getLocalPort()
                            + "/db?serverSelectionTimeoutMS=200"))
                    .hasMessageContaining("ana:***@127.0.0.1")
                    .hasMessageContaining("no server answers")
                    .hasMessageNotContaining("s3cret");
        }
        assertThatThrownBy(() -> KnowledgeBase.open("mongodb://ana:s3@cr:et@127.0.0.1/db"))
                .hasMessageNotContaining("s3")
                .hasMessageNotContaining("cr:et");
    }

    @Test
    void aCommitWaitsForTheJournalsOfAMajority() {
        List<Object> concerns = new CopyOnWriteArrayList<>();
        MongoServer recording = new MongoServer(new MemoryBackend() {
            @Override
            public de.bwaldvogel.mongo.bson.Document handleMessage(MongoMessage message) {
                if ("merlin_journal".equals(message.getDocument().get("insert"))) {
                    concerns.add(message.getDocument().get("writeConcern"));
                }
                return super.handleMessage(message);
            }
        });
        recording.bind("127.0.0.1", 0);
        try (KnowledgeBase lax = KnowledgeBase.open(
                "mongodb://127.0.0.1:" + recording.getLocalAddress().getPort() + "/db?w=1")) {
            lax.commit(Batch.of(DOMAIN));
        } finally {
            recording.shutdownNow();
        }
        assertThat(concerns).containsExactly(new de.bwaldvogel.mongo.bson.Document("w", "majority").append("j", true));
    }

    @Test
    void aNameThatCannotBeLookedUpIsUnavailableRatherThanInvalid() {
        // A label too long for DNS fails the look-up before any packet is sent.
        assertThatThrownBy(() -> KnowledgeBase.open("mongodb+srv://" + "a".repeat(64) + ".example.invalid/db"))
                .isInstanceOfSatisfying(
                        KnowledgeException.class,
                        e -> assertThat(e.kind()).isEqualTo(KnowledgeException.Kind.UNAVAILABLE))
                .hasMessageContaining("cannot be looked up");
    }

    @Test
    void nullsUnknownFieldsAndOtherKindsOfNumberAreRead() {
        directly(database, found -> found.getCollection("pddl_action").insertOne(Document.parse("""
                {_id: 'rest', duration: 4.0, parameters: null, position: 1, colour: {of: 'night'},
                 effects: [{time: 'at end', is_negative: null, predicate: 'docked'}]}""")));
        try (KnowledgeBase other = open()) {
            assertThat(other.actions().get("rest").orElseThrow().toString())
                    .contains("(= ?duration 4)", "(at end (docked))");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"objects: [null]", "is_goal: 1", "position: 'first'"})
    void aDocumentThatDoesNotFitIsRefusedWithItsCollection(String field) {
        directly(
                database,
                found -> found.getCollection("pddl_proposition")
                        .insertOne(Document.parse("{predicate: 'docked', " + field + "}")));
        assertThatThrownBy(this::open).isInstanceOf(KnowledgeException.class).hasMessageContaining("pddl_proposition");
    }

    @Test
    void aDurativeActionWhoseConditionHasNoTimeIsRefusedRatherThanRunWithoutIt() {
        directly(
                database,
                found -> found.getCollection("pddl_action")
                        .insertOne(
                                Document.parse("{_id: 'rest', durative: true, conditions: [{predicate: 'docked'}]}")));
        assertThatThrownBy(this::open).hasMessageContaining("'rest', the time of 'docked'");
    }

    @Test
    void aDamagedJournalIsNamedAndTheStoreGoesOnOnceItIsGone() {
        Document damaged = new Document("_id", store.snapshot().revision() + 1)
                .append("applied", false)
                .append("changes", List.of("+ (("));
        Batch dock = Batch.of(Change.add(Atom.of("docked")));
        directly(database, found -> found.getCollection("merlin_journal").insertOne(damaged));
        assertThatThrownBy(() -> store.commit(dock))
                .isInstanceOf(KnowledgeException.class)
                .hasMessageContaining("merlin_journal");
        assertThatThrownBy(this::open).isInstanceOf(KnowledgeException.class).hasMessageContaining("merlin_journal");
        directly(database, found -> found.getCollection("merlin_journal").deleteOne(damaged));
        assertThat(store.commit(dock).changes()).hasSize(1);
    }
}
