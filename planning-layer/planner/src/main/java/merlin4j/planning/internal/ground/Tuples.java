package merlin4j.planning.internal.ground;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The numbered rows of one predicate, function or action, each a tuple of object numbers. */
final class Tuples {
    private static final IntList EMPTY = new IntList();

    final String name;
    final int arity;
    /** Whether no action changes it. */
    final boolean isStatic;

    /** Joins see the rows below this one. */
    int visible;

    /** The number of the proposition of row 0. */
    int offset;

    private final IntList data = new IntList();
    private final @Nullable IntList[] @Nullable [] byColumn;
    private final int objects;
    private int[] slots = new int[16];
    private int size;

    Tuples(String name, int arity, int objects, boolean isStatic) {
        this.name = name;
        this.arity = arity;
        this.objects = objects;
        this.isStatic = isStatic;
        this.byColumn = new IntList[arity][];
    }

    int size() {
        return size;
    }

    int get(int row, int column) {
        return data.get(row * arity + column);
    }

    /** The row whose objects the terms stand for, or -1. A term is a slot of {@code env}, or a complemented object. */
    int find(int[] terms, int[] env) {
        return slots[slot(terms, env)] - 1;
    }

    static int object(int term, int[] env) {
        return term < 0 ? ~term : env[term];
    }

    private static int mix(int hash, int object) {
        int mixed = (hash + object + 1) * 0x9E3779B1;
        return mixed ^ (mixed >>> 15);
    }

    private int slot(int[] terms, int[] env) {
        int hash = 0;
        for (int term : terms) {
            hash = mix(hash, object(term, env));
        }
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0 && !matches(slots[slot] - 1, terms, env)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean matches(int row, int[] terms, int[] env) {
        for (int column = 0; column < arity; column++) {
            if (get(row, column) != object(terms[column], env)) {
                return false;
            }
        }
        return true;
    }

    /** Adds the row unless it is there; returns whether it is new. */
    boolean add(int[] terms, int[] env) {
        int slot = slot(terms, env);
        if (slots[slot] != 0) {
            return false;
        }
        for (int column = 0; column < arity; column++) {
            data.add(object(terms[column], env));
            index(size, column);
        }
        slots[slot] = ++size;
        if (2 * size > slots.length) {
            grow();
        }
        return true;
    }

    void clear() {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < arity; column++) {
                IntList[] index = byColumn[column];
                if (index != null) {
                    index[get(row, column)].clear();
                }
            }
        }
        Arrays.fill(slots, 0);
        data.clear();
        size = 0;
        visible = 0;
    }

    private void grow() {
        slots = new int[4 * slots.length];
        for (int row = 0; row < size; row++) {
            int hash = 0;
            for (int column = 0; column < arity; column++) {
                hash = mix(hash, get(row, column));
            }
            while (slots[hash & (slots.length - 1)] != 0) {
                hash++;
            }
            slots[hash & (slots.length - 1)] = row + 1;
        }
    }

    private void index(int row, int column) {
        IntList[] index = byColumn[column];
        if (index != null) {
            int object = get(row, column);
            if (index[object] == null) {
                index[object] = new IntList();
            }
            index[object].add(row);
        }
    }

    /** The rows with this object in this column, in ascending order. The index is made when first asked for. */
    IntList rowsWith(int column, int object) {
        IntList[] index = byColumn[column];
        if (index == null) {
            index = new IntList[objects];
            byColumn[column] = index;
            for (int row = 0; row < size; row++) {
                index(row, column);
            }
        }
        return index[object] == null ? EMPTY : index[object];
    }
}
