package merlin4j.speech.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Yaml;
import merlin4j.speech.internal.audio.Endpointer;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundFiles;
import merlin4j.speech.internal.audio.Utterance;
import merlin4j.speech.internal.recognition.RecognitionPipeline;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Language;
import merlin4j.speech.spi.Phrases;
import merlin4j.speech.spi.RecogniserChoice;
import merlin4j.speech.spi.Transcript;

/** Recognition of people's recordings that nothing was tuned on. docs/speech.md says where they come from. */
final class PeopleBenchmark {
    private static final int KITCHEN_FROM = 48 * Sound.SPEECH_RATE;
    private static final int KITCHEN_TO = 60 * Sound.SPEECH_RATE;
    private static final int EACH_PHRASE = 30;
    private static final int TIMED = 40;

    /** {@code meaning} is empty where nothing is to be understood. */
    private record Clip(Sound sound, String meaning) {}

    private final RecognitionPipeline hearing =
            new RecognitionPipeline(RecogniserChoice.local(Optional.empty()), System.err::println);

    static void run(List<String> arguments) throws IOException, InterruptedException {
        if (arguments.size() != 5) {
            System.err.println("usage: benchmark speech people COFFEE.gram INTENTS WAKE_WORDS DIGITS OTHER_NOISE.wav");
            System.exit(2);
        }
        List<Path> paths = arguments.stream().map(Path::of).toList();
        Grammar coffee = Grammar.read(paths.get(0));
        Grammar rooms = Grammar.read(Path.of(System.getProperty("merlin.home"), "examples/apartment/rooms.gram"))
                .withNames(type -> List.of("dock", "hall", "kitchen", "bedroom", "lounge", "study", "bathroom"));
        Grammar yesOrNo = Phrases.ENGLISH.yesOrNo();
        Sound kitchen = new Sound(
                Arrays.copyOfRange(
                        read(paths.get(1).resolve("data/noise/kitchen.wav")).samples(), KITCHEN_FROM, KITCHEN_TO),
                Sound.SPEECH_RATE);
        Sound other = read(paths.get(4));
        List<Clip> orders = orders(paths.get(1));
        List<Clip> phrases = phrases(paths.get(2));
        List<Clip> digits = new ArrayList<>();
        files(paths.get(3).resolve("recordings"), "\\d_(nicolas|theo|yweweler)_[01]\\.wav")
                .forEach(file -> digits.add(new Clip(read(file), "")));
        List<Clip> noises = Stream.of(kitchen, other)
                .flatMap(noise ->
                        Stream.of(2, 3, 5).flatMap(seconds -> noise.pieces(seconds * Sound.SPEECH_RATE).stream()))
                .map(piece -> new Clip(Mixing.halfScale(piece), ""))
                .toList();
        Grammar names = Grammar.ofPhrases(
                Stream.of("jarvis", "smart mirror", "view glass", "hello robot", "stop")
                        .collect(Collectors.toMap(phrase -> phrase, List::of)),
                Language.ENGLISH);

        PeopleBenchmark benchmark = new PeopleBenchmark();
        System.out.println("clips  right  wrong  asked back (of which right)");
        benchmark.score("orders, clean", orders, coffee);
        benchmark.score("orders, kitchen at 18 dB", mixed(orders, kitchen, 18), coffee);
        benchmark.score("orders, kitchen at 9 dB", mixed(orders, kitchen, 9), coffee);
        benchmark.score("orders, other noise at 18 dB", mixed(orders, other, 18), coffee);
        benchmark.score("phrases, clean", phrases, names);
        benchmark.score("phrases, other noise at 18 dB", mixed(phrases, other, 18), names);
        for (Map.Entry<String, Grammar> grammar : List.of(Map.entry("rooms", rooms), Map.entry("yes or no", yesOrNo))) {
            benchmark.score("noise alone, for " + grammar.getKey(), noises, grammar.getValue());
            benchmark.score("phrases, for " + grammar.getKey(), phrases, grammar.getValue());
            benchmark.score("digits at 8 kHz, for " + grammar.getKey(), digits, grammar.getValue());
        }
        benchmark.score("orders, for rooms", orders.subList(0, TIMED), rooms);
        benchmark.time(mixed(orders.subList(0, TIMED), kitchen, 18), coffee);
    }

    private static Sound read(Path file) {
        return SoundFiles.read(file).at(Sound.SPEECH_RATE);
    }

    private static List<Path> files(Path folder, String pattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        }
    }

    private static List<Clip> orders(Path repository) throws IOException {
        Yaml labels = Yaml.read(repository.resolve("data/label/label.json"));
        return files(repository.resolve("data/speech/clean"), "[c-f].*\\.wav").stream()
                .map(file -> new Clip(
                        read(file),
                        labels.get(file.getFileName().toString()).get("slots").fields().stream()
                                .map(slot -> slot.key().text() + "="
                                        + slot.value().text().strip())
                                .sorted()
                                .collect(Collectors.joining("|"))))
                .toList();
    }

    private static List<Clip> phrases(Path repository) throws IOException {
        List<Clip> clips = new ArrayList<>();
        for (String phrase : List.of("jarvis", "smart mirror", "view glass")) {
            files(repository.resolve("audio").resolve(phrase), ".*\\.wav").stream()
                    .limit(EACH_PHRASE)
                    .forEach(file -> clips.add(new Clip(read(file), phrase)));
        }
        return clips;
    }

    private static List<Clip> mixed(List<Clip> clips, Sound noise, double decibels) {
        Random random = new Random(1);
        return clips.stream()
                .map(clip -> new Clip(Mixing.mix(clip.sound(), noise, decibels, random), clip.meaning()))
                .toList();
    }

    private void score(String name, List<Clip> clips, Grammar grammar) throws IOException, InterruptedException {
        int[][] counts = new int[2][2];
        for (Clip clip : clips) {
            Transcript heard =
                    hearing.recording(clip.sound(), Optional.of(grammar)).orElse(Transcript.NOT_MADE_OUT);
            grammar.match(heard.text())
                    .ifPresent(tags ->
                            counts[heard.sure() ? 0 : 1][Mixing.slots(tags).equals(clip.meaning()) ? 0 : 1]++);
        }
        System.out.printf(
                "%5d %6d %6d %6d (%d)  %s%n",
                clips.size(), counts[0][0], counts[0][1], counts[1][0] + counts[1][1], counts[1][0], name);
    }

    private void time(List<Clip> clips, Grammar grammar) throws IOException, InterruptedException {
        List<Double> millis = new ArrayList<>();
        for (Clip clip : clips) {
            Endpointer room = Endpointer.of(clip.sound());
            for (Optional<Utterance> next = room.next(clip.sound().duration());
                    next.isPresent();
                    next = room.next(clip.sound().duration())) {
                long start = System.nanoTime();
                if (grammar.match(
                                hearing.words(next.get(), Optional.of(grammar)).text())
                        .isPresent()) {
                    millis.add((System.nanoTime() - start) / 1e6);
                }
            }
        }
        millis.sort(Double::compare);
        System.out.printf(
                Locale.ROOT,
                "from the detected end of an order to its tags: median %.0f ms, worst %.0f ms%n",
                millis.get(millis.size() / 2),
                millis.get(millis.size() - 1));
    }
}
