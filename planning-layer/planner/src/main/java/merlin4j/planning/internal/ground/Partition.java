package merlin4j.planning.internal.ground;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers below a size. */
public final class Partition {
    private final int[] parents;

    public Partition(int size) {
        parents = IntStream.range(0, size).toArray();
    }

    public void join(int first, int second) {
        parents[root(first)] = root(second);
    }

    /** The same for all members of a set. */
    public int root(int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
