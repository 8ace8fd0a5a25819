package merlin4j.speech.internal.grammar;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.speech.internal.grammar.WordGraph.WordArc;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Language;
import merlin4j.speech.spi.Transcript;

/**
 * Finds the sentence of a grammar that a free text means. Only listed small words may come or go, and only spelling may
 * differ in the others, so no word that turns an order round is ever passed over.
 */
public final class NearestSentence {
    private static final int SMALL_WORD = 1;
    private static final int SPELLING = 4;
    /** A difference that might be another word costs so much, and a sentence that costs so much is asked back. */
    private static final int DOUBTFUL = 10;

    private static final int MOST = 15;
    private static final int MOST_WORDS = 100;
    private static final int MOST_STEPS = 200_000;
    private static final int SHORTEST_MISSPELT = 4;
    private static final int SHORTEST_SURE = 6;

    /** {@code joined} holds the first of two words of the grammar that were written as one. */
    private record Reading(int state, int position, String joined, int cost, List<String> words) {}

    private final Grammar grammar;
    private final WordGraph graph;
    private final Map<Integer, List<WordArc>> leaving;
    private final SmallWords small;
    private final Set<String> exact = new HashSet<>();
    private final List<String> heard;
    /** Whether the grammar names things by letters, as in "ward b", so that an "a" may be no article. */
    private final boolean hasLetters;

    private final Queue<Reading> open = new PriorityQueue<>(Comparator.comparingInt(Reading::cost));

    private NearestSentence(Grammar grammar, String text) {
        this.grammar = grammar;
        graph = new WordGraph(grammar);
        leaving = graph.arcs().stream().collect(Collectors.groupingBy(WordArc::from));
        small = SmallWords.of(grammar.language());
        heard = grammar.language().words(text);
        hasLetters = graph.words().contains("b");
        Stream.concat(
                        graph.words().stream(),
                        IntStream.rangeClosed(0, 100)
                                .mapToObj(Integer::toString)
                                .flatMap(number -> grammar.language().words(number).stream()))
                .map(Language::withoutAccents)
                .forEach(exact::add);
    }

    /** The text as it is if nothing is near, or if two sentences that mean different things are as near. */
    public static Transcript to(String text, Grammar grammar) {
        return grammar.match(text).isPresent() || Language.tokens(text).size() > MOST_WORDS
                ? Transcript.sure(text)
                : new NearestSentence(grammar, text).search().orElse(Transcript.sure(text));
    }

    private Optional<Transcript> search() {
        List<Reading> found = new ArrayList<>();
        Set<Reading> seen = new HashSet<>();
        open.add(new Reading(WordGraph.START, 0, "", 0, List.of()));
        while (!open.isEmpty()
                && (found.isEmpty() || open.element().cost() == found.get(0).cost())) {
            Reading reading = open.remove();
            if (seen.size() > MOST_STEPS) {
                return Optional.empty();
            } else if (seen.add(reading)) {
                if (isWhole(reading)) {
                    found.add(reading);
                }
                extend(reading);
            }
        }
        boolean agreed = found.stream().map(this::meaning).distinct().count() == 1;
        return found.stream()
                .findFirst()
                .filter(any -> agreed)
                .map(best -> new Transcript(String.join(" ", best.words()), best.cost() < DOUBTFUL));
    }

    private boolean isWhole(Reading reading) {
        return reading.position() == heard.size()
                && reading.joined().isEmpty()
                && graph.reach(reading.state()).containsKey(WordGraph.END)
                && grammar.match(String.join(" ", reading.words())).isPresent();
    }

    private List<String> meaning(Reading reading) {
        return grammar.match(String.join(" ", reading.words()))
                .filter(tags -> !tags.isEmpty())
                .orElseGet(() -> reading.words().stream()
                        .filter(word -> !small.articles().contains(word))
                        .toList());
    }

    private String plain(int position) {
        return position < heard.size() ? Language.withoutAccents(heard.get(position)) : "";
    }

    private void extend(Reading from) {
        int at = from.position();
        String next = plain(at);
        if (from.joined().isEmpty()
                && (small.articles().contains(next) || small.fillers().contains(next))) {
            add(new Reading(from.state(), at + 1, "", from.cost() + comingOrGoing(next), from.words()));
        }
        for (int state : graph.reach(from.state()).keySet()) {
            leaving.getOrDefault(state, List.of()).forEach(arc -> follow(from, arc));
        }
    }

    private void follow(Reading from, WordArc arc) {
        int at = from.position();
        String next = plain(at);
        if (arc.word().equals(Expansion.ANY_WORD)) {
            if (!next.isEmpty() && from.joined().isEmpty() && !small.negates(next)) {
                // A word of the grammar, or a small one, is less likely to be a name.
                take(from, arc, heard.get(at), 1, "", isSmall(next) || exact.contains(next) ? DOUBTFUL : 0);
            }
            return;
        }
        String word = Language.withoutAccents(arc.word());
        String wanted = from.joined() + word;
        if (wanted.equals(next)) {
            take(from, arc, arc.word(), 1, "", from.joined().isEmpty() ? 0 : SMALL_WORD);
        } else if (from.joined().isEmpty()) {
            if (next.startsWith(word) && !small.negates(next) && !small.negates(word)) {
                take(from, arc, arc.word(), 0, word, 0);
            }
            if (word.equals(next + plain(at + 1)) && !small.negates(next) && !small.negates(plain(at + 1))) {
                take(from, arc, arc.word(), 2, "", SMALL_WORD);
            }
            if (small.articles().contains(word)) {
                take(from, arc, arc.word(), 0, "", comingOrGoing(word));
            }
            misspelling(word, next).ifPresent(cost -> take(from, arc, arc.word(), 1, "", cost));
        }
    }

    private int comingOrGoing(String smallWord) {
        return hasLetters && smallWord.equals("a") ? DOUBTFUL : SMALL_WORD;
    }

    private boolean isSmall(String word) {
        return small.articles().contains(word) || small.fillers().contains(word);
    }

    /** The start must agree, since that is where "un" and "dis" go. A number, or another word of the grammar, is no misspelling. */
    private Optional<Integer> misspelling(String word, String written) {
        int shorter = Math.min(word.length(), written.length());
        if (shorter < SHORTEST_MISSPELT
                || word.charAt(0) != written.charAt(0)
                || exact.contains(written)
                || small.negates(word)
                || small.negates(written)) {
            return Optional.empty();
        }
        int edits = Names.distance(word, written);
        boolean isLong = shorter >= SHORTEST_SURE;
        return edits == 1 && isLong && small.areKnown()
                ? Optional.of(SPELLING)
                : Optional.of(DOUBTFUL).filter(any -> edits <= (isLong ? 2 : 1));
    }

    private void take(Reading from, WordArc arc, String word, int used, String joined, int cost) {
        add(new Reading(
                arc.to(),
                from.position() + used,
                joined,
                from.cost() + cost,
                Stream.concat(from.words().stream(), Stream.of(word)).toList()));
    }

    private void add(Reading reading) {
        if (reading.cost() <= MOST) {
            open.add(reading);
        }
    }
}
