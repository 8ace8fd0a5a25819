package merlin4j.speech.internal.grammar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import merlin4j.speech.internal.grammar.Expansion.OneOf;
import merlin4j.speech.internal.grammar.Expansion.Reference;
import merlin4j.speech.internal.grammar.Expansion.Repeated;
import merlin4j.speech.internal.grammar.Expansion.Series;
import merlin4j.speech.internal.grammar.Expansion.Tagged;
import merlin4j.speech.internal.grammar.Expansion.Word;
import merlin4j.speech.spi.Grammar;

/**
 * A grammar as a finite network of words, for a recogniser. A rule that calls itself becomes a loop, which may let
 * through more than the grammar does; so whatever is recognised must still be matched.
 */
public final class WordGraph {
    public static final int START = 0;
    public static final int END = 1;

    private static final int MAX_STEPS = 500_000;
    private static final int MAX_DEPTH = 1_000;

    /**
     * One word between two states.
     *
     * @param weight a logarithm, and 0 for the likeliest of alternatives
     * @param meaning the tag that it stands in, or in a grammar without tags the word; empty if it bears on no tag
     */
    public record WordArc(int from, int to, String word, double weight, String meaning) {}

    private record Call(int entry, int exit) {}

    private final Grammar grammar;
    private final List<WordArc> arcs = new ArrayList<>();
    private final Map<Integer, Map<Integer, Double>> skips = new HashMap<>();
    private final Map<Reference, Call> calls = new HashMap<>();
    private int states = 2;
    private int steps;

    /** The innermost tag around what is being added. One that ends in a dollar sign stands for the words. */
    private String tag;

    /** Throws an {@link IllegalArgumentException} if the grammar is too large. */
    public WordGraph(Grammar grammar) {
        this.grammar = grammar;
        tag = grammar.tags().isEmpty() ? "=$" : "";
        add(grammar.root(), START, END, 0, 0);
    }

    private void add(Expansion expansion, int from, int to, double weight, int depth) {
        if (++steps > MAX_STEPS || depth > MAX_DEPTH) {
            throw new IllegalArgumentException("the grammar is too large to listen for");
        } else if (expansion instanceof Word word) {
            arcs.add(new WordArc(from, to, word.text(), weight, tag.endsWith("=$") ? tag + word.text() : tag));
        } else if (expansion instanceof Expansion.Numeral numeral) {
            add(grammar.spelt(numeral), from, to, weight, depth + 1);
        } else if (expansion instanceof Tagged tagged) {
            String outer = tag;
            tag = tagged.tag();
            add(tagged.part(), from, to, weight, depth + 1);
            tag = outer;
        } else if (expansion instanceof OneOf oneOf) {
            for (int i = 0; i < oneOf.choices().size(); i++) {
                double odds = oneOf.weights().get(i) / oneOf.weights().get(0);
                add(oneOf.choices().get(i), from, to, weight + Math.log(odds), depth + 1);
            }
        } else if (expansion instanceof Series series) {
            int at = from;
            for (int i = 0; i < series.parts().size(); i++) {
                int next = i == series.parts().size() - 1 ? to : states++;
                add(series.parts().get(i), at, next, i == 0 ? weight : 0, depth + 1);
                at = next;
            }
            if (series.parts().isEmpty()) {
                skip(from, to, weight);
            }
        } else if (expansion instanceof Repeated repeated) {
            Call body = link(new Call(states++, states++), from, to, weight);
            add(repeated.part(), body.entry(), body.exit(), 0, depth + 1);
            skip(body.exit(), body.entry(), 0);
        } else if (expansion instanceof Reference rule) {
            Call open = calls.get(rule);
            Call call = link(open == null ? new Call(states++, states++) : open, from, to, weight);
            if (open == null) {
                calls.put(rule, call);
                add(grammar.rule(rule), call.entry(), call.exit(), 0, depth + 1);
                calls.remove(rule);
            }
        }
    }

    private Call link(Call call, int from, int to, double weight) {
        skip(from, call.entry(), weight);
        skip(call.exit(), to, 0);
        return call;
    }

    private void skip(int from, int to, double weight) {
        skips.computeIfAbsent(from, state -> new HashMap<>()).merge(to, weight, Math::max);
    }

    public List<WordArc> arcs() {
        return Collections.unmodifiableList(arcs);
    }

    public int states() {
        return states;
    }

    public Set<String> words() {
        return arcs.stream()
                .map(WordArc::word)
                .filter(word -> !word.equals(Expansion.ANY_WORD))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The states that can be reached from this one without a word, itself among them, each with its best weight. */
    public Map<Integer, Double> reach(int state) {
        Map<Integer, Double> reached = new TreeMap<>(Map.of(state, 0.0));
        Deque<Map.Entry<Integer, Double>> open = new ArrayDeque<>(List.of(Map.entry(state, 0.0)));
        while (!open.isEmpty()) {
            Map.Entry<Integer, Double> at = open.remove();
            skips.getOrDefault(at.getKey(), Map.of()).forEach((next, weight) -> {
                double total = at.getValue() + weight;
                if (total > reached.getOrDefault(next, Double.NEGATIVE_INFINITY)) {
                    reached.put(next, total);
                    open.add(Map.entry(next, total));
                }
            });
        }
        return reached;
    }
}
