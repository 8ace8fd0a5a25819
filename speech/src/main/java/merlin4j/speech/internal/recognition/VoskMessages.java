package merlin4j.speech.internal.recognition;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import merlin4j.input.InputException;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.speech.internal.grammar.Expansion;
import merlin4j.speech.internal.grammar.WordGraph;
import merlin4j.speech.internal.grammar.WordGraph.WordArc;
import merlin4j.speech.spi.Transcript;

/** The JSON that goes to Vosk and comes back. */
final class VoskMessages {
    private static final String UNKNOWN = "[unk]";
    private static final double SURE = 0.7;
    private static final double WORTH_ASKING = 0.5;
    private static final int MAX_BEGINNINGS = 20_000;
    private static final int MAX_WORDS = 30;

    private record Beginning(int state, String words, int length) {}

    private VoskMessages() {}

    /**
     * The sentences of a graph, shortest first, and a marker for all other speech. Vosk makes a language model of them;
     * so where there are too many to list, each word is listed alone too, and the rest can still be heard.
     */
    static String phrases(WordGraph graph, Collection<String> lacking) {
        Map<Integer, List<WordArc>> leaving = graph.arcs().stream()
                .filter(arc -> !lacking.contains(arc.word()) && !arc.word().equals(Expansion.ANY_WORD))
                .collect(Collectors.groupingBy(WordArc::from));
        Set<String> phrases = new LinkedHashSet<>();
        Deque<Beginning> open = new ArrayDeque<>(List.of(new Beginning(WordGraph.START, "", 0)));
        boolean whole = true;
        int made = 0;
        while (!open.isEmpty()) {
            Beginning at = open.remove();
            for (int state : graph.reach(at.state).keySet()) {
                if (state == WordGraph.END && at.length > 0) {
                    phrases.add(at.words.strip());
                }
                for (WordArc arc : leaving.getOrDefault(state, List.of())) {
                    if (at.length == MAX_WORDS || made == MAX_BEGINNINGS) {
                        whole = false;
                        break;
                    }
                    made++;
                    open.add(new Beginning(arc.to(), at.words + " " + arc.word(), at.length + 1));
                }
            }
        }
        if (!whole) {
            graph.words().stream().filter(word -> !lacking.contains(word)).forEach(phrases::add);
        }
        phrases.add(UNKNOWN);
        // A normalised word has only letters and apostrophes, so none needs escaping.
        return phrases.stream().collect(Collectors.joining("\", \"", "[\"", "\"]"));
    }

    /** Vosk drops a word that its model lacks, and without this one it takes any speech for a sentence of the grammar. */
    static void requireRejection(Recognizer vosk) throws IOException {
        if (!vosk.unknown(List.of(UNKNOWN)).isEmpty()) {
            throw new IOException("this Vosk model has no word " + UNKNOWN
                    + ", so it would take any speech for an order; use a model that has it");
        }
    }

    /** The words of the results in order; as sure as the least of them. */
    static Transcript sentence(List<String> results) throws IOException {
        StringJoiner sentence = new StringJoiner(" ");
        double confidence = 1;
        try {
            for (String json : results) {
                // Vosk prints numbers in the system's locale, which may have a decimal comma.
                Yaml result = Yaml.parse(new Source("Vosk's result", json.replaceAll("(?<=\\d),(?=\\d)", ".")));
                String text = result.get("text").text();
                confidence = result.items("result").stream()
                        .mapToDouble(word -> word.get("conf").number())
                        .reduce(confidence, Math::min);
                if (text.contains(UNKNOWN) || confidence < WORTH_ASKING) {
                    return Transcript.NOT_MADE_OUT;
                } else if (!text.isBlank()) {
                    sentence.add(text.strip());
                }
            }
        } catch (InputException e) {
            throw new IOException(
                    "Vosk's result cannot be read: " + e.diagnostics().get(0).message(), e);
        }
        return new Transcript(sentence.toString(), confidence >= SURE);
    }
}
