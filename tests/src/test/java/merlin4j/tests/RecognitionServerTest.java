package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Missions and {@code merlin listen} in Spanish, and through a recognition server. */
class RecognitionServerTest {
    private static final Path SPANISH = Prerequisites.ROOT.resolve("examples/speech/attend-es.yaml");

    /** Once these run out, the server fails. */
    private final Queue<String> texts = new ConcurrentLinkedQueue<>();

    private HttpServer server;
    private String url;

    @TempDir
    Path folder;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/v1/audio/transcriptions", exchange -> {
            exchange.getRequestBody().readAllBytes();
            String text = texts.poll();
            exchange.sendResponseHeaders(text == null ? 503 : 200, 0);
            exchange.getResponseBody().write(("{\"text\": \"" + text + "\"}").getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort() + "/v1/audio/transcriptions";
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private Merlin aloud() {
        Prerequisites.require(Files.isExecutable(Path.of("/usr/bin/espeak-ng")), "the package espeak-ng");
        return Merlin.run(
                "run",
                SPANISH,
                "--json",
                "--audio-out",
                folder.resolve("robot.wav"),
                "--set",
                "speech.recognition_url=" + url);
    }

    @Test
    void aWholeDialogueInSpanishGoesThroughTheServer() {
        texts.addAll(List.of("No vayas a la sala 2.", "Oye, ve a sala dos, gracias.", "¡Sí!"));
        Merlin run = aloud();
        assertThat(run.story("said"))
                .containsExactly(
                        "¿Adónde voy, Ana?",
                        "Perdón, no lo he entendido. ¿Puede repetirlo?",
                        "¿Ha dicho: ve a sala dos?",
                        "Voy para allá.");
        assertThat(run.facts("(robot_at")).containsExactly("(robot_at sala2)");
    }

    @Test
    void withNoRecogniserToStandInAFailingServerAbortsTheStepAndIsNamed() {
        assertThat(aloud().last().get("explanation").toString()).contains("recognition server at 127.0.0.1", "503");
    }

    @Test
    void inEnglishThisMachineStandsInAndSaysSo() throws IOException {
        Path sound = Path.of("/usr/share/pocketsphinx/test/data/goforward.raw");
        Prerequisites.require(Files.exists(sound), "the package pocketsphinx-testdata");
        Merlin run = Merlin.run(
                "listen", "--in", sound, "--grammar", sound.resolveSibling("goforward.gram"), "--recognition-url", url);
        assertThat(run.out()).startsWith("go forward ten meters");
        assertThat(run.err()).contains("stands in");
    }

    @Test
    void listenRefusesALanguageThatItCannotHearButMatchesItTyped() {
        Path grammar = SPANISH.resolveSibling("salas.gram");
        Merlin spoken = Merlin.run("listen", "--grammar", grammar, "--names", "wp=sala2", "--in", "any.wav");
        assertThat(spoken.status()).isEqualTo(2);
        assertThat(spoken.err()).contains("listening in 'es' needs");
        assertThat(Merlin.run("listen", "--grammar", grammar, "--names", "wp=sala2", "--text", "Ve a la sala 2")
                        .out())
                .isEqualTo("ve a la sala dos\ntags: sala2\n");
    }

    @Test
    void aMissionGivesItsOwnPhrases() {
        Merlin run = Merlin.run(
                "run",
                SPANISH,
                "--json",
                "--set",
                "speech.phrases={confirm: '¿$text, verdad?', yes: [claro]}",
                "--set",
                "simulation.replies=[ve a la cocina, Claro]");
        assertThat(run.story("said"))
                .containsExactly("¿Adónde voy, Ana?", "¿ve a la cocina, verdad?", "Voy para allá.");
    }
}
