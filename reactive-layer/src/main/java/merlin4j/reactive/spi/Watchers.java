package merlin4j.reactive.spi;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import merlin4j.reactive.Subscription;

/** Listeners that may come and go while they are being told. */
public final class Watchers<T> {
    private final List<T> all = new CopyOnWriteArrayList<>();

    public Subscription add(T watcher) {
        all.add(watcher);
        return () -> all.remove(watcher);
    }

    public void tell(Consumer<T> news) {
        all.forEach(news);
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }
}
