package merlin4j.reactive;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;
import org.jspecify.annotations.Nullable;

/** The thread of a blocking skill. A cancel interrupts it, and stops whatever it is waiting for at once. */
public final class Worker {
    private static final Duration GRACE = Duration.ofSeconds(10);

    /** Straight-line code that may block. */
    @FunctionalInterface
    public interface Job<T> {
        /** Returning is success. Throw an {@link AbortException} to fail with a named cause. */
        T run(Worker worker) throws Exception;
    }

    private final Run<?> run;
    private final boolean holdsTime;
    private final BlockingQueue<Slice> turns = new LinkedBlockingQueue<>();
    private final AtomicReference<@Nullable Slice> slice = new AtomicReference<>();
    private @Nullable Thread thread;
    private volatile boolean canceled;

    private Worker(Run<?> run, boolean holdsTime) {
        this.run = run;
        this.holdsTime = holdsTime;
    }

    static <T> Skill<T> skill(Job<T> job, boolean holdsTime) {
        return run -> {
            Worker worker = new Worker(run, holdsTime);
            run.onCancel(() -> {
                worker.interrupt();
                run.after(
                        GRACE,
                        () -> run.abort(
                                Cause.ERROR,
                                "its thread ignored the cancel for " + Skills.describe(GRACE)
                                        + " and was left behind"));
            });
            run.loop()
                    .offload(
                            holdsTime,
                            first -> run.loop().execute(() -> {
                                worker.slice.set(first);
                                Outcome<T> outcome = worker.perform(job);
                                worker.handBack(() -> run.end(outcome));
                            }));
        };
    }

    /** For a long computation to ask now and then, since an interrupt does not stop one. */
    public boolean isCanceled() {
        return canceled;
    }

    /** Runs a skill on the event loop and returns its result. If it aborts, so does this job, with the same cause. */
    public <T> T await(Skill<T> skill) throws InterruptedException {
        Outcome<T> outcome = attempt(skill);
        if (outcome instanceof Aborted<T> failure) {
            throw new AbortException(failure.cause(), failure.explanation());
        } else if (outcome instanceof Succeeded<T> success) {
            return success.result();
        }
        throw new InterruptedException("canceled");
    }

    /** Runs a skill on the event loop and returns how it ended. */
    public <T> Outcome<T> attempt(Skill<T> skill) throws InterruptedException {
        if (canceled) {
            throw new InterruptedException("canceled");
        }
        AtomicReference<Outcome<T>> result = new AtomicReference<>(new Canceled<>());
        handBack(() -> run.loop().start(parent(skill), outcome -> {
            result.set(outcome);
            run.loop().offload(holdsTime, turns::add);
        }));
        boolean interrupted = false;
        while (slice.get() == null) {
            try {
                slice.set(turns.take());
            } catch (InterruptedException e) {
                // The skill is being canceled too, and this thread may go on only once it has stopped.
                interrupted = true;
            }
        }
        Outcome<T> outcome = Objects.requireNonNull(result.get());
        if (canceled && outcome instanceof Canceled) {
            throw new InterruptedException("canceled");
        } else if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return outcome;
    }

    /** Runs the skill as a child of the job's run, and still reports back if that run has been given up. */
    private <T> Skill<T> parent(Skill<T> skill) {
        return relay -> {
            run.start(skill, relay::end);
            Runnable orphaned = () -> relay.end(new Canceled<>());
            run.onEnd(orphaned);
            relay.onEnd(() -> run.forget(orphaned));
        };
    }

    /** Waits on the loop's clock, which costs no real time in simulation. */
    public void sleep(Duration duration) throws InterruptedException {
        await(Skills.sleep(duration));
    }

    private void handBack(Runnable task) {
        Objects.requireNonNull(slice.getAndSet(null), "a worker belongs to its own thread")
                .handBack(task);
    }

    private <T> Outcome<T> perform(Job<T> job) {
        try {
            own(Thread.currentThread());
            return canceled ? new Canceled<>() : new Succeeded<>(job.run(this));

        } catch (Throwable thrown) {
            boolean stopped =
                    thrown instanceof InterruptedException || (canceled && !(thrown instanceof AbortException));
            return stopped ? new Canceled<>() : Run.failure(thrown);
        } finally {
            own(null);
        }
    }

    private synchronized void own(@Nullable Thread current) {
        thread = current;
    }

    private synchronized void interrupt() {
        canceled = true;
        if (thread != null) {
            thread.interrupt();
        }
    }
}
