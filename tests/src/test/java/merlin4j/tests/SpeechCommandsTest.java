package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import merlin4j.testing.Prerequisites;
import merlin4j.testing.Transcript;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code say}, {@code listen} and missions with sound, through the command line. */
class SpeechCommandsTest {
    private static final Path EXAMPLES = Prerequisites.ROOT.resolve("examples");

    @TempDir
    Path folder;

    private Wav say(String text, Object... options) {
        Path file = folder.resolve("said.wav");
        Merlin say = Merlin.run(Stream.of(List.of("say", "--out", file), List.of(options), List.of("--", text))
                .flatMap(List::stream)
                .toArray());
        assertThat(say).isEqualTo(new Merlin(0, "", ""));
        return Wav.read(file);
    }

    private static void require(String engine) {
        if (!engine.equals("mary")) {
            Prerequisites.program(engine.equals("espeak") ? "espeak-ng" : "text2wave");
        }
    }

    private Path mission(String speech, String words) throws IOException {
        Files.writeString(folder.resolve("g.gram"), "#JSGF V1.0; grammar g; public <a> = " + words + ";");
        Files.writeString(folder.resolve("d.pddl"), "(define (domain d) (:predicates (p)))");
        return Files.writeString(
                folder.resolve("m.yaml"),
                "version: 1\ndomain: d.pddl\nspeech: " + speech + "\nmission:\n  - listen: g.gram\n");
    }

    @Test
    void theAttendDemoPassesWithRealAudioBothWaysAndLeavesNoLog() throws Exception {
        Merlin run = Merlin.finish(
                Merlin.launcher("run", EXAMPLES.resolve("speech/attend.yaml"), "--json", "--audio-out", "robot.wav")
                        .directory(folder.toFile()));
        assertThat(run.err()).isEmpty();
        assertThat(run.story("said", "heard"))
                .containsExactly(
                        "Where shall I go, ana?",
                        "Sorry, I did not understand. Please say it again.",
                        "go to the kitchen",
                        "I am going to the kitchen.");
        assertThat(run.facts("(robot_at")).containsExactly("(robot_at kitchen)");
        assertThat(run.status()).isZero();
        assertThat(folder.toFile().list()).containsExactly("robot.wav");
        assertThat(Wav.read(folder.resolve("robot.wav")).duration()).isGreaterThan(Duration.ofSeconds(5));
    }

    @Test
    void soundPassesThroughTheSystemsDevices() throws Exception {
        Path person = Path.of("/usr/share/pocketsphinx/test/data/goforward.raw");
        Prerequisites.require(Files.exists(person), "the package pocketsphinx-testdata");
        require("espeak");
        // ALSA, which eSpeak NG depends on, makes a default device out of two files.
        Files.write(folder.resolve("in.raw"), new byte[32_000]);
        Files.write(folder.resolve("in.raw"), Files.readAllBytes(person), StandardOpenOption.APPEND);
        Files.write(folder.resolve("in.raw"), new byte[128_000], StandardOpenOption.APPEND);
        Path alsa = Files.writeString(
                folder.resolve("alsa.conf"),
                "pcm.default { type file; slave.pcm { type null }; file out.raw; infile in.raw }");
        ProcessBuilder listen = Merlin.launcher("listen", "--grammar", person.resolveSibling("goforward.gram"));
        ProcessBuilder say = Merlin.launcher("say", "--engine", "espeak", "hello there");
        for (ProcessBuilder command : List.of(listen, say)) {
            command.directory(folder.toFile()).environment().put("ALSA_CONFIG_PATH", alsa.toString());
        }
        assertThat(Merlin.finish(listen)).isEqualTo(new Merlin(0, "go forward ten meters\n", ""));
        assertThat(Merlin.finish(say)).isEqualTo(new Merlin(0, "", ""));
        assertThat(Wav.samples(Files.readAllBytes(folder.resolve("out.raw"))))
                .isEqualTo(say("hello there", "--engine", "espeak").samples());
    }

    @Test
    void aSpokenOrderBecomesAGoal() {
        Merlin run = Merlin.run(
                "run", EXAMPLES.resolve("speech/order.yaml"), "--json", "--audio-out", folder.resolve("robot.wav"));
        assertThat(run.story("heard", "goal_finished"))
                .containsExactly("bring the medicine to ana", "(has ana medicine) succeeded");
    }

    @Test
    void aMissionInTextLoadsNoEngine() throws Exception {
        ProcessBuilder command = Merlin.launcher("run", EXAMPLES.resolve("speech/attend.yaml"));
        command.environment().put("MERLIN_OPTS", "-verbose:class");
        assertThat(Merlin.finish(command).out())
                .contains("Mission succeeded")
                .doesNotContain(" marytts.", " edu.cmu.", " org.vosk.", " javax.sound.");
    }

    @Test
    void whatIsSaidIntoAFileIsHeardFromItWithItsTags() {
        Path grammar = Prerequisites.shared("grammars/merlin2-example.gram");
        say("Go to the livingroom.", "--gender", "male");
        Merlin listen = Merlin.run("listen", "--grammar", grammar, "--in", folder.resolve("said.wav"), "--json");
        assertThat(Transcript.json(listen.out()))
                .isEqualTo(Map.of("text", "go to the livingroom", "tags", List.of("go", "livingroom")));
        assertThat(Merlin.run("listen", "--grammar", grammar, "--text", "Go to the KITCHEN!"))
                .isEqualTo(new Merlin(0, "go to the kitchen\ntags: go, kitchen\n", ""));
        assertThat(Merlin.run("listen", "--grammar", grammar, "--text", "go away")
                        .status())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mary", "espeak", "festival"})
    void anEngineHonoursRateAndVolume(String engine) {
        require(engine);
        String text = "The tray is in the kitchen";
        Wav plain = say(text, "--engine", engine);
        assertThat(say(text, "--engine", engine, "--rate", "0.5").duration().toMillis())
                .isGreaterThan(plain.duration().toMillis() * 3 / 2);
        assertThat(say(text, "--engine", engine, "--volume", "0.5").power())
                .isCloseTo(plain.power() / 4, withinPercentage(20));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mary", "espeak", "festival"})
    void textIsSpokenAndNeverObeyed(String engine) {
        require(engine);
        Wav sound = say("--version \") (quit) $(exit) <!-- one two three four -->", "--engine", engine);
        assertThat(sound.duration()).isGreaterThan(Duration.ofSeconds(2));
    }

    @Test
    void anotherLanguageOrGenderSoundsDifferent() {
        require("espeak");
        short[] spanish = say("Hola", "--language", "es").samples();
        assertThat(spanish)
                .isNotEqualTo(say("Hola", "--language", "fr").samples())
                .isNotEqualTo(
                        say("Hola", "--language", "es", "--gender", "female").samples());
    }

    @Test
    void aSpeechServerGetsTheTextAndItsFailureIsNamed() throws IOException {
        Path wav = folder.resolve("answer.wav");
        Wav.writeSilentSecond(wav);
        List<String> requests = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/tts", exchange -> {
            requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(200, 0);
            Files.copy(wav, exchange.getResponseBody());
            exchange.close();
        });
        server.start();
        String address = "http://127.0.0.1:" + server.getAddress().getPort();
        try {
            assertThat(say("a&b=ñ {rate}", "--url", address + "/tts?t={text}&l={language}", "--language", "es")
                            .duration())
                    .isEqualTo(Duration.ofSeconds(1));
            say("a&b=ñ", "--url", address + "/tts");
            assertThat(requests).containsExactly("GET /tts?t=a%26b%3D%C3%B1%20%7Brate%7D&l=es ", "POST /tts a&b=ñ");
            Merlin missing = Merlin.run("say", "hello", "--url", address + "/other", "--out", wav);
            assertThat(missing.status()).isEqualTo(3);
            assertThat(missing.err()).contains("its status is 404");
        } finally {
            server.stop(0);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{engine: espeek} | go | m.yaml:3:18: unknown engine 'espeek'",
                "{rate: 9} | go | m.yaml:3:16: expected a number from 0.5 to 2",
                "{engine: mary, language: es} | go | mary speaks only English",
                "{engine: http} | go | needs the url",
                "{volum: 1} | go | unknown key 'volum'",
                "{language: es} | ve | needs a Vosk model",
                "{vosk_model: nowhere} | go | nowhere is not an unpacked model",
                "{} | кухня | g.gram: the English model cannot pronounce 'кухня'"
            })
    void aBadSettingOrWordIsRefusedBeforeTheMissionStarts(String speech, String words, String message)
            throws IOException {
        Assumptions.assumeTrue(System.getenv("MERLIN_VOSK_MODEL") == null, "a Vosk model is set");
        Merlin run = Merlin.run("run", mission(speech, words), "--audio");
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void aFileThatIsNoSoundOrATextThatIsNoSpeechIsBadInput() throws IOException {
        Path file = Files.writeString(folder.resolve("notes.wav"), "not sound");
        assertThat(Merlin.run("listen", "--in", file).err()).startsWith(file + ": this is not a WAV file");
        assertThat(Merlin.run("say", " ... ").status()).isEqualTo(2);
        assertThat(Merlin.run("say", "hello", "--out", folder.resolve("no/such.wav"))
                        .err())
                .contains("cannot be written");
    }
}
