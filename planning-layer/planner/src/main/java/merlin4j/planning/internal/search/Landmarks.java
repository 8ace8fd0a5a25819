package merlin4j.planning.internal.search;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/**
 * The literals that every plan must pass through, and how many of them a path has still to reach. A goal does not count
 * as reached while a landmark that would undo it is outstanding, which keeps a tower from being built from the top.
 */
final class Landmarks {
    private static final long MAX_LABEL_WORDS = 4_000_000;

    private final int[] literals;
    private final boolean[] isGoal;
    private final int words;
    /** For each landmark: those that must be accepted before it, and those for which it is needed at that moment. */
    private final long[][] after;

    private final long[][] neededFor;
    private long[] accepted = new long[0];

    Landmarks(RelaxedGraph graph, Budget budget) {
        WorldState initial = new WorldState(graph.task);
        BitSet[] labels = labels(graph, initial, budget);
        BitSet found = new BitSet();
        for (int goal : graph.goal) {
            found.set(goal);
            if (labels[goal] != null) {
                found.or(labels[goal]);
            }
        }
        literals = found.stream().toArray();
        words = (literals.length + Long.SIZE - 1) / Long.SIZE;
        isGoal = new boolean[literals.length];
        Arrays.stream(graph.goal).forEach(goal -> isGoal[indexOf(goal)] = true);
        after = new long[literals.length][words];
        neededFor = new long[literals.length][words];
        Mutexes mutexes = Mutexes.of(graph.task, budget).orElse(null);
        for (int landmark = 0; landmark < literals.length; landmark++) {
            int literal = literals[landmark];
            int[] shared = sharedNeeds(graph, literal, labels);
            for (int need : shared) {
                if (found.get(need)) {
                    set(neededFor[indexOf(need)], landmark);
                }
            }
            budget.spend((long) graph.goal.length * (1 + shared.length));
            for (int goal : graph.goal) {
                boolean undoes = mutexes != null
                        && goal != literal
                        && (mutexes.exclude(goal, literal)
                                || Arrays.stream(shared).anyMatch(need -> mutexes.exclude(goal, need)));
                if (undoes && !(labels[literal] != null && labels[literal].get(goal) && !initial.holds(goal))) {
                    order(landmark, indexOf(goal));
                }
            }
        }
    }

    /** For each literal, those that every relaxed way to it passes through. Null where unknown or out of reach. */
    private static @Nullable BitSet[] labels(RelaxedGraph graph, WorldState initial, Budget budget) {
        BitSet[] labels = new BitSet[graph.task.literals()];
        if ((long) labels.length * graph.wanted.length / Long.SIZE > MAX_LABEL_WORDS) {
            return labels;
        }
        Deque<Integer> changed = new ArrayDeque<>();
        BitSet queued = new BitSet();
        for (int literal : graph.wanted) {
            if (initial.holds(literal)) {
                labels[literal] = new BitSet();
                labels[literal].set(literal);
            }
        }
        IntStream.range(0, graph.needs.length).forEach(changed::add);
        queued.set(0, graph.needs.length);
        BitSet union = new BitSet();
        while (!changed.isEmpty()) {
            int rule = changed.remove();
            queued.clear(rule);
            budget.spend(20 + (long) graph.needs[rule].length * labels.length / Long.SIZE);
            for (int literal : unite(graph.needs[rule], labels, union) ? graph.gives[rule] : IntList.NONE) {
                int before = labels[literal] == null ? -1 : labels[literal].cardinality();
                if (before < 0) {
                    labels[literal] = (BitSet) union.clone();
                }
                labels[literal].and(union);
                labels[literal].set(literal);
                for (int user : labels[literal].cardinality() == before ? IntList.NONE : graph.neededBy[literal]) {
                    if (!queued.get(user)) {
                        queued.set(user);
                        changed.add(user);
                    }
                }
            }
        }
        return labels;
    }

    private static boolean unite(int[] needs, @Nullable BitSet[] labels, BitSet union) {
        union.clear();
        for (int need : needs) {
            if (labels[need] == null) {
                return false;
            }
            union.or(labels[need]);
        }
        return true;
    }

    /** What all rules need that could be the first to give the literal. */
    private static int[] sharedNeeds(RelaxedGraph graph, int literal, @Nullable BitSet[] labels) {
        int[] shared = null;
        for (int rule : graph.givenBy[literal]) {
            int[] needs = graph.needs[rule];
            boolean first = labels[literal] == null
                    || labels[literal].cardinality() == 1
                    || Arrays.stream(needs).allMatch(need -> labels[need] != null && !labels[need].get(literal));
            if (first) {
                shared = shared == null
                        ? needs
                        : Arrays.stream(shared)
                                .filter(need -> IntList.contains(needs, need))
                                .toArray();
                if (shared.length == 0) {
                    break;
                }
            }
        }
        return shared == null ? IntList.NONE : shared;
    }

    /** Keeps the orders closed under transitivity, and leaves out one that would make a cycle. */
    private void order(int first, int second) {
        if (has(after[first], 0, second) || has(after[second], 0, first)) {
            return;
        }
        for (int later = 0; later < literals.length; later++) {
            if (later == second || has(after[later], 0, second)) {
                set(after[later], first);
                for (int word = 0; word < words; word++) {
                    after[later][word] |= after[first][word];
                }
            }
        }
    }

    private int indexOf(int literal) {
        return Arrays.binarySearch(literals, literal);
    }

    private static void set(long[] bits, int index) {
        bits[index >> 6] |= 1L << index;
    }

    private static boolean has(long[] bits, int from, int index) {
        return (bits[from + (index >> 6)] & (1L << index)) != 0;
    }

    long bytes() {
        return 8L * accepted.length;
    }

    int effort() {
        return 3 * literals.length;
    }

    /** Records what the path to a new node has reached; {@code parent} is -1 for the first. */
    void advance(int parent, int node, WorldState state) {
        int at = node * words;
        if (at + words > accepted.length) {
            accepted = Arrays.copyOf(accepted, at + at / 2 + 16 * words);
        }
        if (parent >= 0) {
            System.arraycopy(accepted, parent * words, accepted, at, words);
        }
        boolean again = true;
        while (again) {
            again = false;
            for (int landmark = 0; landmark < literals.length; landmark++) {
                if (!has(accepted, at, landmark)
                        && state.holds(literals[landmark])
                        && !anyOutstanding(after[landmark], at)) {
                    accepted[at + (landmark >> 6)] |= 1L << landmark;
                    again = parent < 0;
                }
            }
        }
    }

    /** How many have not been reached, or are needed again. */
    int outstanding(int node, WorldState state) {
        int at = node * words;
        int count = 0;
        for (int landmark = 0; landmark < literals.length; landmark++) {
            if (!has(accepted, at, landmark)
                    || (!state.holds(literals[landmark])
                            && (isGoal[landmark] || anyOutstanding(neededFor[landmark], at)))) {
                count++;
            }
        }
        return count;
    }

    private boolean anyOutstanding(long[] set, int at) {
        for (int word = 0; word < words; word++) {
            if ((set[word] & ~accepted[at + word]) != 0) {
                return true;
            }
        }
        return false;
    }
}
