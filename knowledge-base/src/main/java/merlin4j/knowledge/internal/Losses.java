package merlin4j.knowledge.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Whether a mirror's store has lost something that is not yet made good, and who wants to know. */
public final class Losses {
    private final List<Consumer<String>> listeners = new ArrayList<>();
    private volatile String open = "";
    private long count;

    /** Says what came back in place of {@code before}, to follow the store's name. */
    public static String describe(TableSnapshot before, TableSnapshot after, boolean sameStore) {
        String had = "it had reached revision " + before.revision();
        if (after.revision() == 0 && after.entries().findAny().isEmpty()) {
            return "came back empty; " + had;
        } else if (!sameStore) {
            return "came back as another store, at revision " + after.revision() + "; " + had;
        }
        return after.revision() < before.revision()
                ? "came back older, at revision " + after.revision() + "; " + had
                : "came back older and has been written since, up to revision " + after.revision() + "; " + had;
    }

    synchronized void watch(Consumer<String> listener) {
        listeners.add(listener);
        if (isOpen()) {
            listener.accept(open);
        }
    }

    boolean isOpen() {
        return !open.isEmpty();
    }

    synchronized long count() {
        return count;
    }

    synchronized void found(String loss) {
        count++;
        tell(loss);
    }

    /** Does nothing if there has been another loss since {@link #count} gave this. */
    synchronized void madeGood(long upTo) {
        if (upTo == count && isOpen()) {
            tell("");
        }
    }

    private void tell(String now) {
        open = now;
        List.copyOf(listeners).forEach(listener -> Replica.shielded(() -> listener.accept(now)));
    }
}
