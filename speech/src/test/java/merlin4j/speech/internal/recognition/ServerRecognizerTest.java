package merlin4j.speech.internal.recognition;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.spi.Language;
import merlin4j.speech.spi.RecogniserChoice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerRecognizerTest {
    private static final Sound SOUND = Sound.silence(Duration.ofMillis(100), Sound.SPEECH_RATE);

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;

    /** With the status 0 it never answers, but does {@code asked}. */
    private ServerRecognizer serving(int status, String answer, Duration timeout, Runnable asked) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/inference", exchange -> {
            requests.add(exchange.getRequestHeaders().getFirst("Authorization")
                    + new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1));
            asked.run();
            if (status != 0) {
                exchange.sendResponseHeaders(status, 0);
                exchange.getResponseBody().write(answer.getBytes(UTF_8));
                exchange.close();
            }
        });
        server.start();
        URI address = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/inference");
        return new ServerRecognizer(
                new RecogniserChoice.Server(address, "small", timeout), Language.of("es-MX"), Optional.of("secret"));
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void itPostsTheSoundWithItsLanguageAndKeyAndDropsTheServersNotes() throws Exception {
        ServerRecognizer recognizer = serving(
                200,
                "{\"usage\": {\"text\": \"x\"}, \"text\": \" [Música] S\\u00ed.\\n\"}",
                Duration.ofMinutes(1),
                () -> {});
        assertThat(recognizer.recognize(SOUND)).isEqualTo("Sí.");
        assertThat(requests.get(0))
                .startsWith("Bearer secret")
                .contains(
                        "name=\"language\"\r\n\r\nes\r\n", "name=\"model\"\r\n\r\nsmall\r\n", "audio/wav\r\n\r\nRIFF");
    }

    @ParameterizedTest
    @CsvSource({"401, {}, status is 401", "200, '{\"error\": \"busy\"}', no 'text'", "200, <html>, not JSON"})
    void aBadAnswerIsAFailureThatNamesTheCause(int status, String answer, String words) throws IOException {
        ServerRecognizer recognizer = serving(status, answer, Duration.ofMinutes(1), () -> {});
        assertThatThrownBy(() -> recognizer.recognize(SOUND)).hasMessageContaining(words);
    }

    @Test
    void silenceEndsAtTheTimeout() throws IOException {
        ServerRecognizer recognizer = serving(0, "", Duration.ofMillis(100), () -> {});
        assertThatThrownBy(() -> recognizer.recognize(SOUND)).hasMessageContaining("did not answer within 0.1 s");
    }

    @Test
    void aCancelEndsTheWait() throws IOException {
        ServerRecognizer recognizer = serving(0, "", Duration.ofHours(1), Thread.currentThread()::interrupt);
        assertThatThrownBy(() -> recognizer.recognize(SOUND)).isInstanceOf(InterruptedException.class);
    }

    @Test
    void aTextTooLongForASentenceIsABadAnswer() throws IOException {
        ServerRecognizer recognizer =
                serving(200, "{\"text\": \"" + "[".repeat(500_000) + "\"}", Duration.ofMinutes(1), () -> {});
        assertThatThrownBy(() -> recognizer.recognize(SOUND)).hasMessageContaining("more than 5000 characters");
    }
}
