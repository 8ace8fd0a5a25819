package merlin4j.reactive;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that owns all execution state, and its clock. Skills run on it and never block; other threads reach
 * it through {@link #post}. On the virtual clock, time jumps to the next timer once no worker is busy, and workers run
 * one at a time, so the same input always gives the same order of events.
 */
public final class EventLoop implements AutoCloseable {
    private static final Duration LONGEST_DELAY = Duration.ofDays(365 * 50);

    private final Deque<Runnable> ready = new ArrayDeque<>();
    private final Deque<Runnable> whenSettled = new ArrayDeque<>();
    private final Queue<Runnable> inbox = new ConcurrentLinkedQueue<>();
    private final NavigableSet<Timer> timers = new TreeSet<>(Timer.ORDER);
    private final List<Slice> slices = new ArrayList<>();
    private final ExecutorService workers = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "merlin-worker");
        thread.setDaemon(true);
        return thread;
    });
    private final boolean virtual;
    private final double speed;
    private volatile long origin = System.nanoTime();
    private volatile @Nullable Thread owner;
    private volatile long virtualNanos;
    private volatile @Nullable Glide glide;
    private volatile boolean ticked;
    private long timersMade;
    private int holds;

    /** Virtual time that flows at a pace while the loop sleeps, so that other threads read it right. */
    private record Glide(long from, long until, double pace, long realStart) {
        long now() {
            return from + Math.min(until - from, (long) ((System.nanoTime() - realStart) * pace));
        }
    }

    private EventLoop(boolean virtual, double speed) {
        this.virtual = virtual;
        this.speed = speed;
    }

    /** A loop whose timers take real time. Setting the system's date does not move them. */
    public static EventLoop real() {
        return new EventLoop(false, 1);
    }

    /** A virtual clock that goes as fast as it can. */
    public static EventLoop virtual() {
        return virtual(Double.POSITIVE_INFINITY);
    }

    /** A virtual clock that is held back to {@code speed} times real time. */
    public static EventLoop virtual(double speed) {
        if (!(speed > 0)) {
            throw new IllegalArgumentException("the speed must be above 0");
        }
        return new EventLoop(true, speed);
    }

    /** Sets the clock, so that a mission goes on from where an earlier process left it. Call it before the loop is used. */
    public void startAt(Duration time) {
        if (owner != null || !timers.isEmpty()) {
            throw new IllegalStateException("the loop is already in use");
        }
        origin = System.nanoTime() - time.toNanos();
        virtualNanos = time.toNanos();
    }

    /**
     * Has a real loop follow an outside clock, such as a simulator's: from the first call on, its time passes only by
     * these. Call it from one thread.
     */
    public void tick(Duration elapsed) {
        if (virtual || elapsed.isNegative()) {
            throw new IllegalArgumentException("only a real loop can be ticked, and only forwards");
        }
        virtualNanos = nanos() + elapsed.toNanos();
        ticked = true;
        wake();
    }

    /** Whether its clock is virtual. */
    public boolean isVirtual() {
        return virtual;
    }

    /** The time since the loop was made, or from where {@link #startAt} put it. */
    public long nanos() {
        Glide flowing = glide;
        return !virtual && !ticked ? System.nanoTime() - origin : flowing == null ? virtualNanos : flowing.now();
    }

    /** {@link #nanos} in seconds, as events give it. */
    public double seconds() {
        return nanos() / 1e9;
    }

    /** Runs the task on the loop, after those posted before it. Safe from any thread. */
    public void post(Runnable task) {
        if (isCurrentThread()) {
            ready.add(task);
        } else {
            inbox.add(task);
            wake();
        }
    }

    /** Sets a timer. Call it on the loop, or before the loop runs. */
    public Subscription after(Duration delay, Runnable task) {
        return schedule(delay, task);
    }

    /** Starts a skill with no parent. Safe from any thread; {@code whenEnded} is called on the loop. */
    public <T> Running start(Skill<T> skill, Consumer<Outcome<T>> whenEnded) {
        return startRoot(skill, whenEnded);
    }

    private <T> Run<T> startRoot(Skill<T> skill, Consumer<Outcome<T>> whenEnded) {
        Run<T> run = new Run<>(this, null, whenEnded);
        if (isCurrentThread()) {
            run.begin(skill);
        } else {
            post(() -> {
                if (!run.isCanceling()) {
                    run.begin(skill);
                }
            });
        }
        return run;
    }

    /**
     * Makes the calling thread the loop until the skill has ended. Interrupting the thread cancels the skill. On the
     * virtual clock, a skill that waits when nothing more can happen is stopped, and aborts.
     */
    public <T> Outcome<T> run(Skill<T> skill) {
        if (owner != null) {
            throw new IllegalStateException("the loop is already running");
        }
        List<Outcome<T>> result = new ArrayList<>();
        Run<T> root = startRoot(skill, result::add);
        owner = Thread.currentThread();
        boolean interrupted = false;
        boolean stalled = false;
        try {
            while (result.isEmpty()) {
                if (Thread.interrupted()) {
                    interrupted = true;
                    post(root::cancel);
                }
                if (!turn()) {
                    if (stalled) {
                        throw new IllegalStateException("a skill took over its cancel and never ended");
                    }
                    stalled = true;
                    root.cancelFor(new Aborted<>(
                            Cause.CONDITION_UNMET,
                            "it waits for something that nothing in the simulation will bring about"));
                }
            }
        } finally {
            owner = null;
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        return result.get(0) instanceof Canceled ? root.cancelReason().orElse(result.get(0)) : result.get(0);
    }

    /** While open, the virtual clock waits for other threads to post when it has nothing else to do. */
    public Subscription holdOpen() {
        holds++;
        AtomicBoolean open = new AtomicBoolean(true);
        return () -> holds -= open.getAndSet(false) ? 1 : 0;
    }

    /** Whether a waiting skill is known to wait in vain. */
    private boolean isStalled() {
        return virtual && timers.isEmpty() && slices.isEmpty() && holds == 0;
    }

    /** Does one task, or waits for one; false if none can ever come. */
    private boolean turn() {
        for (Runnable posted = inbox.poll(); posted != null; posted = inbox.poll()) {
            ready.add(posted);
        }
        if (!timers.isEmpty() && (!virtual || ready.isEmpty()) && timers.first().due <= nanos()) {
            timers.first().fire();
        } else if ((!virtual || ready.isEmpty()) && takeFinishedSlice()) {
            return true;
        } else if (!ready.isEmpty()) {
            ready.remove().run();
        } else if (!whenSettled.isEmpty()) {
            whenSettled.pop().run();
        } else if (isStalled()) {
            return false;
        } else if (virtual) {
            passVirtualTime();
        } else {
            LockSupport.parkNanos(timers.isEmpty() || ticked ? Long.MAX_VALUE : timers.first().due - nanos());
        }
        return true;
    }

    private boolean takeFinishedSlice() {
        for (int i = 0; i < slices.size(); i++) {
            Runnable result = slices.get(i).result();
            if (result != null) {
                slices.remove(i);
                result.run();
                return true;
            }
        }
        return false;
    }

    private void passVirtualTime() {
        for (Slice slice : slices) {
            slice.launch();
            long patience = slice.patience();
            if (patience > 0) {
                LockSupport.parkNanos(patience);
                return;
            }
        }
        double pace = slices.isEmpty() ? speed : Math.min(speed, 1);
        long due = timers.isEmpty() ? Long.MAX_VALUE : timers.first().due;
        if (Double.isFinite(pace)) {
            Glide flowing = new Glide(virtualNanos, due, pace, System.nanoTime());
            glide = flowing;
            LockSupport.parkNanos((long) Math.ceil((due - flowing.from()) / pace));
            virtualNanos = flowing.now();
            glide = null;
        } else if (timers.isEmpty()) {
            LockSupport.park();
        } else {
            virtualNanos = due;
        }
    }

    Timer schedule(Duration delay, Runnable task) {
        long wait = delay.compareTo(LONGEST_DELAY) > 0 ? LONGEST_DELAY.toNanos() : Math.max(0, delay.toNanos());
        Timer timer = new Timer(nanos() + wait, timersMade++, task, timers);
        timers.add(timer);
        return timer;
    }

    void whenSettled(Runnable task) {
        whenSettled.push(task);
    }

    void defer(Runnable task) {
        ready.add(task);
    }

    /** Gives {@code work} its turn; it sets another thread going, which hands the slice back. */
    void offload(boolean holdsTime, Consumer<Slice> work) {
        Slice slice = new Slice(this, holdsTime, work);
        slices.add(slice);
        if (!virtual) {
            slice.launch();
        }
    }

    void execute(Runnable work) {
        workers.execute(work);
    }

    boolean isCurrentThread() {
        return Thread.currentThread().equals(owner);
    }

    void wake() {
        LockSupport.unpark(owner);
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }
}
