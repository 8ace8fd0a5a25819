package merlin4j.planning.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.Operator;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/** The pairs of facts that can never hold together, by the h² fixed point on rows of bits. */
public final class Mutexes {
    /** The table takes the square of this in bits. */
    private static final int MAX_FACTS = 8192;

    /** Of operators times facts: one pass takes a sixteenth of this in work, and there are dozens. */
    private static final long MAX_SIZE = 300_000_000;

    private final long[][] together;
    private final long[] reached;
    private final long[] possible;
    private boolean grew;
    private long pairs;

    private Mutexes(Task task, Budget budget) {
        int words = task.firstDerived >> 6;
        reached = Arrays.copyOf(new WorldState(task).bits, words);
        possible = new long[words];
        together = new long[task.facts][];
        Arrays.setAll(together, fact -> has(reached, fact) ? reached.clone() : new long[words]);
        do {
            grew = false;
            for (int operator = 0; operator < task.operators.length; operator++) {
                budget.spend(10 + 4L * words + 4 * pairs);
                pairs = 0;
                apply(task, operator);
            }
        } while (grew);
    }

    /** Empty if the task is too large. */
    public static Optional<Mutexes> of(Task task, Budget budget) {
        return task.facts > MAX_FACTS || (long) task.facts * task.operators.length > MAX_SIZE
                ? Optional.empty()
                : Optional.of(new Mutexes(task, budget));
    }

    private void apply(Task task, int number) {
        Operator operator = task.operators[number];
        if (!findCompanions(operator.precondition())) {
            return;
        }
        for (int literal : operator.precondition()) {
            if ((literal & 1) == 1 && literal >> 1 < together.length) {
                possible[literal >> 7] &= ~(1L << (literal >> 1));
            }
        }
        for (int fact : task.deletes[number]) {
            possible[fact >> 6] &= ~(1L << fact);
        }
        for (Consequence effect : operator.consequences()) {
            for (int fact : effect.adds()) {
                possible[fact >> 6] |= IntList.contains(task.deletes[number], fact) ? 0 : 1L << fact;
            }
        }
        for (Consequence effect : operator.consequences()) {
            for (int fact : effect.adds()) {
                if (has(possible, fact)) {
                    join(fact);
                }
            }
        }
    }

    /** Finds the facts that may hold beside all these literals; false if those cannot hold together themselves. */
    private boolean findCompanions(int[] literals) {
        System.arraycopy(reached, 0, possible, 0, possible.length);
        for (int literal : literals) {
            if ((literal & 1) == 0 && literal >> 1 < together.length) {
                if (!has(possible, literal >> 1)) {
                    return false;
                }
                for (int word = 0; word < possible.length; word++) {
                    possible[word] &= together[literal >> 1][word];
                }
            }
        }
        return true;
    }

    private void join(int fact) {
        reached[fact >> 6] |= 1L << fact;
        for (int word = 0; word < possible.length; word++) {
            for (long fresh = possible[word] & ~together[fact][word]; fresh != 0; fresh &= fresh - 1) {
                pairs++;
                together[(word << 6) + Long.numberOfTrailingZeros(fresh)][fact >> 6] |= 1L << fact;
                grew = true;
            }
            together[fact][word] |= possible[word];
        }
    }

    private static boolean has(long[] bits, int fact) {
        return (bits[fact >> 6] & (1L << fact)) != 0;
    }

    /** Whether two literals are facts that exclude each other. */
    boolean exclude(int first, int second) {
        return ((first | second) & 1) == 0
                && first >> 1 < together.length
                && second >> 1 < together.length
                && !has(together[first >> 1], second >> 1);
    }

    /** Whether the facts among these literals might all hold at once. Not thread-safe. */
    public boolean allow(int[] literals) {
        return findCompanions(literals);
    }

    /** The facts that may hold beside all these literals. Not thread-safe. */
    BitSet companions(int[] literals) {
        return findCompanions(literals) ? BitSet.valueOf(possible) : new BitSet();
    }
}
