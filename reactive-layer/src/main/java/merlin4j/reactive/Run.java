package merlin4j.reactive;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;
import org.jspecify.annotations.Nullable;

/**
 * One start of a skill. It ends exactly once, and only after its children have; cancel flows down to them. Everything
 * but {@link #cancel} and {@link #post} belongs to the event loop's thread. A callback that throws aborts the run.
 */
public final class Run<T> implements Running {
    private final EventLoop loop;
    private final @Nullable Run<?> parent;
    private final Consumer<Outcome<T>> whenEnded;
    private final List<Run<?>> children = new ArrayList<>();
    private final List<Runnable> cleanups = new ArrayList<>();
    private final List<Timer> timers = new ArrayList<>();
    private @Nullable Runnable stopper;
    private @Nullable Consumer<String> progress;
    private @Nullable Outcome<T> outcome;
    private @Nullable Outcome<T> reason;
    private @Nullable Object attachment;
    private boolean canceling;
    private boolean ended;

    Run(EventLoop loop, @Nullable Run<?> parent, Consumer<Outcome<T>> whenEnded) {
        this.loop = loop;
        this.parent = parent;
        this.whenEnded = whenEnded;
    }

    void begin(Skill<T> skill) {
        try {
            skill.start(this);
        } catch (Throwable thrown) {
            end(failure(thrown));
        }
    }

    /** The loop that it runs on, whose clock it should use. */
    public EventLoop loop() {
        return loop;
    }

    /**
     * Starts a child. {@code whenEnded} is called later, never from inside this call, and not at all once this run has
     * chosen its own outcome. After a cancel, a new child ends as canceled without starting.
     */
    public <C> Running start(Skill<C> skill, Consumer<Outcome<C>> whenEnded) {
        return startChild(skill, whenEnded);
    }

    <C> Run<C> startChild(Skill<C> skill, Consumer<Outcome<C>> whenEnded) {
        Run<C> child = new Run<>(loop, this, whenEnded);
        if (!ended) {
            children.add(child);
            child.begin(canceling || outcome != null ? late -> late.end(new Canceled<>()) : skill);
        }
        return child;
    }

    /** A timer that ends with the run. */
    public Subscription after(Duration delay, Runnable task) {
        timers.removeIf(Timer::isSpent);
        if (outcome != null) {
            return () -> {};
        }
        Timer timer = loop.schedule(delay, () -> guarded(task));
        timers.add(timer);
        return timer;
    }

    /** Brings a task from any thread to the event loop, unless the run has chosen its outcome by then. */
    public void post(Runnable task) {
        loop.post(() -> guarded(task));
    }

    /**
     * Runs the task once the loop has done all that needs no time and no other thread, unless the run has chosen its outcome
     * by then. Of several such tasks the latest runs first, so each waits for those that it brought about.
     */
    public void whenSettled(Runnable task) {
        loop.whenSettled(() -> guarded(task));
    }

    /** Takes over stopping: after a cancel the run ends only when the skill ends it, say once the robot stands still. */
    public void onCancel(Runnable stop) {
        stopper = stop;
    }

    /** Runs when the run ends, however it does, after its children; the latest first. */
    public void onEnd(Runnable cleanup) {
        if (ended) {
            cleanup.run();
        } else {
            cleanups.add(cleanup);
        }
    }

    void forget(Runnable cleanup) {
        if (!ended) {
            cleanups.remove(cleanup);
        }
    }

    /** Closes the subscription when the run ends. */
    public void keep(Subscription subscription) {
        onEnd(subscription::close);
    }

    /** Hears what this run and its descendants report. */
    public void onProgress(Consumer<String> listener) {
        progress = listener;
    }

    /** Tells the {@link #onProgress} listeners of this run and of its ancestors. */
    public void report(String feedback) {
        for (Run<?> run = this; run != null; run = run.parent) {
            if (run.progress != null) {
                run.progress.accept(feedback);
            }
        }
    }

    /** Makes a value visible to this run and its descendants. A run holds one. */
    public void attach(Object value) {
        attachment = value;
    }

    /** The nearest attached value of this type. */
    public <A> Optional<A> attached(Class<A> type) {
        for (Run<?> run = this; run != null; run = run.parent) {
            if (type.isInstance(run.attachment)) {
                return Optional.ofNullable(type.cast(run.attachment));
            }
        }
        return Optional.empty();
    }

    /** Whether a cancel has reached this run. */
    public boolean isCanceling() {
        return canceling;
    }

    /** The abort that a cancel from above stands for, as when a timeout stops a parent. */
    public Optional<Outcome<T>> cancelReason() {
        for (Run<?> run = this; run != null; run = run.parent) {
            if (run.reason instanceof Aborted<?> failure) {
                return Optional.of(new Aborted<>(failure.cause(), failure.explanation()));
            }
        }
        return Optional.empty();
    }

    void cancelFor(Outcome<T> instead) {
        reason = canceling ? reason : instead;
        cancel();
    }

    /** {@linkplain #end Ends} as succeeded. */
    public void succeed(T result) {
        end(new Succeeded<>(result));
    }

    /** {@linkplain #end Ends} as aborted. */
    public void abort(Cause cause, String explanation) {
        end(new Aborted<>(cause, explanation));
    }

    /** Ends as a child did that did not succeed. */
    public void fail(Outcome<?> failure) {
        end(failure.map(result -> {
            throw new IllegalArgumentException("a success is no failure");
        }));
    }

    /** Chooses the outcome; only the first choice counts. Children that still run are canceled and waited for. */
    public void end(Outcome<T> chosen) {
        if (outcome == null) {
            outcome = chosen;
            timers.forEach(Timer::close);
            cancelChildren();
            settle();
        }
    }

    @Override
    public void cancel() {
        if (!loop.isCurrentThread()) {
            loop.post(this::cancel);
        } else if (!canceling && outcome == null) {
            canceling = true;
            if (stopper != null) {
                guarded(stopper);
            }
            cancelChildren();
            settle();
        }
    }

    private void cancelChildren() {
        for (int i = children.size() - 1; i >= 0; i--) {
            children.get(i).cancel();
        }
    }

    private void settle() {
        if (ended || !children.isEmpty()) {
            return;
        }
        if (outcome == null) {
            if (canceling && stopper == null) {
                end(new Canceled<>());
            }
            return;
        }
        ended = true;
        for (int i = cleanups.size() - 1; i >= 0; i--) {
            try {
                cleanups.get(i).run();
            } catch (Throwable thrown) {
                outcome = failure(thrown);
            }
        }
        Outcome<T> result = outcome;
        loop.defer(() -> deliver(result));
    }

    private void deliver(Outcome<T> result) {
        if (parent == null) {
            whenEnded.accept(result);
        } else {
            parent.children.remove(this);
            parent.guarded(() -> whenEnded.accept(result));
            parent.settle();
        }
    }

    private void guarded(Runnable task) {
        if (outcome == null) {
            try {
                task.run();
            } catch (Throwable thrown) {
                end(failure(thrown));
            }
        }
    }

    /** Names the exception and where it was thrown, since no stack trace is printed. */
    static <T> Outcome<T> failure(Throwable thrown) {
        if (thrown instanceof AbortException abort) {
            return abort.outcome();
        }
        StackTraceElement[] frames = thrown.getStackTrace();
        return new Aborted<>(Cause.ERROR, thrown + (frames.length == 0 ? "" : " at " + frames[0]));
    }
}
