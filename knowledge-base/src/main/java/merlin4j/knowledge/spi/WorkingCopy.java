package merlin4j.knowledge.spi;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.internal.MemoryStore;
import merlin4j.knowledge.internal.Mirror;

/** The knowledge that a robot works on. It is in memory, so that an event loop never waits for a disk or a network. */
public interface WorkingCopy extends AutoCloseable {
    /** With no store behind it. */
    static WorkingCopy alone(StoreClock clock) {
        KnowledgeBase memory = new MemoryStore(clock);
        return new WorkingCopy() {

            @Override
            public KnowledgeBase knowledge() {
                return memory;
            }

            @Override
            public void afterStoring(Runnable task) {
                task.run();
            }

            @Override
            public CompletableFuture<Boolean> stored() {
                return CompletableFuture.completedFuture(true);
            }

            @Override
            public void watchLoss(Consumer<String> listener) {}

            @Override
            public void close() {

                memory.close();
            }
        };
    }

    /**
     * Follows the store both ways, and does not close it.
     *
     * @param trouble hears, from any thread, why the store cannot be written, and an empty text once it can
     */
    static WorkingCopy of(KnowledgeBase store, StoreClock clock, Consumer<String> trouble) {
        return new Mirror(store, clock, trouble);
    }

    KnowledgeBase knowledge();

    /** Runs the task, on any thread, once all that has been committed so far is in the store or has failed to be. */
    void afterStoring(Runnable task);

    /**
     * Completes with true, on any thread, once all that has been committed so far is really in the store. It waits while the store is unreachable or a loss is not made good, and never completes once {@link #close} has been called.
     * It completes with false if the store refuses a commit that it waits for, or has refused one that no earlier call asked about.
     */
    CompletableFuture<Boolean> stored();

    /**
     * The listener hears, from any thread, a sentence that names the loss when the store is found to have gone
     * backwards, and an empty text once this copy has been written back. A loss that is open now is told at once. It
     * must not block.
     */
    void watchLoss(Consumer<String> listener);

    /** Waits until all is stored. Throws a {@link KnowledgeException} if the store could not take it. */
    @Override
    void close();
}
