package merlin4j.knowledge.internal;

import java.util.function.Function;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.spi.StoreClock;

/** The {@code memory:} family. Whoever holds its monitor holds its commits back. */
public final class MemoryStore extends LocalStore {
    private final String identity = Long.toHexString(System.nanoTime()) + Long.toHexString(System.currentTimeMillis());

    public MemoryStore(StoreClock clock) {
        this(clock, TableSnapshot.EMPTY);
    }

    MemoryStore(StoreClock clock, TableSnapshot first) {
        super(clock);
        replica.reset(first);
        opened();
    }

    @Override
    public String identity() {
        return identity;
    }

    @Override
    protected synchronized Commit commit(Function<TableSnapshot, Batch> maker) {
        Replica.Step step = Replica.prepare(replica.current(), maker.apply(replica.current()), clock.now());
        if (!step.changesNothing()) {
            replica.publish(step);
        }
        return step.commit();
    }
}
