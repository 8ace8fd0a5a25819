package merlin4j.bridge.internal;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import merlin4j.reactive.Run;

/** Timers for waiting on other processes, which must go on while a simulator's clock stands still. */
public final class RealTime {
    private static final Duration POLL = Duration.ofMillis(20);

    private RealTime() {}

    public static void after(Run<?> run, Duration delay, Runnable task) {
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, run::post)
                .execute(task);
    }

    /** Tells {@code then} as soon as the condition holds, or with false that it has not within the limit. */
    public static void await(Run<?> run, BooleanSupplier condition, Duration limit, Consumer<Boolean> then) {
        long start = System.nanoTime();
        poll(run, condition, () -> System.nanoTime() - start >= TimeUnit.NANOSECONDS.convert(limit), then);
    }

    private static void poll(Run<?> run, BooleanSupplier condition, BooleanSupplier late, Consumer<Boolean> then) {
        boolean holds = condition.getAsBoolean();
        if (holds || late.getAsBoolean()) {
            then.accept(holds);
        } else {
            after(run, POLL, () -> poll(run, condition, late, then));
        }
    }
}
