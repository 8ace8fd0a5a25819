package merlin4j.planning.internal.search;

import java.util.Arrays;

/** A binary heap of ints by priority, both packed in one long; of equal priorities the smaller int is first. */
public final class LongHeap {
    private long[] items = new long[64];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    public void push(int priority, int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        long entry = (long) priority << 32 | item;
        int at = size++;
        while (at > 0 && items[(at - 1) >> 1] > entry) {
            items[at] = items[(at - 1) >> 1];
            at = (at - 1) >> 1;
        }
        items[at] = entry;
    }

    /** For priorities of 0 or more, whose bits as floats sort as the numbers do. */
    public void push(double priority, int item) {
        push(Float.floatToRawIntBits((float) priority), item);
    }

    public int peek() {
        return (int) items[0];
    }

    public int leastPriority() {
        return (int) (items[0] >> 32);
    }

    public int pop() {
        int first = peek();
        long moved = items[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && items[child + 1] < items[child] ? 1 : 0;
            if (items[child] >= moved) {
                break;
            }
            items[at] = items[child];
            at = child;
        }
        items[at] = moved;
        return first;
    }
}
