package merlin4j.navigation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import merlin4j.reactive.Pose;

/** For every cell that can reach one target, the first move of a shortest way there. */
final class FlowField {
    private static final int STRAIGHT = 5;
    private static final int DIAGONAL = 7;

    /** The costs of waiting cells lie within a move of each other, so a byte holds them in a ring of this size. */
    private static final int RING = 64;

    private static final byte UNSEEN = 0;
    private static final byte SETTLED = -1;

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
        byte[] cost = new byte[space.size];
        int[][] buckets = new int[DIAGONAL + 1][16];
        int[] sizes = new int[DIAGONAL + 1];
        buckets[1][sizes[1]++] = target;
        cost[target] = ringed(1);
        for (int now = 1, waiting = 1; waiting > 0; now++) {
            int slot = now % buckets.length;
            for (; sizes[slot] > 0; waiting--) {
                int cell = buckets[slot][--sizes[slot]];
                if (cost[cell] == SETTLED) {
                    continue;
                }
                cost[cell] = SETTLED;
                for (int move = 0; move < moves.length; move++) {
                    int next = cell + moves[move];
                    int total = now + (move < 4 ? STRAIGHT : DIAGONAL);
                    if (isDearer(cost[next], total, now) && allows(cell, move)) {
                        cost[next] = ringed(total);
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

    private static byte ringed(int cost) {
        return (byte) (1 + cost % RING);
    }

    private static boolean isDearer(byte known, int offered, int now) {
        return known == UNSEEN || (known != SETTLED && Math.floorMod(known - ringed(now), RING) > offered - now);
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
