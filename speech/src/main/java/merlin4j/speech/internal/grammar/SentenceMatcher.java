package merlin4j.speech.internal.grammar;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import merlin4j.speech.internal.grammar.Expansion.OneOf;
import merlin4j.speech.internal.grammar.Expansion.Reference;
import merlin4j.speech.internal.grammar.Expansion.Repeated;
import merlin4j.speech.internal.grammar.Expansion.Series;
import merlin4j.speech.internal.grammar.Expansion.Tagged;
import merlin4j.speech.internal.grammar.Expansion.Word;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Language;
import org.jspecify.annotations.Nullable;

/** Matches one sentence with a chart that grows to a fixed point, so that any recursion among the rules ends. */
public final class SentenceMatcher {
    private record Cell(Reference rule, int start) {}

    private final Grammar grammar;
    private final List<String> words;
    private final boolean heedsAccents;
    /** For a rule tried at a word: each place where it can end, with the tags on the way. */
    private final Map<Cell, Map<Integer, List<String>>> chart = new HashMap<>();

    private final Map<Cell, Set<Cell>> readers = new HashMap<>();
    private final Deque<Cell> stale = new ArrayDeque<>();
    /** What the repeats of the current cell gave, without which nested ones would take exponential time. */
    private final IdentityHashMap<Repeated, Map<Integer, Map<Integer, List<String>>>> repeats = new IdentityHashMap<>();

    private @Nullable Cell current;

    public SentenceMatcher(Grammar grammar, List<String> words, boolean heedsAccents) {
        this.heedsAccents = heedsAccents;
        this.grammar = grammar;
        this.words = words;
    }

    public Optional<List<String>> match() {
        while (true) {
            current = null;
            repeats.clear();
            Map<Integer, List<String>> ends = ends(grammar.root(), 0);
            if (stale.isEmpty()) {
                return Optional.ofNullable(ends.get(words.size()));
            }
            while (!stale.isEmpty()) {
                Cell cell = stale.pop();
                current = cell;
                repeats.clear();
                Map<Integer, List<String>> found = ends(grammar.rule(cell.rule()), cell.start());
                Map<Integer, List<String>> before = chart.put(cell, found);
                if (before == null || before.size() < found.size()) {
                    stale.addAll(readers.getOrDefault(cell, Set.of()));
                }
            }
        }
    }

    private Map<Integer, List<String>> ends(Expansion expansion, int start) {
        Map<Integer, List<String>> ends = new LinkedHashMap<>();
        if (expansion instanceof Word word) {
            if (start < words.size() && fits(words.get(start), word.text())) {
                ends.put(start + 1, List.of());
            }
        } else if (expansion instanceof Expansion.Numeral numeral) {
            return ends(grammar.spelt(numeral), start);
        } else if (expansion instanceof Reference rule) {
            return lookUp(new Cell(rule, start));
        } else if (expansion instanceof Series series) {
            ends.put(start, List.of());
            for (Expansion part : series.parts()) {
                ends = extend(ends, part);
            }
        } else if (expansion instanceof OneOf oneOf) {
            for (Expansion choice : oneOf.choices()) {
                ends(choice, start).forEach(ends::putIfAbsent);
            }
        } else if (expansion instanceof Tagged tagged) {
            ends.putAll(ends(tagged.part(), start));
            ends.replaceAll((end, tags) ->
                    joined(tags, List.of(filled(tagged.tag(), tags, words.subList(start, end)))));
        } else if (expansion instanceof Repeated repeated) {
            Map<Integer, Map<Integer, List<String>>> byStart =
                    repeats.computeIfAbsent(repeated, unseen -> new HashMap<>());
            Map<Integer, List<String>> known = byStart.putIfAbsent(start, ends);
            if (known != null) {
                return known;
            }
            Map<Integer, List<String>> fresh = Map.of(start, List.of());
            while (!fresh.isEmpty()) {
                fresh = extend(fresh, repeated.part());
                fresh.keySet().removeAll(ends.keySet());
                ends.putAll(fresh);
            }
        }
        return ends;
    }

    private boolean fits(String said, String wanted) {
        if (wanted.equals(Expansion.ANY_WORD)) {
            return !SmallWords.of(grammar.language()).negates(said);
        }
        return said.equals(wanted)
                || (!heedsAccents && Language.withoutAccents(said).equals(Language.withoutAccents(wanted)));
    }

    /** In {@code slot=$}, the sign stands for the last tag inside, or else for the words. */
    private static String filled(String tag, List<String> inner, List<String> said) {
        return !tag.endsWith("=$")
                ? tag
                : tag.substring(0, tag.length() - 1)
                        + (inner.isEmpty() ? String.join(" ", said) : inner.get(inner.size() - 1));
    }

    private Map<Integer, List<String>> lookUp(Cell cell) {
        if (chart.putIfAbsent(cell, Map.of()) == null) {
            stale.push(cell);
        }
        if (current != null) {
            readers.computeIfAbsent(cell, unseen -> new LinkedHashSet<>()).add(current);
        }
        return chart.getOrDefault(cell, Map.of());
    }

    private Map<Integer, List<String>> extend(Map<Integer, List<String>> starts, Expansion next) {
        Map<Integer, List<String>> ends = new LinkedHashMap<>();
        starts.forEach((start, before) ->
                ends(next, start).forEach((end, tags) -> ends.putIfAbsent(end, joined(before, tags))));
        return ends;
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return second.isEmpty()
                ? first
                : Stream.concat(first.stream(), second.stream()).toList();
    }
}
