package merlin4j.speech.internal.recognition;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import merlin4j.input.InputException;
import merlin4j.input.spi.Source;
import merlin4j.speech.internal.Preloaded;
import merlin4j.speech.internal.audio.Endpointer;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.grammar.WordGraph;
import merlin4j.speech.spi.Grammar;

/** The chain from sound to words, with Vosk if a model is named and otherwise with Sphinx4's. Safe from any thread. */
public final class RecognitionPipeline implements AutoCloseable {
    private final boolean usesVosk;
    private final Preloaded<Recognizer> engine;
    private final Consumer<String> notices;
    private final Set<String> reported = ConcurrentHashMap.newKeySet();

    /** {@code notices} is told of each word that the recogniser turns out to lack. */
    public RecognitionPipeline(Optional<Path> voskModel, Consumer<String> notices) {
        this.usesVosk = voskModel.isPresent();
        this.engine = new Preloaded<>(
                usesVosk ? "Vosk" : "Sphinx4",
                () -> voskModel.isPresent() ? new VoskRecognizer(voskModel.get()) : new SphinxRecognizer());
        this.notices = notices;
    }

    /** Starts to load the engine, and returns at once. */
    public void prepare() {
        engine.start();
    }

    /** Throws an {@link InputException} if the grammar has a word that could never be heard. Only Vosk is waited for. */
    public void check(Path file, Grammar grammar) throws IOException, InterruptedException {
        Set<String> words;
        try {
            words = graph(grammar).words();
        } catch (IOException tooLarge) {
            throw new InputException(file.toString(), Source.reason(tooLarge));
        }
        List<String> unknown = usesVosk ? engine.get().unknown(words) : Spelling.foreign(words);
        if (!unknown.isEmpty()) {
            throw new InputException(file.toString(), lacks(unknown));
        }
    }

    private String lacks(List<String> words) {
        String listed = "'" + String.join("', '", words) + "'";
        return usesVosk
                ? "the Vosk model does not know " + listed
                : "the English model cannot pronounce " + listed + "; another language needs a Vosk model";
    }

    private static WordGraph graph(Grammar grammar) throws IOException {
        try {
            return new WordGraph(grammar);
        } catch (IllegalArgumentException tooLarge) {
            throw new IOException(tooLarge.getMessage(), tooLarge);
        }
    }

    /** The words of one sentence, or a blank if they were not made out. */
    public String words(Sound speech, Optional<Grammar> grammar) throws IOException, InterruptedException {
        Recognizer recognizer = engine.get();
        Optional<WordGraph> graph = grammar.isEmpty() ? Optional.empty() : Optional.of(graph(grammar.get()));
        List<String> news = recognizer.unknown(graph.map(WordGraph::words).orElse(Set.of())).stream()
                .filter(reported::add)
                .toList();
        if (!news.isEmpty()) {
            notices.accept(lacks(news));
        }
        return speech.duration().compareTo(Endpointer.LONGEST) > 0 ? "" : recognizer.recognize(speech, graph);
    }

    /** The first sentence of a recording that is made out; a blank if none is, and empty if nobody speaks. */
    public Optional<String> recording(Sound sound, Optional<Grammar> grammar) throws IOException, InterruptedException {
        Endpointer endpointer = Endpointer.of(sound);
        Optional<String> text = Optional.empty();
        while (text.orElse("").isBlank()) {
            Optional<Sound> speech = endpointer.next(sound.duration());
            if (speech.isEmpty()) {
                break;
            }
            text = Optional.of(words(speech.get(), grammar));
        }
        return text;
    }

    @Override
    public void close() {
        engine.ifLoaded(Recognizer::close);
    }
}
