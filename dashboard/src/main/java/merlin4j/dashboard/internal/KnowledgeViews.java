package merlin4j.dashboard.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.PddlWriter;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Signature;
import merlin4j.reactive.Navigator;

/** Answers a page's questions about knowledge, a screenful at a time however much there is. */
final class KnowledgeViews {
    private static final int ROWS = 200;
    private static final int WORDS = 30;
    private static final int PDDL_CHARACTERS = 200_000;

    private KnowledgeViews() {}

    /** The first rows, alphabetically, of the facts and values that hold every word of the search. */
    static Object search(Snapshot known, String search) {
        List<String> words = List.of(Names.fold(search).strip().split("\\s+", -1));
        NavigableMap<String, Entry> first = new TreeMap<>();
        AtomicInteger total = new AtomicInteger();
        known.unordered().forEach(entry -> {
            String text = entry.toString();
            if (words.stream().allMatch(text::contains)
                    && (total.incrementAndGet() <= ROWS || order(text).compareTo(first.lastKey()) < 0)) {
                first.put(order(text), entry);
                if (first.size() > ROWS) {
                    first.pollLastEntry();
                }
            }
        });
        return Map.of(
                "total",
                total.get(),
                "rows",
                first.values().stream()
                        .map(entry ->
                                row(entry.toString(), known.provenance(entry).orElseThrow()))
                        .toList());
    }

    /** Facts before values. */
    private static String order(String text) {
        return text.startsWith("(= ") ? "~" + text : text;
    }

    private static Map<String, Object> row(String text, Provenance origin) {
        Map<String, Object> row = new HashMap<>(Map.of(
                "text", text, "source", origin.source(), "time", origin.time().toEpochMilli()));
        origin.confidence().ifPresent(confidence -> row.put("confidence", confidence));
        origin.expires().ifPresent(time -> row.put("expires", time.toEpochMilli()));
        return row;
    }

    /** Newest first. */
    static Object history(List<Commit> commits, String fact) {
        String key = EntryText.key(EntryText.parse(fact));
        String name = EntryText.name(EntryText.parse(fact));
        List<Object> rows = new ArrayList<>();
        for (int i = commits.size() - 1; i >= 0 && rows.size() < WORDS; i--) {
            Commit commit = commits.get(i);
            commit.changes().stream()
                    .filter(change -> EntryText.name(change.entry()).equals(name)
                            && EntryText.key(change.entry()).equals(key))
                    .forEach(change -> rows.add(row(change.toString(), commit.provenance())));
        }
        return Map.of("rows", rows);
    }

    /** The problem has the given goal, or the store's own if that is empty. */
    static Object pddl(Snapshot known, String goal) {
        Problem problem = goal.isEmpty() ? known.problem() : known.problem().withGoal(known.parse(goal));
        UnaryOperator<String> cut = text -> text.length() <= PDDL_CHARACTERS
                ? text
                : text.substring(0, PDDL_CHARACTERS) + "\n; cut short here; 'merlin kb export' writes all of it";
        return Map.of(
                "domain", cut.apply(PddlWriter.write(known.domain())), "problem", cut.apply(PddlWriter.write(problem)));
    }

    /** Ways to go on with a condition that is being typed: a predicate after a bracket, else an object that fits there. */
    static Object complete(Snapshot known, String typed) {
        String text = typed.isBlank() ? "(" : Names.fold(typed);
        int bracket = text.lastIndexOf('(');
        List<String> words = List.of(text.substring(bracket + 1).split("\\s+", -1));
        String partial = words.get(words.size() - 1);
        String before = text.substring(0, text.length() - partial.length());
        Signature predicate = known.vocabulary().predicates().get(words.get(0));
        Stream<String> endings = Stream.empty();
        if (bracket >= 0 && words.size() == 1) {
            endings = known.vocabulary().predicates().values().stream()
                    .filter(one -> one.name().startsWith(partial))
                    .map(one -> one.name() + (one.parameters().isEmpty() ? ")" : " "));
        } else if (predicate != null
                && words.size() - 1 <= predicate.parameters().size()) {
            endings = known
                    .evaluator()
                    .objects(predicate.parameters().get(words.size() - 2).types())
                    .stream()
                    .filter(name -> name.startsWith(partial) && !name.equals(Navigator.STOP))
                    .map(name ->
                            name + (words.size() - 1 == predicate.parameters().size() ? ")" : " "));
        }
        return Map.of(
                "choices", endings.limit(WORDS).map(ending -> before + ending).toList());
    }
}
