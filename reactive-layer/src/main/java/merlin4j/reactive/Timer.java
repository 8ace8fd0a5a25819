package merlin4j.reactive;

import java.util.Comparator;
import java.util.Set;

/** A task that is due at a time; of two that are due together, the older goes first. */
final class Timer implements Subscription {
    static final Comparator<Timer> ORDER =
            (a, b) -> a.due != b.due ? Long.compare(a.due, b.due) : Long.compare(a.number, b.number);

    final long due;
    private final long number;
    private final Runnable task;
    private final Set<Timer> queue;
    private boolean spent;

    Timer(long due, long number, Runnable task, Set<Timer> queue) {
        this.due = due;
        this.number = number;
        this.task = task;
        this.queue = queue;
    }

    boolean isSpent() {
        return spent;
    }

    void fire() {
        close();
        task.run();
    }

    @Override
    public void close() {
        if (!spent) {
            spent = true;
            queue.remove(this);
        }
    }
}
