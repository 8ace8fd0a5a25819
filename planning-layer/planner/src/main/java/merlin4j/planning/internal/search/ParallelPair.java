package merlin4j.planning.internal.search;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs two jobs at once and waits for both, so that what comes of them does not depend on which ends first. */
public final class ParallelPair {
    private ParallelPair() {}

    public static void run(Runnable here, Runnable beside) {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Thread helper = new Thread(beside, "merlin-search");
        helper.setDaemon(true);
        helper.setUncaughtExceptionHandler((thread, thrown) -> failure.set(thrown));
        helper.start();
        try {
            here.run();
        } finally {
            // The helper's budget watches this thread's interrupt, so the flag must stay set while it is waited for.
            join(helper);
        }
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private static void join(Thread helper) {
        try {
            helper.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();

            while (helper.isAlive()) {
                Thread.onSpinWait();
            }
        }
    }
}
