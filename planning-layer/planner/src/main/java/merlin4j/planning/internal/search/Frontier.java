package merlin4j.planning.internal.search;

import java.util.Arrays;
import merlin4j.planning.internal.ground.IntList;

/**
 * The open lists of a lazy search. Each holds evaluated nodes, whose successors are handed out one at a time, preferred
 * ones first. The lists take turns, and progress earns those of preferred successors extra turns.
 */
public final class Frontier {
    private static final int BOOST = 1000;

    private final LongHeap[] lists;
    private final boolean[] preferredOnly;
    private final long[] turns;
    private final IntList successors = new IntList();
    /** For each entry: its node, its next successor, and where its preferred successors and all of them end. */
    private final IntList nodes = new IntList();

    private final IntList cursors = new IntList();
    private final IntList preferredEnds = new IntList();
    private final IntList ends = new IntList();
    private int node;
    private int operator;

    public Frontier(boolean... preferredOnly) {
        this.preferredOnly = preferredOnly;
        lists = new LongHeap[preferredOnly.length];
        Arrays.setAll(lists, list -> new LongHeap());
        turns = new long[lists.length];
    }

    /** Enters a node in each list under its key there. The first {@code preferred} of its operators are preferred. */
    public void add(int from, IntList operators, int preferred, int[] keys) {
        for (int list = 0; list < lists.length; list++) {
            lists[list].push(keys[list], nodes.size());
        }
        nodes.add(from);
        cursors.add(successors.size());
        preferredEnds.add(successors.size() + preferred);
        for (int i = 0; i < operators.size(); i++) {
            successors.add(operators.get(i));
        }
        ends.add(successors.size());
    }

    void boost() {
        for (int list = 0; list < lists.length; list++) {
            turns[list] -= preferredOnly[list] ? BOOST : 0;
        }
    }

    /** Moves on to the next successor; false if there is none. */
    public boolean advance() {
        int best = -1;
        for (int list = 0; list < lists.length; list++) {
            IntList limits = preferredOnly[list] ? preferredEnds : ends;
            while (!lists[list].isEmpty() && cursors.get(lists[list].peek()) >= limits.get(lists[list].peek())) {
                lists[list].pop();
            }
            best = !lists[list].isEmpty() && (best < 0 || turns[list] < turns[best]) ? list : best;
        }
        if (best < 0) {
            return false;
        }
        turns[best]++;
        int entry = lists[best].peek();
        node = nodes.get(entry);
        operator = successors.get(cursors.get(entry));
        cursors.set(entry, cursors.get(entry) + 1);
        return true;
    }

    public int node() {
        return node;
    }

    public int operator() {
        return operator;
    }

    long bytes() {
        return 6L * successors.size() + (24L + 12L * lists.length) * nodes.size();
    }
}
