package merlin4j.speech.internal.recognition;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import merlin4j.input.InputException;
import merlin4j.input.spi.Source;
import merlin4j.speech.internal.Preloaded;
import merlin4j.speech.internal.audio.Endpointer;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.Utterance;
import merlin4j.speech.internal.grammar.NearestSentence;
import merlin4j.speech.internal.grammar.WordGraph;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.RecogniserChoice;
import merlin4j.speech.spi.Transcript;

/** The chain from sound to words: a server if one is named, else Vosk if a model is, else Sphinx4's. Safe from any thread. */
public final class RecognitionPipeline implements AutoCloseable {
    /** In a recording, a voice 20 dB below the loudest is someone else's. */
    private static final double BACKGROUND = 0.01;

    private final RecogniserChoice choice;
    private final boolean usesVosk;
    private final Preloaded<Recognizer> engine;
    private final Optional<ServerRecognizer> server;
    private final Consumer<String> notices;
    private final Set<String> reported = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean serverIsDown = new AtomicBoolean();

    /** {@code notices} is told of each word that the recogniser turns out to lack, and when a server fails. */
    public RecognitionPipeline(RecogniserChoice choice, Consumer<String> notices) {
        this.choice = choice;
        this.notices = notices;
        usesVosk = choice.voskModel().isPresent();
        engine = new Preloaded<>(
                usesVosk ? "Vosk" : "Sphinx4",
                () -> usesVosk ? new VoskRecognizer(choice.voskModel().orElseThrow()) : new SphinxRecognizer());
        Optional<String> key = Optional.ofNullable(System.getenv(ServerRecognizer.KEY_VARIABLE));
        server = choice.server().map(named -> new ServerRecognizer(named, choice.language(), key));
    }

    /** Starts to load the engine, and returns at once. */
    public void prepare() {
        if (choice.hearsLocally()) {
            engine.start();
        }
    }

    /** Throws an {@link InputException} if the grammar has a word that could never be heard. Only Vosk is waited for. */
    public void check(Path file, Grammar grammar) throws IOException, InterruptedException {
        Set<String> words;
        try {
            words = graph(grammar).words();
        } catch (IOException tooLarge) {
            throw new InputException(file.toString(), Source.reason(tooLarge));
        }
        if (usesVosk) {
            VoskMessages.requireRejection(engine.get());
        }
        List<String> unknown = usesVosk ? engine.get().unknown(words) : Spelling.foreign(words);
        if (!unknown.isEmpty() && server.isEmpty()) {
            throw new InputException(file.toString(), lacks(unknown));
        }
    }

    private String lacks(List<String> words) {
        String listed = "'" + String.join("', '", words) + "'";
        return usesVosk
                ? "the Vosk model does not know " + listed
                : "the English model cannot pronounce " + listed
                        + "; another language needs a Vosk model or a recognition server";
    }

    private static WordGraph graph(Grammar grammar) throws IOException {
        try {
            return new WordGraph(grammar);
        } catch (IllegalArgumentException tooLarge) {
            throw new IOException(tooLarge.getMessage(), tooLarge);
        }
    }

    public Transcript words(Utterance speech, Optional<Grammar> grammar) throws IOException, InterruptedException {
        Optional<WordGraph> graph = grammar.isEmpty() ? Optional.empty() : Optional.of(graph(grammar.get()));
        if (speech.sound().duration().compareTo(Endpointer.LONGEST) > 0) {
            return Transcript.NOT_MADE_OUT;
        }
        Optional<String> served = askServer(speech.sound());
        if (served.isPresent()) {
            return grammar.map(rules -> NearestSentence.to(served.get(), rules)).orElse(Transcript.sure(served.get()));
        }
        Recognizer recognizer = engine.get();
        List<String> news = recognizer.unknown(graph.map(WordGraph::words).orElse(Set.of())).stream()
                .filter(reported::add)
                .toList();
        if (!news.isEmpty()) {
            notices.accept(lacks(news));
        }
        return recognizer.recognize(speech, graph);
    }

    /** Empty if there is none, or if it fails and this machine can stand in. */
    private Optional<String> askServer(Sound speech) throws IOException, InterruptedException {
        if (server.isEmpty()) {
            return Optional.empty();
        }
        try {
            String text = server.get().recognize(speech);
            if (serverIsDown.getAndSet(false)) {
                notices.accept("the recognition server answers again");
            }
            return Optional.of(text);
        } catch (IOException e) {
            if (!choice.hearsLocally()) {
                throw e;
            } else if (!serverIsDown.getAndSet(true)) {
                notices.accept(Source.reason(e) + ", so this machine's recogniser stands in");
            }
            return Optional.empty();
        }
    }

    /** The first sentence of a recording that fits for sure, else the first that may, else the first; empty if nobody speaks. */
    public Optional<Transcript> recording(Sound sound, Optional<Grammar> grammar)
            throws IOException, InterruptedException {
        Endpointer endpointer = Endpointer.of(sound);
        List<Utterance> sentences = new ArrayList<>();
        for (Optional<Utterance> next = endpointer.next(sound.duration());
                next.isPresent();
                next = endpointer.next(sound.duration())) {
            sentences.add(next.get());
        }
        double loudest = sentences.stream().mapToDouble(Utterance::level).max().orElse(0);
        sentences.removeIf(speech -> speech.level() < BACKGROUND * loudest);
        List<Transcript> heard = new ArrayList<>();
        for (Utterance speech : sentences) {
            Transcript words = words(speech, grammar);
            if (words.sure() && fits(words, grammar)) {
                return Optional.of(words);
            }
            heard.add(words);
        }
        return heard.stream()
                .filter(words -> fits(words, grammar))
                .findFirst()
                .or(() -> heard.stream().findFirst());
    }

    /** The next sentence in a room. A faint voice that gives no sure one is taken for talk in the background, and passed over. */
    public Optional<Transcript> live(Endpointer room, Optional<Grammar> grammar, Duration patience)
            throws IOException, InterruptedException {
        Duration until = room.elapsed().plus(patience);
        Optional<Transcript> faint = Optional.empty();
        for (Optional<Utterance> next = room.next(patience);
                next.isPresent();
                next = room.next(until.minus(room.elapsed()))) {
            Transcript words = words(next.get(), grammar);
            if (!next.get().isFaint() || (words.sure() && fits(words, grammar))) {
                return Optional.of(words);
            }
            faint = faint.filter(earlier -> fits(earlier, grammar)).or(() -> Optional.of(words));
        }
        return faint;
    }

    private static boolean fits(Transcript words, Optional<Grammar> grammar) {
        return !words.isBlank()
                && grammar.map(rules -> rules.match(words.text()).isPresent()).orElse(true);
    }

    @Override
    public void close() {
        engine.ifLoaded(Recognizer::close);
    }
}
