package merlin4j.reactive.spi;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import merlin4j.reactive.Managed;

/** Takes parts through their lifecycle together: up in order, down in reverse, and back down if one fails. */
public final class Lifecycle implements AutoCloseable {
    private final Deque<Runnable> undo = new ArrayDeque<>();

    public void start(Collection<? extends Managed> parts) {
        try {
            for (Managed part : parts) {
                part.configure();
                undo.push(part::cleanUp);
            }
            for (Managed part : parts) {
                part.activate();
                undo.push(part::deactivate);
            }
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    @Override
    public void close() {
        if (!undo.isEmpty()) {
            try {
                undo.pop().run();
            } finally {
                close();
            }
        }
    }
}
