package merlin4j.speech.internal.recognition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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

    private static final float WORD_COST = 4;
    private static final float PHONE_COST = 6;
    /** Frames are not independent, so their likelihoods overstate; a grammar's weights are raised to match. */
    private static final float LANGUAGE_WEIGHT = 6;

    /** The best path: its words, and the senone of each frame. */
    record Alignment(List<String> words, int[] senones) {}

    /** A state sounds like the best of its senones. A chain without a word is a pause. */
    private record Chain(int from, int to, String word, float weight, int[][] states) {}

    /** The end of a path; {@code word} is not empty in a word's first frame. */
    private record Token(@Nullable Token previous, float score, int senone, String word) {}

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
        network.chains.add(new Chain(silence, silence, "", 0, acoustics.pause()));
        for (int from = 0; from < phones.size(); from++) {
            network.onward.put(first + from, Map.of(first + from, 0.0, WordGraph.END, 0.0));
            for (int to = 0; to < phones.size(); to++) {
                network.chains.add(new Chain(
                        first + from,
                        first + to,
                        "",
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
        List<Set<String>> before = phoneSets(graph);
        List<Set<String>> after = phoneSets(graph);
        int[][] pause = acoustics.pause();
        network.onward.forEach((junction, reached) -> {
            for (int next : reached.keySet()) {
                before.get(next).addAll(ending.get(junction));
                after.get(junction).addAll(starting.get(next));
            }
            network.chains.add(new Chain(junction, junction, "", 0, pause));
        });
        for (WordArc arc : graph.arcs()) {
            float weight = LANGUAGE_WEIGHT * (float) arc.weight() - WORD_COST;
            for (List<String> phones : ways.apply(arc)) {
                int[][] states = acoustics.word(before.get(arc.from()), phones, after.get(arc.to()));
                network.chains.add(new Chain(arc.from(), arc.to(), arc.word(), weight, states));
            }
        }
        return network;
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
        @Nullable Token[] waiting = spread(Map.of(WordGraph.START, new Token(null, 0, 0, "")));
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
                    arrived.merge(chain.to, last, (one, other) -> one.score >= other.score ? one : other);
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
                    float score = token.score + LANGUAGE_WEIGHT * weight.floatValue();
                    Token rival = waiting[next];
                    if (rival == null || rival.score < score) {
                        waiting[next] = new Token(token.previous, score, token.senone, token.word);
                    }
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
                Token next = stay >= move
                        ? new Token(staying, stay + frame[nearest], nearest, "")
                        : new Token(moving, move + frame[nearest], nearest, state == 0 ? chain.word : "");
                states[state] = next;
                best = Math.max(best, next.score);
            }
        }
        return best;
    }

    private static Alignment trace(Token end, int frames) {
        Deque<String> words = new ArrayDeque<>();
        int[] senones = new int[frames];
        Token token = end;
        for (int frame = frames - 1; frame >= 0; frame--) {
            senones[frame] = token.senone;
            if (!token.word.isEmpty()) {
                words.push(token.word);
            }
            token = Objects.requireNonNull(token.previous);
        }
        return new Alignment(List.copyOf(words), senones);
    }
}
