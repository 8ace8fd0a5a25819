package merlin4j.speech.internal.recognition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.speech.internal.grammar.WordGraph;
import merlin4j.speech.internal.grammar.WordGraph.WordArc;
import org.jspecify.annotations.Nullable;

/** Chains of senones between junctions, and the Viterbi search for the path through them that fits a sound best. */
final class SoundNetwork {
    /** How far behind the best a path may fall, in nats, as are all scores here. */
    private static final float SENTENCE_BEAM = 200;
    /** Free phones can leave a bad path at any time, so they need few in reserve. */
    private static final float PHONE_BEAM = 40;

    private static final float WORD_COST = 12;
    private static final float PHONE_COST = 6;
    /** Frames are not independent, so their likelihoods overstate; a grammar's weights are raised to match. */
    private static final float LANGUAGE_WEIGHT = 6;

    /** The word that stands for any of the negations. */
    static final String NEGATION = "!";

    private static final float NEGATION_COST = 30;
    private static final Map<String, String> NEGATIONS = Collections.unmodifiableMap(
            new TreeMap<>(Map.of("don't", "D OW N T", "do not", "D UW N AA T", "never", "N EH V ER")));

    /** The low bits of a path's signature hold its last meaning. */
    private static final int MEANING_BITS = 20;

    /**
     * The best path.
     *
     * @param senones of each frame
     * @param spans for each frame, the index of its word; -1 in a pause
     * @param margin by how much it beats the best path that means something else
     * @param phones how many its words have
     */
    record Alignment(List<String> words, int[] senones, int[] spans, float margin, int phones) {}

    /** A state sounds like the best of its senones. A chain without a word is a pause, and one of meaning 0 bears on no tag. */
    private record Chain(int from, int to, String word, int meaning, float weight, int[][] states) {}

    /**
     * The end of a path, with the best rival that means something else and has come to the same state.
     *
     * @param begins whether this is the first frame in its chain
     * @param signature stands for its meanings so far, as {@code rival} does for the rival's
     * @param lead how far the rival is behind
     */
    private record Token(
            @Nullable Token previous,
            float score,
            int senone,
            @Nullable Chain chain,
            boolean begins,
            long signature,
            long rival,
            float lead) {
        static final Token START = new Token(null, 0, 0, null, false, 0, 0, Float.POSITIVE_INFINITY);

        Token adding(float weight) {
            return weight == 0
                    ? this
                    : new Token(previous, score + weight, senone, chain, begins, signature, rival, lead);
        }

        Token entering(Chain next) {
            long own = signed(signature, next.meaning);
            long other = signed(rival, next.meaning);
            return new Token(
                    previous,
                    score + next.weight,
                    senone,
                    chain,
                    begins,
                    own,
                    other,
                    own == other ? Float.POSITIVE_INFINITY : lead);
        }

        /** Several words in one tag mean it once. */
        private static long signed(long before, int meaning) {
            return meaning == 0 || (before & ((1 << MEANING_BITS) - 1)) == meaning
                    ? before
                    : ((before * 0x9E3779B97F4A7C15L) & (-1L << MEANING_BITS)) | meaning;
        }

        /** The better of the two, which takes the other or its rival for its own if that is nearer. */
        static Token merge(Token one, Token other) {
            Token best = one.score >= other.score ? one : other;
            Token worse = one.score >= other.score ? other : one;
            boolean same = worse.signature == best.signature;
            float lead = best.score - worse.score + (same ? worse.lead : 0);
            return lead >= best.lead
                    ? best
                    : new Token(
                            best.previous,
                            best.score,
                            best.senone,
                            best.chain,
                            best.begins,
                            best.signature,
                            same ? worse.rival : worse.signature,
                            lead);
        }
    }

    private final List<Chain> chains = new ArrayList<>();
    private final Map<Integer, Map<Integer, Double>> onward = new HashMap<>();
    private final int junctions;
    private final float beam;

    private SoundNetwork(int junctions, float beam) {
        this.beam = beam;
        this.junctions = junctions;
    }

    /** Any phones in any order: whatever a person could have said. */
    static SoundNetwork ofAnything(SphinxAcoustics acoustics) {
        List<String> phones = acoustics.phones();
        int first = WordGraph.END + 1;
        SoundNetwork network = new SoundNetwork(first + phones.size(), PHONE_BEAM);
        int silence = first + phones.indexOf(SphinxAcoustics.SILENCE);
        network.onward.put(WordGraph.START, Map.of(silence, 0.0));
        network.chains.add(new Chain(silence, silence, "", 0, 0, acoustics.pause()));
        for (int from = 0; from < phones.size(); from++) {
            network.onward.put(first + from, Map.of(first + from, 0.0, WordGraph.END, 0.0));
            for (int to = 0; to < phones.size(); to++) {
                network.chains.add(new Chain(
                        first + from,
                        first + to,
                        "",
                        0,
                        -PHONE_COST,
                        acoustics.passage(phones.get(from), phones.get(to))));
            }
        }
        return network;
    }

    /** The sentences of a graph, with a pause allowed around every word. */
    static SoundNetwork of(WordGraph graph, SphinxAcoustics acoustics, Lexicon lexicon) {
        SoundNetwork network = new SoundNetwork(graph.states(), SENTENCE_BEAM);
        Map<String, List<List<String>>> sounds = new HashMap<>();
        Function<WordArc, List<List<String>>> ways = arc -> sounds.computeIfAbsent(arc.word(), lexicon::pronounce);
        List<Set<String>> ending = phoneSets(graph);
        List<Set<String>> starting = phoneSets(graph);
        network.onward.put(WordGraph.START, graph.reach(WordGraph.START));
        for (WordArc arc : graph.arcs()) {
            network.onward.computeIfAbsent(arc.to(), graph::reach);
            for (List<String> phones : ways.apply(arc)) {
                starting.get(arc.from()).add(phones.get(0));
                ending.get(arc.to()).add(phones.get(phones.size() - 1));
            }
        }
        Map<String, Integer> meanings = new HashMap<>(Map.of("", 0));
        List<Set<String>> before = phoneSets(graph);
        List<Set<String>> after = phoneSets(graph);
        int[][] pause = acoustics.pause();
        network.onward.forEach((junction, reached) -> {
            for (int next : reached.keySet()) {
                before.get(next).addAll(ending.get(junction));
                after.get(junction).addAll(starting.get(next));
            }
            network.chains.add(new Chain(junction, junction, "", 0, 0, pause));
        });
        for (WordArc arc : graph.arcs()) {
            int meaning = meanings.computeIfAbsent(arc.meaning(), unseen -> meanings.size());
            float weight = LANGUAGE_WEIGHT * (float) arc.weight() - WORD_COST;
            for (List<String> phones : ways.apply(arc)) {
                int[][] states = acoustics.word(before.get(arc.from()), phones, after.get(arc.to()));
                network.chains.add(new Chain(arc.from(), arc.to(), arc.word(), meaning, weight, states));
            }
        }
        network.addNegations(graph, acoustics, after.get(WordGraph.START), meanings.size());
        return network;
    }

    /** A pause would swallow a short "don't" before an order, so that gets a path of its own, unless the grammar has its words. */
    private void addNegations(WordGraph graph, SphinxAcoustics acoustics, Set<String> next, int meaning) {
        Set<String> known = graph.words();
        NEGATIONS.forEach((words, phones) -> {
            if (!known.containsAll(List.of(words.split(" ")))) {
                int[][] states = acoustics.word(Set.of(SphinxAcoustics.SILENCE), List.of(phones.split(" ")), next);
                chains.add(new Chain(WordGraph.START, WordGraph.START, NEGATION, meaning, -NEGATION_COST, states));
            }
        });
    }

    private static List<Set<String>> phoneSets(WordGraph graph) {
        return Stream.<Set<String>>generate(() -> new HashSet<>(Set.of(SphinxAcoustics.SILENCE)))
                .limit(graph.states())
                .toList();
    }

    /** Empty if no path that is still in the running reaches the end. */
    Optional<Alignment> align(List<float[]> frames) {
        List<@Nullable Token[]> paths = new ArrayList<>();
        chains.forEach(chain -> paths.add(new Token[chain.states.length]));
        @Nullable Token[] waiting = spread(Map.of(WordGraph.START, Token.START));
        float floor = Float.NEGATIVE_INFINITY;
        for (float[] frame : frames) {
            Map<Integer, Token> arrived = new HashMap<>();
            float best = Float.NEGATIVE_INFINITY;
            for (int i = 0; i < chains.size(); i++) {
                Chain chain = chains.get(i);
                @Nullable Token[] states = paths.get(i);
                best = Math.max(best, advance(chain, states, waiting[chain.from], frame, floor));
                Token last = states[states.length - 1];
                if (last != null) {
                    arrived.merge(chain.to, last, Token::merge);
                }
            }
            floor = best - beam;
            waiting = spread(arrived);
        }
        return Optional.ofNullable(waiting[WordGraph.END]).map(end -> trace(end, frames.size()));
    }

    private @Nullable Token[] spread(Map<Integer, Token> arrived) {
        @Nullable Token[] waiting = new Token[junctions];
        arrived.forEach((junction, token) -> onward.getOrDefault(junction, Map.of())
                .forEach((next, weight) -> {
                    Token weighed = token.adding(LANGUAGE_WEIGHT * weight.floatValue());
                    Token other = waiting[next];
                    waiting[next] = other == null ? weighed : Token.merge(other, weighed);
                }));
        return waiting;
    }

    /** Moves a chain's paths on by one frame, and returns the best score among them. */
    private static float advance(
            Chain chain, @Nullable Token[] states, @Nullable Token entering, float[] frame, float floor) {
        float best = Float.NEGATIVE_INFINITY;
        for (int state = states.length - 1; state >= 0; state--) {
            Token staying = states[state];
            Token moving = state == 0 ? entering : states[state - 1];
            float stay = staying == null ? Float.NEGATIVE_INFINITY : staying.score;
            float move = moving == null ? Float.NEGATIVE_INFINITY : moving.score + (state == 0 ? chain.weight : 0);
            states[state] = null;
            if (stay > floor || move > floor) {
                int nearest = chain.states[state][0];
                for (int senone : chain.states[state]) {
                    nearest = frame[senone] > frame[nearest] ? senone : nearest;
                }
                Token moved = state == 0 && moving != null ? moving.entering(chain) : moving;
                Token from = staying == null || moved == null
                        ? Objects.requireNonNull(staying == null ? moved : staying)
                        : Token.merge(staying, moved);
                Token next = new Token(
                        from,
                        from.score + frame[nearest],
                        nearest,
                        chain,
                        state == 0 && move > stay,
                        from.signature,
                        from.rival,
                        from.lead);
                states[state] = next;
                best = Math.max(best, next.score);
            }
        }
        return best;
    }

    private static Alignment trace(Token end, int frames) {
        Deque<String> words = new ArrayDeque<>();
        int[] senones = new int[frames];
        int[] spans = new int[frames];
        int phones = 0;
        Token token = end;
        for (int frame = frames - 1; frame >= 0; frame--) {
            Chain chain = Objects.requireNonNull(token.chain);
            senones[frame] = token.senone;
            spans[frame] = chain.word.isEmpty() ? -1 : words.size();
            if (token.begins && !chain.word.isEmpty()) {
                words.push(chain.word);
                phones += chain.states.length / SphinxAcoustics.STATES;
            }
            token = Objects.requireNonNull(token.previous);
        }
        Arrays.setAll(spans, frame -> spans[frame] < 0 ? -1 : words.size() - 1 - spans[frame]);
        return new Alignment(List.copyOf(words), senones, spans, end.lead, phones);
    }
}
