package merlin4j.planning.internal.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.pddl.Atom;
import org.jspecify.annotations.Nullable;

/** The numbered propositions: reachable atoms first, then helpers for disjunctions, comparisons and memories. */
public final class Propositions {
    private final List<Axiom> axioms = new ArrayList<>();
    private final Map<Threshold, Integer> thresholdNumbers = new HashMap<>();
    private final List<@Nullable Threshold> thresholds = new ArrayList<>();
    private final Map<List<List<Integer>>, Integer> disjunctions = new HashMap<>();
    private final IntList levels = new IntList();
    private final List<Tuples> tables = new ArrayList<>();
    private final IntList tableOf = new IntList();
    private final Symbols symbols;

    Propositions(Symbols symbols) {
        this.symbols = symbols;
        for (Tuples table : symbols.predicates.values()) {
            table.offset = size();
            int level = symbols.evaluator.stratum(table.name);
            for (int row = 0; row < table.size() && !table.isStatic; row++) {
                add(level, null);
                tableOf.add(tables.size());
            }
            tables.add(table);
        }
    }

    private int add(int level, @Nullable Threshold threshold) {
        levels.add(level);
        thresholds.add(threshold);
        return size() - 1;
    }

    public int size() {
        return levels.size();
    }

    public boolean isDerived(int proposition) {
        return proposition < size() && levels.get(proposition) >= 0;
    }

    public @Nullable Threshold threshold(int proposition) {
        return proposition < size() ? thresholds.get(proposition) : null;
    }

    public List<Axiom> axioms() {
        return axioms;
    }

    /** The same number for all atoms of one predicate; -1 for a helper. */
    public int predicate(int proposition) {
        return proposition < tableOf.size() ? tableOf.get(proposition) : -1;
    }

    public Optional<Atom> atom(int proposition) {
        if (predicate(proposition) < 0) {
            return Optional.empty();
        }
        Tuples table = tables.get(predicate(proposition));
        return Optional.of(new Atom(table.name, symbols.row(table, proposition - table.offset)));
    }

    /** A fact that no user names. */
    int fresh() {
        return add(-1, null);
    }

    int of(Threshold threshold) {
        return thresholdNumbers.computeIfAbsent(threshold, unseen -> add(-1, threshold));
    }

    /** A derived proposition that holds when one of the sets of literals does. */
    int anyOf(List<int[]> alternatives) {
        return disjunctions.computeIfAbsent(
                alternatives.stream()
                        .map(body -> Arrays.stream(body).boxed().toList())
                        .toList(),
                unseen -> {
                    int level = 0;
                    for (int[] body : alternatives) {
                        for (int literal : body) {
                            level = Math.max(level, levels.get(literal >> 1) + (literal & 1));
                        }
                    }
                    int head = add(level, null);
                    alternatives.forEach(body -> derive(head, body));
                    return head;
                });
    }

    void derive(int head, int[] body) {
        axioms.add(new Axiom(head, body, levels.get(head)));
    }
}
