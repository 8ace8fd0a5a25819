package merlin4j.runtime.internal.assembly;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.StoreClock;
import merlin4j.knowledge.spi.WorkingCopy;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Skills;
import merlin4j.runtime.spi.Host;

/** The knowledge that a robot's loop works on: in memory, by the loop's clock, and following any other store. */
public final class RobotKnowledge implements AutoCloseable {
    /** How many events a simulation may run ahead of a store. */
    private static final int LEAD = 200;

    private final WorkingCopy copy;
    private final Semaphore lead = new Semaphore(LEAD);

    private RobotKnowledge(WorkingCopy copy) {
        this.copy = copy;
    }

    public static RobotKnowledge inMemory(EventLoop loop) {
        return new RobotKnowledge(WorkingCopy.alone(clockOf(loop)));
    }

    /** The store is not closed with this. */
    public static RobotKnowledge following(KnowledgeBase store, Host host) {

        return new RobotKnowledge(WorkingCopy.of(
                store,
                clockOf(host.loop()),
                fault -> host.warn(fault.isEmpty() ? "the store can be written again" : "the store: " + fault)));
    }

    private static StoreClock clockOf(EventLoop loop) {
        long origin = System.currentTimeMillis() - loop.nanos() / 1_000_000;
        return new StoreClock() {
            @Override
            public Instant now() {
                return Instant.ofEpochMilli(origin + loop.nanos() / 1_000_000);
            }

            @Override
            public Runnable schedule(Duration delay, Runnable task) {
                return loop.start(Skills.sleep(delay).then(slept -> Skills.of(task)), ended -> {})::cancel;
            }
        };
    }

    public KnowledgeBase knowledge() {
        return copy.knowledge();
    }

    /** Waits until the store and the robot have all that the other has committed so far. Not for the loop's thread. */
    public void synchronise() {
        CompletableFuture.runAsync(() -> {}, copy::afterStoring).join();
    }

    /** Holds each event back until what it tells of is stored, so that nothing that was shown is lost in a crash. */
    public Events.Sink onceStored(Events.Sink sink) {
        return (time, event) -> copy.afterStoring(() -> sink.accept(time, event));
    }

    /** As {@link #onceStored}, and holds the loop up while the store is far behind. */
    public Events.Sink inStepWithStore(Events.Sink sink) {
        Events.Sink stored = onceStored((time, event) -> {
            lead.release();
            sink.accept(time, event);
        });
        return (time, event) -> {
            lead.acquireUninterruptibly();
            stored.accept(time, event);
        };
    }

    @Override
    public void close() {
        copy.close();
    }

    /** As {@link WorkingCopy#stored}. */
    CompletableFuture<Boolean> stored() {
        return copy.stored();
    }

    /** The watcher hears, from any thread, what the store has lost, and an empty text once it is whole again. */
    void watchLoss(Consumer<String> watcher) {
        copy.watchLoss(watcher);
    }
}
