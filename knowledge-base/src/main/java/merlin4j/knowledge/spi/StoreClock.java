package merlin4j.knowledge.spi;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The time that a store stamps commits with and expires facts by. */
public interface StoreClock {
    StoreClock SYSTEM = new StoreClock() {
        @Override
        public Instant now() {
            return Instant.ofEpochMilli(System.currentTimeMillis());
        }

        @Override
        public Runnable schedule(Duration delay, Runnable task) {
            CompletableFuture<Boolean> due = new CompletableFuture<Boolean>()
                    .completeOnTimeout(true, delay.toMillis() + 1, TimeUnit.MILLISECONDS);
            due.thenRunAsync(task).isDone();
            return () -> due.cancel(false);
        }
    };

    /** To the millisecond, which is what stores keep. */
    Instant now();

    /** Runs the task later, and returns what calls that off. */
    Runnable schedule(Duration delay, Runnable task);
}
