package merlin4j.executive.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import merlin4j.executive.Behaviour;
import merlin4j.reactive.Run;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;

/** The machines and trees that one robot is running, for viewers to look at. It belongs to the event loop. */
public final class Behaviours {
    /** What a running machine or tree tells about itself when asked. */
    public interface Live {
        Behaviour describe(long id, long parent, int parentNode);
    }

    /** Attached to a run, so that what starts beneath it knows which node it runs in. */
    public record Host(long id, IntSupplier node) {}

    private final Map<Long, Supplier<Behaviour>> running = new LinkedHashMap<>();
    private final Watchers<Runnable> watchers = new Watchers<>();
    private long made;

    /** Lists the behaviour for as long as the run lasts, and returns its id. */
    public long add(Run<?> run, Live live) {
        long id = ++made;
        Optional<Host> host = run.attached(Host.class);
        long parent = host.map(Host::id).orElse(0L);
        int parentNode = host.map(above -> above.node().getAsInt()).orElse(-1);
        running.put(id, () -> live.describe(id, parent, parentNode));
        run.onEnd(() -> {
            running.remove(id);
            changed();
        });
        return id;
    }

    public void changed() {
        if (!watchers.isEmpty()) {
            watchers.tell(Runnable::run);
        }
    }

    public Subscription watch(Runnable watcher) {
        return watchers.add(watcher);
    }

    /** Each after the one that it runs inside. */
    public List<Behaviour> snapshot() {
        return running.values().stream().map(Supplier::get).toList();
    }
}
