package merlin4j.planning.internal.search;

import java.util.ArrayList;
import java.util.List;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/** How new a state is among those of its class: 1 if it has a new fact, 2 if a new pair of facts, else 3. */
final class Novelty {
    private static final long MAX_PAIR_BYTES = 16L << 20;

    private record Seen(long[] facts, long @Nullable [] pairs) {}

    private final int words;
    private final Budget budget;
    private final List<@Nullable Seen> classes = new ArrayList<>();
    private long bytes;

    Novelty(Task task, Budget budget) {
        this.words = task.firstDerived >> 6;
        this.budget = budget;
    }

    long bytes() {
        return bytes;
    }

    int of(WorldState state, int stateClass) {
        Seen seen = seen(stateClass);
        long[] pairs = seen.pairs();
        int novelty = 3;
        for (int word = 0; word < words; word++) {
            novelty = (state.bits[word] & ~seen.facts()[word]) != 0 ? 1 : novelty;
            seen.facts()[word] |= state.bits[word];
            for (long rest = state.bits[word]; pairs != null && rest != 0; rest &= rest - 1) {
                int row = ((word << 6) + Long.numberOfTrailingZeros(rest)) * words;
                for (int other = word; other < words; other++) {
                    novelty = (state.bits[other] & ~pairs[row + other]) != 0 ? Math.min(novelty, 2) : novelty;
                    pairs[row + other] |= state.bits[other];
                }
                budget.spend(words - word);
            }
        }
        return novelty;
    }

    private Seen seen(int stateClass) {
        while (classes.size() <= stateClass) {
            classes.add(null);
        }
        Seen seen = classes.get(stateClass);
        if (seen == null) {
            long pairWords = (long) Long.SIZE * words * words;
            boolean room = bytes + 8 * pairWords <= MAX_PAIR_BYTES;
            bytes += 8L * words + (room ? 8 * pairWords : 0);
            seen = new Seen(new long[words], room ? new long[(int) pairWords] : null);
            classes.set(stateClass, seen);
        }
        return seen;
    }
}
