package merlin4j.simulator.spi.trial;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import merlin4j.input.spi.UsageException;

/** Does numbered runs on all cores. Their results do not depend on which core had which. */
public final class Runs<T> {
    public static final int MOST = 1_000_000;

    private final AtomicReferenceArray<T> results;
    private final AtomicInteger next = new AtomicInteger();
    private final LongConsumer progress;
    private int done;

    private Runs(int count, LongConsumer progress) {
        results = new AtomicReferenceArray<>(count);
        this.progress = progress;
    }

    /**
     * The results, in the order of their numbers.
     *
     * @param workers asked once on each thread, since a loaded mission is for one thread at a time
     * @param progress hears how many runs are done
     */
    public static <T> List<T> all(long count, Supplier<IntFunction<T>> workers, LongConsumer progress)
            throws InterruptedException {
        Runs<T> runs = new Runs<>(checked(count), progress);
        int threads = (int) Math.min(count, Runtime.getRuntime().availableProcessors());
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Callable<Boolean>> tasks = IntStream.range(0, threads)
                    .<Callable<Boolean>>mapToObj(thread -> () -> runs.work(workers))
                    .toList();
            for (Future<Boolean> task : pool.invokeAll(tasks)) {
                task.get();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
            pool.awaitTermination(10, TimeUnit.SECONDS);
        }
        return IntStream.range(0, (int) count)
                .mapToObj(i -> Objects.requireNonNull(runs.results.get(i)))
                .toList();
    }

    /** Throws a {@link UsageException} if they are too few or too many. */
    public static int checked(long count) {
        if (count < 1 || count > MOST) {
            throw new UsageException("the number of runs must be from 1 to " + MOST + ", and is " + count);
        }
        return (int) count;
    }

    private boolean work(Supplier<IntFunction<T>> workers) {
        try {
            IntFunction<T> worker = workers.get();
            for (int i = next.getAndIncrement();
                    i < results.length() && !Thread.currentThread().isInterrupted();
                    i = next.getAndIncrement()) {
                results.set(i, worker.apply(i));
                countOne();
            }
            return true;
        } finally {
            // A failure on one thread ends the work of all.
            next.set(results.length());
        }
    }

    private synchronized void countOne() {
        progress.accept(++done);
    }
}
