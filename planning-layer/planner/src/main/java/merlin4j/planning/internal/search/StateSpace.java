package merlin4j.planning.internal.search;

import java.util.Arrays;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.WorldState;

/** The states that a search has met, packed side by side, each with the move that led to it. Node 0 is the first. */
public final class StateSpace {
    private final int words;
    private final IntList parents = new IntList();
    private final IntList moves = new IntList();
    private final IntList hashes = new IntList();
    private long[] packed;
    private int[] slots = new int[64];
    private int foundSlot;
    private int foundHash;

    public StateSpace(WorldState first) {
        words = first.packedWords();
        packed = new long[16 * words];
        find(first);
        add(-1, -1);
    }

    public int size() {
        return parents.size();
    }

    public long bytes() {
        return 8L * packed.length + 4L * slots.length + 18L * size();
    }

    /** The node of this state, or -1. */
    public int find(WorldState state) {
        int at = size() * words;
        if (at + words > packed.length) {
            packed = Arrays.copyOf(packed, at + at / 2 + words);
        }
        state.pack(packed, at);
        long hash = 0;
        for (int i = 0; i < words; i++) {
            hash = (hash ^ packed[at + i]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        foundHash = (int) ((hash * 0xBF58476D1CE4E5B9L) >>> 32);
        for (foundSlot = foundHash & (slots.length - 1);
                slots[foundSlot] != 0;
                foundSlot = (foundSlot + 1) & (slots.length - 1)) {
            int node = slots[foundSlot] - 1;
            if (hashes.get(node) == foundHash
                    && Arrays.equals(packed, node * words, (node + 1) * words, packed, at, at + words)) {
                return node;
            }
        }
        return -1;
    }

    /** Makes a node of the state last looked for, in place of any that was found. */
    public int add(int parent, int operator) {
        parents.add(parent);
        moves.add(operator);
        hashes.add(foundHash);
        slots[foundSlot] = size();
        if (2 * size() > slots.length) {
            int[] old = slots;
            slots = new int[2 * old.length];
            for (int entry : old) {
                if (entry != 0) {
                    int slot = hashes.get(entry - 1);
                    while (slots[slot & (slots.length - 1)] != 0) {
                        slot++;
                    }
                    slots[slot & (slots.length - 1)] = entry;
                }
            }
        }
        return size() - 1;
    }

    /** Records a better way to a node. */
    public void relink(int node, int parent, int operator) {
        parents.set(node, parent);
        moves.set(node, operator);
    }

    public void load(int node, WorldState into) {
        into.unpack(packed, node * words);
    }

    public int parent(int node) {
        return parents.get(node);
    }

    public int move(int node) {
        return moves.get(node);
    }

    /** The operators that lead from the first state to the node. */
    public int[] path(int node) {
        int length = 0;
        for (int at = node; at != 0; at = parent(at)) {
            length++;
        }
        int[] path = new int[length];
        for (int at = node; at != 0; at = parent(at)) {
            path[--length] = move(at);
        }
        return path;
    }
}
