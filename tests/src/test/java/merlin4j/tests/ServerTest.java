package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.grpc.Connection;
import merlin4j.server.spi.QuickStop;
import merlin4j.testing.Home;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The knowledge server and its clients, through the command line. */
class ServerTest {
    @TempDir
    Path folder;

    @Test
    void aMissionRunsUnchangedOnEveryFamily() throws Exception {
        Path example = Prerequisites.ROOT.resolve("examples/apartment/closed-door.yaml");
        Merlin inMemory = Merlin.run("run", example, "--json");
        MongoServer mongo = new MongoServer(new MemoryBackend());
        mongo.bind("127.0.0.1", 0);
        try (Served server = Served.start(Map.of(), "--store", "memory:")) {
            for (String store : List.of(
                    "file:" + folder.resolve("k.db"),
                    "mongodb://127.0.0.1:" + mongo.getLocalAddress().getPort() + "/db",
                    "grpc://" + server.address())) {
                Merlin run = Merlin.run("run", example, "--json", "--store", store);
                assertThat(run.err()).isEmpty();
                assertThat(run.story()).isEqualTo(inMemory.story());
                assertThat(Merlin.run("kb", "facts", "--store", store).out().lines())
                        .containsExactlyElementsOf(inMemory.facts(""));
            }
        } finally {
            mongo.shutdownNow();
        }
    }

    @Test
    void kbLoadsChangesQueriesTellsAndExports() throws IOException {
        String store = "--store=file:" + folder.resolve("k.db");
        new Home(folder).write("");
        assertThat(Merlin.run("kb", "facts", store).err()).contains("no such store");
        assertThat(Merlin.run("kb", "load", folder.resolve("domain.pddl"), store)
                        .status())
                .isZero();
        Merlin.run(
                "kb",
                "add",
                "(:objects hall kitchen - wp)",
                "(connected hall kitchen)",
                "(LIT Hall)",
                "(= (battery) 3)",
                "--source",
                "ana",
                store);
        assertThat(Merlin.run("kb", "add", "(alarm)", "(lit moon)", store))
                .extracting(Merlin::status, Merlin::err)
                .containsExactly(2, "merlin: (lit moon): unknown object 'moon'. Known: hall, kitchen.\n");
        assertThat(Merlin.run("kb", "query", "(connected ?a kitchen)", store).out())
                .isEqualTo("(connected hall kitchen)\n");
        Merlin.run("kb", "remove", "(:objects kitchen)", store);
        assertThat(Merlin.run("kb", "facts", store).out()).isEqualTo("(lit hall)\n(= (battery) 3)\n");
        assertThat(Merlin.run("kb", "history", "(connected hall ?b)", store).out())
                .matches("2 \\+ \\(connected hall kitchen\\) ; by ana at 20.*Z\n3 - .* by kb at .*\n");
        Merlin.run("kb", "add", "(:objects porch - wp)", "(lit porch)", "--expires", "1h", store);
        assertThat(Merlin.run("kb", "history", store).out().lines().filter(line -> line.contains("until")))
                .singleElement()
                .asString()
                .contains("+ (lit porch)");
        Merlin.run("kb", "export", folder.resolve("out"), store);
        assertThat(Merlin.run("check", folder.resolve("out/domain.pddl"), folder.resolve("out/problem.pddl")))
                .extracting(Merlin::status, Merlin::err)
                .containsExactly(0, "");
    }

    @Test
    void aServersRobotTakesGoalsFollowsOthersKnowledgeAndStopsWhenTold() throws Exception {
        Path mission = new Home(folder)
                .write(Home.WORLD + Home.BODIES + "  prepare: {wait: 100h}\nexecution: {watchdog: 200h}");
        try (Served server =
                Served.start(Map.of(), mission, "--store", "file:" + folder.resolve("k.db"), "--speed", 100)) {
            String at = "--server=" + server.address();
            String store = "--store=grpc://" + server.address();
            Merlin.run("kb", "remove", "(lit kitchen)", store);
            Merlin dark = Merlin.run("goal", "add", "(checked kitchen)", "--wait", at);
            assertThat(dark.out()).contains("aborted (condition_unmet)", "(lit kitchen)");
            assertThat(dark.status()).isEqualTo(1);
            Merlin.run("kb", "add", "(lit kitchen)", store);
            assertThat(Merlin.run("goal", "add", "(checked kitchen)", "--wait", at)
                            .status())
                    .isZero();
            assertThat(Merlin.run("kb", "query", "(robot_at ?w)", store).out()).isEqualTo("(robot_at kitchen)\n");
            Merlin.run("goal", "add", "(ready)", at);
            Merlin.run("goal", "add", "(robot_at hall)", at);
            assertThat(Merlin.run("goal", "list", at).out()).isEqualTo("3 (ready)\n4 (robot_at hall)\n");
            assertThat(Merlin.run("goal", "cancel", at).out())
                    .isEqualTo("3 (ready) canceled\n4 (robot_at hall) canceled\n");
            assertThat(Merlin.run("goal", "add", "(checked kitchen", at))
                    .extracting(Merlin::status)
                    .isEqualTo(2);
        }
    }

    @Test
    void aPlanThatLeanedOnAnExpiredFactIsRedone() throws IOException {
        Merlin run = Merlin.run(
                "run",
                "--json",
                new Home(folder)
                        .write(
                                Home.WORLD.replace("(lit kitchen)", "(spare)") + Home.BODIES
                                        + "mission: [wait: 1s, achieve: (checked kitchen)]\nsimulation: {events: [{at: 0s, add: (lit kitchen), expires: 4s}]}"));
        assertThat(run.times("plan_found")).containsExactly(1.0, 4.0);
        assertThat(run.story("step_finished")).contains("(light kitchen) succeeded");
    }

    @Test
    void aPythonClientReadsWritesAndWatchesFromTheProtoAlone() throws Exception {
        Prerequisites.require(
                Merlin.finish(new ProcessBuilder(
                                        "sh",
                                        "-c",
                                        "protoc --version && /usr/bin/python3 -c 'import grpc, google.protobuf'"))
                                .status()
                        == 0,
                "protoc or python3-grpcio");
        try (Served server = Served.start(Map.of(), "--store", "memory:")) {
            Merlin python = Merlin.finish(new ProcessBuilder(
                    "/usr/bin/python3",
                    "-B",
                    Prerequisites.ROOT.resolve("examples/python/client.py").toString(),
                    server.address()));
            assertThat(python.out())
                    .as(python.err())
                    .isEqualTo(
                            "found eva according to python\nadded (guest_in eva porch)\nremoved (guest_in eva porch)\n");
        }
    }

    @Test
    void overTlsOnlyAClientWithTheAuthorityAndTheTokenGetsIn() throws Exception {
        Prerequisites.require(
                Merlin.finish(new ProcessBuilder(
                                                "sh",
                                                "-c",
                                                "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -days 2 -subj /CN=test"
                                                        + " -addext subjectAltName=IP:127.0.0.1")
                                        .directory(folder.toFile()))
                                .status()
                        == 0,
                "openssl");
        try (Served server = Served.start(
                Map.of("MERLIN_TOKEN", "sesame"),
                new Home(folder).mission(),
                "--store",
                "memory:",
                "--tls",
                folder.resolve("cert.pem"),
                folder.resolve("key.pem"))) {
            BiFunction<String, Optional<Path>, KnowledgeBase> client =
                    (token, authority) -> Connection.to("grpcs://" + server.address(), Optional.of(token), authority)
                            .store();
            try (KnowledgeBase trusted = client.apply("sesame", Optional.of(folder.resolve("cert.pem")));
                    KnowledgeBase doubtful = client.apply("sesame", Optional.empty());
                    KnowledgeBase stranger = client.apply("guess", Optional.of(folder.resolve("cert.pem")))) {
                assertThat(trusted.history(0, 1)).hasSize(1);
                assertThatThrownBy(doubtful::snapshot).hasMessageContaining("MERLIN_TLS_CA");
                assertThatThrownBy(stranger::snapshot).hasMessageContaining("token");
            }
            String authority = folder.resolve("cert.pem").toString();
            assertThat(QuickStop.attempt("grpcs://" + server.address(), "guess", authority))
                    .isFalse();
            assertThat(QuickStop.attempt("grpcs://" + server.address(), "sesame", null))
                    .isFalse();
            assertThat(QuickStop.attempt("grpcs://" + server.address(), "sesame", authority))
                    .isTrue();
        }
    }
}
