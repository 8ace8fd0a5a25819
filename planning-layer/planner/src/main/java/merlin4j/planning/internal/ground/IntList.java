package merlin4j.planning.internal.ground;

import java.util.Arrays;

/** A growing list of ints. */
public final class IntList {
    public static final int[] NONE = {};

    private int[] items;
    private int size;

    public IntList() {
        items = new int[4];
    }

    public static IntList of(int... items) {
        IntList list = new IntList();
        list.addAll(items);
        return list;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int value) {
        items[index] = value;
    }

    public void add(int value) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size + (size >> 1) + 2);
        }
        items[size++] = value;
    }

    public void addAll(int[] values) {
        if (size + values.length > items.length) {
            items = Arrays.copyOf(items, size + (size >> 1) + values.length);
        }
        System.arraycopy(values, 0, items, size, values.length);
        size += values.length;
    }

    public void addIfAbsent(int value) {
        for (int i = 0; i < size; i++) {
            if (items[i] == value) {
                return;
            }
        }
        add(value);
    }

    public int pop() {
        return items[--size];
    }

    public void remove(int index) {
        System.arraycopy(items, index + 1, items, index, --size - index);
    }

    /** Reverses the items from {@code from} up to, but not including, {@code to}. */
    public void reverse(int from, int to) {
        for (int i = 0; i < (to - from) / 2; i++) {
            int first = items[from + i];
            items[from + i] = items[to - 1 - i];
            items[to - 1 - i] = first;
        }
    }

    public void truncate(int length) {
        size = length;
    }

    public void clear() {
        size = 0;
    }

    public int[] toArray() {
        return size == 0 ? NONE : Arrays.copyOf(items, size);
    }

    /** In ascending order, without repeats. */
    public int[] toSet() {
        Arrays.sort(items, 0, size);
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (kept == 0 || items[kept - 1] != items[i]) {
                items[kept++] = items[i];
            }
        }
        size = kept;
        return toArray();
    }

    public static boolean contains(int[] values, int value) {
        for (int item : values) {
            if (item == value) {
                return true;
            }
        }
        return false;
    }

    /** For each value below {@code range}, the numbers of the lists that hold it. */
    public static int[][] invert(int[][] lists, int range) {
        int[] counts = new int[range];
        for (int[] list : lists) {
            for (int value : list) {
                counts[value]++;
            }
        }
        int[][] inverse = new int[range][];
        Arrays.setAll(inverse, value -> counts[value] == 0 ? NONE : new int[counts[value]]);
        for (int i = lists.length - 1; i >= 0; i--) {
            for (int value : lists[i]) {
                inverse[value][--counts[value]] = i;
            }
        }
        return inverse;
    }
}
