package merlin4j.app.scenario;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import merlin4j.app.Terminal;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.internal.MemoryStore;
import merlin4j.knowledge.internal.Mirror;
import merlin4j.knowledge.internal.StoreClock;
import merlin4j.planning.internal.execution.InterruptedSteps;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Skills;

/** The knowledge that a robot's loop works on: in memory, by the loop's clock, and following any other store. */
public final class RobotKnowledge implements AutoCloseable {
    /** How many events a simulation may run ahead of a store. */
    private static final int LEAD = 200;

    private final KnowledgeBase knowledge;
    private final Optional<Mirror> mirror;
    private final Semaphore lead = new Semaphore(LEAD);

    /** Without a store, the memory is all there is. The store is not closed with this. */
    public RobotKnowledge(Optional<KnowledgeBase> store, EventLoop loop, Terminal terminal) {
        store.ifPresent(InterruptedSteps::takeBack);
        mirror = store.map(slow -> new Mirror(
                slow,
                clockOf(loop),
                fault ->
                        terminal.complain(fault.isEmpty() ? "the store can be written again" : "the store: " + fault)));
        knowledge = mirror.map(Mirror::knowledge).orElseGet(() -> new MemoryStore(clockOf(loop)));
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
        return knowledge;
    }

    /** Waits until the store and the robot have all that the other has committed so far. Not for the loop's thread. */
    public void synchronise() {
        mirror.ifPresent(following ->
                CompletableFuture.runAsync(() -> {}, following::afterStoring).join());
    }

    /**
     * Holds each event back until what it tells of is stored, so that nothing that was shown is lost in a crash.
     *
     * @param mayWait whether the loop may be held up while the store is far behind, which a real robot's must not be
     */
    public Events.Sink onceStored(Events.Sink sink, boolean mayWait) {
        return mirror.<Events.Sink>map(following -> (time, event) -> {
                    if (mayWait) {
                        lead.acquireUninterruptibly();
                    }
                    following.afterStoring(() -> {
                        lead.release(mayWait ? 1 : 0);
                        sink.accept(time, event);
                    });
                })
                .orElse(sink);
    }

    @Override
    public void close() {
        mirror.ifPresentOrElse(Mirror::close, knowledge::close);
    }
}
