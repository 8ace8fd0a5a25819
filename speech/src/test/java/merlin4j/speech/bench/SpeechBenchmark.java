package merlin4j.speech.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import merlin4j.speech.internal.audio.Endpointer;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundSink;
import merlin4j.speech.internal.audio.Utterance;
import merlin4j.speech.internal.recognition.RecognitionPipeline;
import merlin4j.speech.internal.recognition.SphinxDecoder;
import merlin4j.speech.internal.synthesis.MarySynthesizer;
import merlin4j.speech.internal.synthesis.ProgramSynthesizers;
import merlin4j.speech.internal.synthesis.SpeechOutput;
import merlin4j.speech.internal.synthesis.SpeechProgram;
import merlin4j.speech.internal.synthesis.Synthesizer;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.RecogniserChoice;
import merlin4j.speech.spi.Transcript;
import merlin4j.speech.spi.VoiceChoice;
import merlin4j.speech.spi.VoiceStyle;

/**
 * Measures recognition beside Sphinx4's own grammar decoder, and the delay to the first sound beside unstreamed
 * synthesis. Its audio is synthetic, but for {@code people}. Other arguments: {@code accuracy} (the default), {@code tuning} or {@code latency}.
 */
public final class SpeechBenchmark {
    private static final int SENTENCES = 150;
    private static final int TIMED = 20;
    private static final int WARM_UP = 5;
    private static final int NOISE_DB = 15;

    private record Clip(String voice, String sentence, Sound sound) {}

    @FunctionalInterface
    private interface Decoder {
        String decode(Sound recording) throws IOException, InterruptedException;
    }

    private final SpeechCorpus corpus;
    private final Grammar grammar;
    private final RecognitionPipeline hearing =
            new RecognitionPipeline(RecogniserChoice.local(Optional.empty()), System.err::println);
    private final SphinxDecoder stock;
    private final Synthesizer mary = new MarySynthesizer(VoiceStyle.PLAIN);

    private SpeechBenchmark(SpeechCorpus corpus, Path file) throws IOException {
        this.corpus = corpus;
        this.grammar = Grammar.read(Files.writeString(file, corpus.grammar()));
        this.stock = new SphinxDecoder(Optional.of(file));
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String mode = arguments.length == 0 ? "accuracy" : arguments[0];
        if (mode.equals("people")) {
            PeopleBenchmark.run(List.of(arguments).subList(1, arguments.length));
            return;
        } else if (arguments.length > 1
                || !List.of("accuracy", "tuning", "latency").contains(mode)) {
            System.err.println("usage: benchmark speech [accuracy|tuning|latency|people ...]");
            System.exit(2);
        }
        Path folder = Files.createTempDirectory("merlin-");
        Path file = folder.resolve("commands.gram");
        try {
            SpeechBenchmark benchmark = new SpeechBenchmark(
                    mode.equals("tuning") ? SpeechCorpus.tuning(SENTENCES) : SpeechCorpus.reported(SENTENCES), file);
            if (mode.equals("latency")) {
                benchmark.latency();
            } else {
                benchmark.accuracy();
            }
        } finally {
            Files.deleteIfExists(file);
            Files.delete(folder);
        }
    }

    private Map<String, Synthesizer> voices() {
        Map<String, Synthesizer> voices = new LinkedHashMap<>(Map.of("mary", mary));
        SpeechProgram flite = new SpeechProgram("flite", "flite");
        for (SpeechProgram program : List.of(SpeechProgram.FESTIVAL, SpeechProgram.ESPEAK, flite)) {
            if (!program.isInstalled()) {
                System.err.println("install " + program.debianPackage() + " for more voices");
            } else if (program.equals(SpeechProgram.FESTIVAL)) {
                voices.put("festival", ProgramSynthesizers.festival(VoiceStyle.PLAIN));
            } else if (program.equals(SpeechProgram.ESPEAK)) {
                voices.put("espeak", ProgramSynthesizers.espeak(VoiceStyle.PLAIN));
            } else {
                for (String name : List.of("awb", "rms")) {
                    voices.put(
                            "flite-" + name,
                            (text, pieces) -> pieces.accept(flite.record(
                                    wav -> List.of("-voice", name, "-t", text, "-o", wav.toString()), "")));
                }
            }
        }
        return voices;
    }

    /** The voices take turns. */
    private static List<Clip> speak(List<String> sentences, Map<String, Synthesizer> voices)
            throws IOException, InterruptedException {
        List<Map.Entry<String, Synthesizer>> speakers = List.copyOf(voices.entrySet());
        List<Clip> clips = new ArrayList<>();
        for (String sentence : sentences) {
            Map.Entry<String, Synthesizer> voice = speakers.get(clips.size() % speakers.size());
            clips.add(new Clip(
                    voice.getKey(),
                    sentence,
                    voice.getValue().render(sentence + ".").at(Sound.SPEECH_RATE)));
        }
        return clips;
    }

    /** Puts a pause on both sides, and lays noise like a fan's over all of it. */
    private static Sound inRoom(Clip clip, boolean noisy) {
        Sound pause = Sound.silence(Duration.ofMillis(800), Sound.SPEECH_RATE);
        float[] samples = Sound.joined(List.of(pause, clip.sound, pause)).samples();
        double memory = 0.8;
        double gain =
                noisy ? Math.sqrt(clip.sound.power() * Math.pow(10, -NOISE_DB / 10.0) * (1 - memory * memory)) : 0;
        Random random = new Random(clip.sentence.hashCode());
        double noise = 0;
        for (int i = 0; i < samples.length; i++) {
            noise = memory * noise + random.nextGaussian();
            samples[i] += (float) (gain * noise);
        }
        return new Sound(samples, Sound.SPEECH_RATE);
    }

    private void accuracy() throws IOException, InterruptedException {
        Map<String, Synthesizer> voices = voices();
        List<Clip> commands = speak(corpus.commands(), voices);
        List<Clip> outside = speak(corpus.outside(), voices);
        System.out.println("All audio is synthetic. Noise is " + NOISE_DB + " dB below the speech.");
        System.out.println("decoder   sound  voice      commands right wrong  outside accepted");
        for (boolean noisy : List.of(false, true)) {
            score(
                    "merlin4j",
                    sound -> hearing.recording(sound, Optional.of(grammar))
                            .filter(Transcript::sure)
                            .map(Transcript::text)
                            .orElse(""),
                    commands,
                    outside,
                    noisy);
            score("sphinx4", stock::decode, commands, outside, noisy);
        }
    }

    private void score(String name, Decoder decoder, List<Clip> commands, List<Clip> outside, boolean noisy)
            throws IOException, InterruptedException {
        Map<String, int[]> rows = new TreeMap<>();
        for (boolean inside : List.of(true, false)) {
            for (Clip clip : inside ? commands : outside) {
                String heard = decoder.decode(inRoom(clip, noisy));
                boolean accepted = grammar.match(heard).isPresent();
                for (String voice : List.of("all", clip.voice)) {
                    int[] row = rows.computeIfAbsent(voice, unseen -> new int[5]);
                    row[inside ? 0 : 3]++;
                    row[inside ? (heard.equals(clip.sentence) ? 1 : 2) : 4] += accepted ? 1 : 0;
                }
            }
        }
        rows.forEach((voice, row) -> System.out.printf(
                Locale.ROOT,
                "%-9s %-6s %-10s %8d %5d %5d %8d %8d%n",
                name,
                noisy ? "noisy" : "clean",
                voice,
                row[0],
                row[1],
                row[2],
                row[3],
                row[4]));
    }

    private void latency() throws IOException, InterruptedException {
        Map<String, List<Long>> nanos = new LinkedHashMap<>();
        BiConsumer<String, Long> note = (name, time) ->
                nanos.computeIfAbsent(name, unseen -> new ArrayList<>()).add(time);
        AtomicLong first = new AtomicLong();
        List<Sound> pieces = new ArrayList<>();
        SoundSink sink = piece -> {
            first.compareAndSet(0, System.nanoTime());
            pieces.add(piece);
        };
        try (SpeechOutput output = VoiceChoice.DEFAULT.output(sink)) {
            for (String sentence : corpus.commands().subList(0, WARM_UP + TIMED)) {
                for (String state : List.of("new", "cached")) {
                    first.set(0);
                    pieces.clear();
                    long start = System.nanoTime();
                    output.say(sentence + ".");
                    note.accept("first sound, " + state, first.get() - start);
                    note.accept("whole sentence, " + state, System.nanoTime() - start);
                }
                Clip clip = new Clip("mary", sentence, Sound.joined(pieces).at(Sound.SPEECH_RATE));
                Utterance speech = Endpointer.of(inRoom(clip, false))
                        .next(Duration.ofSeconds(5))
                        .orElseThrow();
                long start = System.nanoTime();
                grammar.match(hearing.words(speech, Optional.of(grammar)).text());
                long middle = System.nanoTime();
                grammar.match(stock.decode(speech.sound()));
                note.accept("end of speech to tags, merlin4j", middle - start);
                note.accept("end of speech to tags, sphinx4", System.nanoTime() - middle);
            }
        }
        System.out.println("Milliseconds over " + TIMED + " sentences, warm: median, worst");
        nanos.forEach((name, times) -> {
            List<Long> warm = times.stream().skip(WARM_UP).sorted().toList();
            System.out.printf(
                    Locale.ROOT, "%-34s %7.1f %7.1f%n", name, warm.get(TIMED / 2) / 1e6, warm.get(TIMED - 1) / 1e6);
        });
    }
}
