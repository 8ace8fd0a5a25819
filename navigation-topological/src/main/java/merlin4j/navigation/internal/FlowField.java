package merlin4j.navigation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import merlin4j.reactive.Pose;

/** For every cell that can reach one target, the first move of a shortest way there. */
final class FlowField {
    private static final int STRAIGHT = 5;
    private static final int DIAGONAL = 7;

    private final FreeSpace space;
    private final int target;
    private final int[] moves;
    private final byte[] arrivedBy;

    /** Dijkstra's algorithm on a ring of buckets, which small whole costs allow. */
    FlowField(FreeSpace space, int target) {
        this.space = space;
        this.target = target;
        int up = space.width;
        moves = new int[] {1, -1, up, -up, up + 1, up - 1, 1 - up, -1 - up};
        arrivedBy = new byte[space.size];
        int[] cost = new int[space.size];
        int[][] buckets = new int[DIAGONAL + 1][16];
        int[] sizes = new int[DIAGONAL + 1];
        buckets[1][sizes[1]++] = target;
        cost[target] = 1;
        for (int now = 1, waiting = 1; waiting > 0; now++) {
            int slot = now % buckets.length;
            for (; sizes[slot] > 0; waiting--) {
                int cell = buckets[slot][--sizes[slot]];
                for (int move = 0; move < moves.length && cost[cell] == now; move++) {
                    int next = cell + moves[move];
                    int total = now + (move < 4 ? STRAIGHT : DIAGONAL);
                    if ((cost[next] == 0 || total < cost[next]) && allows(cell, move)) {
                        cost[next] = total;
                        arrivedBy[next] = (byte) (move + 1);
                        int later = total % buckets.length;
                        if (sizes[later] == buckets[later].length) {
                            buckets[later] = Arrays.copyOf(buckets[later], 2 * sizes[later]);
                        }
                        buckets[later][sizes[later]++] = next;
                        waiting++;
                    }
                }
            }
        }
    }

    /** A diagonal move may not cut a corner. */
    private boolean allows(int cell, int move) {
        int sideways = move % 2 == 0 ? 1 : -1;
        return space.isOpen(cell + moves[move])
                && (move < 4 || (space.isOpen(cell + sideways) && space.isOpen(cell + moves[move] - sideways)));
    }

    boolean reaches(int cell) {
        return cell == target || arrivedBy[cell] != 0;
    }

    /** The centres of the cells from this one to the target. */
    List<Pose> wayFrom(int start) {
        List<Pose> way = new ArrayList<>(List.of(space.centre(start)));
        int cell = start;
        while (cell != target) {
            cell -= moves[arrivedBy[cell] - 1];
            way.add(space.centre(cell));
        }
        return way;
    }
}
