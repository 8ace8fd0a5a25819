package merlin4j.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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
import merlin4j.input.InputException;

/** Damages inputs, which a reader must answer with a result or a clear refusal. -Dmerlin.fuzz=SECONDS goes on for longer. */
public final class Fuzzer {
    private Fuzzer() {}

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

    public static void fuzz(String name, List<byte[]> samples, BiConsumer<Integer, byte[]> reader) {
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
    public static void fuzzExamples(Path folder, List<String> names, Consumer<Path> reader) throws IOException {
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

    public static void write(Path file, byte[] bytes) {
        try {
            Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
