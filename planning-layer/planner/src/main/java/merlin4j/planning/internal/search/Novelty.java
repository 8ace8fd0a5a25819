package merlin4j.planning.internal.search;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/** How new a state is among those of its class: 1 if it has a new fact or value, 2 if a new pair of facts, else 3. */
final class Novelty {
    static final int STALE = 3;

    /** Values are remembered by a hash of so many bits. */
    private static final int VALUE_BITS = 21;

    /** For each fact, those that it was seen with; null where there is no room. */
    private record Seen(long[] facts, long @Nullable [] @Nullable [] pairs) {}

    private final Task task;
    private final int words;
    private final Budget budget;
    private final Map<Integer, Seen> classes = new HashMap<>();
    private final BitSet values = new BitSet();
    private final long room = Budget.memory() / 3;
    private long bytes;

    Novelty(Task task, Budget budget) {
        this.task = task;
        this.words = task.firstDerived >> 6;
        this.budget = budget;
    }

    long bytes() {
        return bytes + values.size() / 8;
    }

    /** What the state shares with {@code parent}, which is of the same class, is not looked at. */
    int of(WorldState state, @Nullable WorldState parent, int stateClass) {
        Seen seen = classes.computeIfAbsent(stateClass, unseen -> newClass());
        int novelty = hasNewValue(state, stateClass) ? 1 : STALE;
        for (int word = 0; word < words; word++) {
            novelty = (state.bits[word] & ~seen.facts()[word]) != 0 ? 1 : novelty;
            seen.facts()[word] |= state.bits[word];
            long fresh = parent == null ? state.bits[word] : state.bits[word] & ~parent.bits[word];
            for (; fresh != 0; fresh &= fresh - 1) {
                if (hasNewCompany(seen, (word << 6) + Long.numberOfTrailingZeros(fresh), state)) {
                    novelty = Math.min(novelty, 2);
                }
            }
        }
        return novelty;
    }

    private Seen newClass() {
        boolean fits = bytes < room;
        bytes += 64 + 8L * words + (fits ? 4L * task.facts : 0);
        return new Seen(new long[words], fits ? new long[task.facts][] : null);
    }

    private boolean hasNewCompany(Seen seen, int fact, WorldState state) {
        long[][] pairs = seen.pairs();
        if (pairs == null || (pairs[fact] == null && bytes >= room)) {
            return false;
        } else if (pairs[fact] == null) {
            pairs[fact] = new long[words];
            bytes += 16 + 8L * words;
        }
        budget.spend(4 + words / 2);
        long[] company = pairs[fact];
        long fresh = 0;
        for (int word = 0; word < words; word++) {
            fresh |= state.bits[word] & ~company[word];
            company[word] |= state.bits[word];
        }
        return fresh != 0;
    }

    private boolean hasNewValue(WorldState state, int stateClass) {
        boolean fresh = false;
        budget.spend(3L * task.stateVariables.length);
        for (int variable : task.stateVariables) {
            long hash = (Double.doubleToLongBits(state.values[variable]) >>> 20) * 0xBF58476D1CE4E5B9L;
            int bit = (int) (((hash + ((long) stateClass << 20) + variable) * 0x9E3779B97F4A7C15L)
                    >>> (Long.SIZE - VALUE_BITS));
            fresh |= !values.get(bit);
            values.set(bit);
        }
        return fresh;
    }
}
