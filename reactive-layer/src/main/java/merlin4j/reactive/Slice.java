package merlin4j.reactive;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A stretch of work on another thread, from its launch until it hands a task back to the event loop. */
final class Slice {
    /** How long virtual time stands still for a user's code before it flows again, so that timeouts still fire. */
    private static final long PATIENCE_NANOS = 1_000_000_000;

    private final EventLoop loop;
    private final boolean holdsTime;
    private final Consumer<Slice> work;
    private final AtomicReference<@Nullable Runnable> result = new AtomicReference<>();
    private long launchedAt;
    private boolean launched;

    Slice(EventLoop loop, boolean holdsTime, Consumer<Slice> work) {
        this.loop = loop;
        this.holdsTime = holdsTime;
        this.work = work;
    }

    void launch() {
        if (!launched) {
            launched = true;
            launchedAt = System.nanoTime();
            work.accept(this);
        }
    }

    /** Called once, from any thread. */
    void handBack(Runnable task) {
        result.set(task);
        loop.wake();
    }

    @Nullable
    Runnable result() {
        return result.get();
    }

    /** For how much longer virtual time must stand still for this slice. */
    long patience() {
        return holdsTime ? Long.MAX_VALUE : launchedAt + PATIENCE_NANOS - System.nanoTime();
    }
}
