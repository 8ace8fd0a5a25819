package merlin4j.knowledge.spi;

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

    /** Waits until all is stored. Throws a {@link KnowledgeException} if the store could not take it. */
    @Override
    void close();
}
