package merlin4j.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.ScenarioReader;
import merlin4j.input.InputException;
import merlin4j.navigation.OccupancyMap;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.Message;
import merlin4j.ros2.RosConfig;
import merlin4j.speech.internal.grammar.Grammar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reader answers any damaged file with a result or a clear refusal. -Dmerlin.fuzz=SECONDS goes on for longer. */
class FuzzTest {
    private static final int QUICK_ROUNDS = 150;
    private static final List<String> WORDS = List.of(
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            "<",
            ">",
            ":",
            "- ",
            "?",
            "$",
            "*",
            "&a ",
            "*a",
            "<<: *a",
            "!",
            "\n---\n",
            "\"\\UFFFFFFFF\"",
            "\"",
            "\n",
            "\t",
            "\0",
            ",",
            "|",
            "=",
            ";",
            "/",
            "0",
            "-1",
            "1e999",
            "NaN",
            "99999999999",
            "2147483647",
            "0s",
            "~",
            "[]",
            "{}",
            "()",
            "(and)",
            "(either)",
            "forall",
            "object",
            "é",
            "\uFEFF");

    @TempDir
    Path folder;

    private static byte[] damaged(byte[] original, SplittableRandom random) {
        String text = new String(original, ISO_8859_1);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            // Headers are where a binary file says how to read the rest.
            int from = random.nextInt(text.length() > 20_000 ? 80 : text.length());
            int to = Math.min(text.length(), from + random.nextInt(1 << random.nextInt(7)));
            int other = random.nextInt(text.length());
            String word = new String(WORDS.get(random.nextInt(WORDS.size())).getBytes(UTF_8), ISO_8859_1);
            Matcher token = Pattern.compile("[^\\s(){}\\[\\],:\"]+").matcher(text);
            Matcher donor = token.pattern().matcher(text);
            if (random.nextBoolean() && token.find(from) && donor.find(other)) {
                text = text.substring(0, token.start())
                        + (random.nextBoolean() ? word : donor.group())
                        + text.substring(token.end());
            } else {
                List<String> fillings = List.of(
                        "",
                        word,
                        String.valueOf((char) random.nextInt(256)).repeat(to - from),
                        text.substring(other, Math.min(text.length(), other + 40)),
                        word.repeat(300));
                text = text.substring(0, from)
                        + fillings.get(random.nextInt(fillings.size()))
                        + (random.nextInt(30) == 0 ? "" : text.substring(to));
            }
        }
        return text.getBytes(ISO_8859_1);
    }

    private static void fuzz(String name, List<byte[]> samples, BiConsumer<Integer, byte[]> reader) {
        long end = System.nanoTime() + Long.getLong("merlin.fuzz", 0) * 1_000_000_000;
        Map<String, Long> crashes = new TreeMap<>();
        long seed = Long.getLong("merlin.first", 0);
        int rounds = 0;
        for (; rounds < QUICK_ROUNDS || System.nanoTime() < end; rounds++, seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int which = random.nextInt(samples.size());
            try {
                reader.accept(which, damaged(samples.get(which), random));
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).isNotBlank();
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError crash) {
                crashes.putIfAbsent(
                        crash.getClass() + " "
                                + Arrays.stream(crash.getStackTrace())
                                        .filter(frame -> frame.getClassName().startsWith("merlin4j"))
                                        .limit(3)
                                        .toList(),
                        seed);
            }
        }
        if (rounds > QUICK_ROUNDS) {
            System.out.println(name + ": " + rounds + " inputs");
        }
        assertThat(crashes).as("crashes, each with its first seed").isEmpty();
    }

    /** Damages one of the files at a time, in a copy of the examples. */
    private void fuzzFiles(List<String> names, Consumer<Path> reader) throws IOException {
        Path examples = Prerequisites.ROOT.resolve("examples");
        try (Stream<Path> files = Files.walk(examples)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("copy").resolve(examples.relativize(file)));
            }
        }
        List<byte[]> samples = new ArrayList<>();
        for (String name : names) {
            samples.add(Files.readAllBytes(examples.resolve(name)));
        }
        fuzz(names.get(0), samples, (which, bytes) -> {
            Path file = folder.resolve("copy").resolve(names.get(which));
            write(file, bytes);
            try {
                reader.accept(file);
            } finally {
                write(file, samples.get(which));
            }
        });
    }

    private static void write(Path file, byte[] bytes) {
        try {
            Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void noPddlCrashesItsReader() {
        List<String> texts = List.of(Home.DOMAIN, """
                (define (problem p) (:domain home) (:objects a b - wp d - door)
                  (:init (robot_at a) (= (distance a b) 2.5) (at 10 (alarm)) (at 20 (not (alarm))))
                  (:goal (and (checked b) (or (armed) (exists (?d - door) (not (closed ?d)))) (> (battery) 3))) (:metric minimize (+ (total-time) (battery))))""");
        fuzz("PDDL", texts.stream().map(text -> text.getBytes(UTF_8)).toList(), (which, bytes) -> {
            PddlReader reader = new PddlReader(warning -> {});
            Domain domain = reader.parseDomain(which == 0 ? new String(bytes, UTF_8) : texts.get(0));
            reader.parseProblem(which == 1 ? new String(bytes, UTF_8) : texts.get(1), domain);
        });
    }

    @Test
    void noGrammarCrashesItsReader() throws IOException {
        fuzzFiles(
                List.of("apartment/rooms.gram", "speech/orders.gram"),
                file -> Grammar.read(file).withNames(type -> List.of("kitchen")).match("go to the kitchen"));
    }

    @Test
    void noMapCrashesItsReader() throws IOException {
        fuzzFiles(
                List.of("apartment/map.yaml", "apartment/map.pgm"),
                file -> OccupancyMap.read(file.resolveSibling("map.yaml")));
    }

    @Test
    void noPngCrashesTheMapReader() throws IOException {
        List<byte[]> images = new ArrayList<>();
        for (int type :
                List.of(BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_BYTE_INDEXED, BufferedImage.TYPE_INT_ARGB)) {
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            ImageIO.write(new BufferedImage(9, 7, type), "png", png);
            images.add(png.toByteArray());
        }
        Path map = Files.writeString(folder.resolve("map.yaml"), "{image: map.png, resolution: 1, origin: [0, 0, 0]}");
        fuzz("PNG", images, (which, bytes) -> {
            write(folder.resolve("map.png"), bytes);
            OccupancyMap.read(map);
        });
    }

    @Test
    void noMissionOrTreeCrashesItsReader() throws IOException {
        fuzzFiles(
                List.of(
                        "apartment/care-round.yaml",
                        "apartment/recharging-patrol.yaml",
                        "apartment/closed-door.yaml",
                        "teams/apple-farm.yaml",
                        "speech/attend.yaml",
                        "trees/follow-person.yaml",
                        "trees/bump-and-go.xml"),
                file -> ScenarioReader.mission(
                        file.toString().endsWith(".xml") ? file.resolveSibling("bump-and-go.yaml") : file,
                        RobotKind.SIM,
                        warning -> {}));
    }

    @Test
    void noCdrCrashesItsReader() {
        Interfaces interfaces = RosConfig.local(0).interfaces();
        List<Message> messages = List.of(
                interfaces
                        .message("sensor_msgs/LaserScan")
                        .create(Map.of("header.frame_id", "laser", "ranges", List.of(1.0, 2.0))),
                interfaces
                        .message("yasmin_msgs/StateMachine")
                        .create(Map.of("states", List.of(Map.of("name", "é", "outcomes", List.of("a", "b"))))));
        fuzz("CDR", messages.stream().map(Message::encode).toList(), (which, bytes) -> {
            try {
                messages.get(which).type().decode(bytes);
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal.getStackTrace()[0].getClassName())
                        .as(refusal.toString())
                        .startsWith("merlin4j");
            }
        });
    }
}
