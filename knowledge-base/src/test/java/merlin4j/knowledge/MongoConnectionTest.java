package merlin4j.knowledge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.MongoServerError;
import io.netty.channel.Channel;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MongoConnectionTest {
    private volatile BiConsumer<String, Document> onCommand = (name, command) -> {};
    private final Document greeting = new Document();
    private final MongoServer server = new MongoServer(new MemoryBackend() {
        @Override
        public Document handleCommand(Channel channel, String database, String name, Document command) {
            onCommand.accept(name, command);
            Document reply = super.handleCommand(channel, database, name, command);
            if (name.equalsIgnoreCase("isMaster")) {
                reply.putAll(greeting);
            }
            return reply;
        }
    });

    private String uri(String user, String options) {
        if (server.getLocalAddress() == null) {
            server.bind("127.0.0.1", 0);
        }
        return "mongodb://" + user + "127.0.0.1:" + server.getLocalAddress().getPort() + "/db?" + options;
    }

    @AfterEach
    void stop() {
        server.shutdownNow();
    }

    private static void assertRefused(String uri, String cause) {
        assertThatThrownBy(() -> KnowledgeBase.open(uri))
                .isInstanceOf(KnowledgeException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("s3c")
                .hasNoCause();
    }

    /** The driver always waits out its timeout, so that starts short and grows until the server has been heard. */
    private static void assertGivenUp(String uri, String cause) {
        for (int millis = 100; ; millis *= 2) {
            try {
                assertRefused(uri + "&serverSelectionTimeoutMS=" + millis, cause);
                return;
            } catch (AssertionError notYet) {
                if (millis > 10_000) {
                    throw notYet;
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"'', majority", "readConcernLevel=local, local"})
    void readsAreAtMajorityUnlessTheAddressSaysOtherwise(String options, String level) {
        List<Object> concerns = new CopyOnWriteArrayList<>();
        onCommand = (name, command) -> {
            if (name.equals("find")) {
                concerns.add(command.get("readConcern"));
            }
        };
        try (KnowledgeBase store = KnowledgeBase.open(uri("", options))) {
            store.commit(Following.HOME);
        }
        assertThat(concerns).isNotEmpty().containsOnly(new Document("level", level));
    }

    @Test
    void leasesAreByTheServersClock() {
        List<String> commands = new CopyOnWriteArrayList<>();
        onCommand = (name, command) -> commands.add(command.toString());
        greeting.put("localTime", Instant.ofEpochMilli(5_000_000));
        try (KnowledgeBase author = KnowledgeBase.open(uri("", ""))) {
            author.commit(Following.HOME.whileAlive());
            try (KnowledgeBase other = KnowledgeBase.open(uri("", ""))) {
                assertThat(other.actions().get("go")).isPresent();
            }
        }
        assertThat(commands).anyMatch(command -> command.contains("\"until\" : 5010000"));
    }

    @ParameterizedTest
    @CsvSource({
        "ana:s3cret@, '', saslStart, 18, looked for in the database 'db', and authSource=",
        "ana:s3cret@, authSource=admin, saslStart, 18, looked for in the database 'admin'",
        "'', '', update, 13, requires authentication",
        "'', '', update, 10107, not the primary of its replica set"
    })
    void aRefusalByTheServerIsNamed(String user, String options, String refused, int code, String named) {
        onCommand = (name, command) -> {
            if (name.equals(refused)) {
                throw new MongoServerError(code, "no");
            }
        };
        assertRefused(uri(user, options), named);
    }

    @Test
    void aServerOutsideTheReplicaSetIsNamed() {
        assertGivenUp(uri("ana:s3cret@", "replicaSet=rs0"), "'rs0', but the server belongs to none");
    }

    @ParameterizedTest
    @CsvSource({"rs0, belongs to 'rs1'", "rs1, has no primary"})
    void anotherReplicaSetOrOneWithoutAPrimaryIsNamed(String asked, String named) {
        greeting.append("setName", "rs1").append("ismaster", false).append("secondary", true);
        String uri = uri("", "replicaSet=" + asked);
        greeting.append("hosts", List.of("127.0.0.1:" + server.getLocalAddress().getPort()));
        assertGivenUp(uri, named);
    }

    @Test
    void tlsToAServerWithoutItIsNamed() {
        assertGivenUp(uri("ana:s3cret@", "tls=true"), "may not speak TLS");
    }

    @Test
    void aServerThatWantsTlsOrIsNotTrustedIsNamed(@TempDir Path folder) throws Exception {
        Path keys = folder.resolve("keys.p12");
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=localhost",
                        "-storepass",
                        "changeit",
                        "-keystore",
                        keys.toString())
                .start()
                .waitFor();
        KeyStore made = KeyStore.getInstance(keys.toFile(), "changeit".toCharArray());
        server.enableSsl((PrivateKey) made.getKey("mykey", "changeit".toCharArray()), null, (X509Certificate)
                made.getCertificate("mykey"));
        assertGivenUp(uri("ana:s3cret@", "tls=true"), "certificate is not trusted");
        assertGivenUp(uri("ana:s3cret@", "tls=false"), "add tls=true");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mongodb://ana:s3c/s3c@127.0.0.1/db",
                "mongodb://127.0.0.1:1/s3c@127.0.0.1/db",
                "mongodb://127.0.0.1:1/?s3c@127.0.0.1/db",
                "mongodb://ana:s3c%zz@127.0.0.1/db",
                "mongodb://ana:s3c?s3c@127.0.0.1/db",
                "mongodb://ana:s3cret/db",
                "mongodb://127.0.0.1/db?proxyPassword=s3c@s3c",
                "mongodb://ana@127.0.0.1/db?authMechanismProperties=s3cret"
            })
    void aMalformedAddressIsRefusedWithoutItsSecrets(String uri) {
        assertRefused(uri, "not a valid MongoDB address");
    }
}
