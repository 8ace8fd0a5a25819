package merlin4j.runtime.spi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Pose;
import merlin4j.reactive.spi.Watchers;

/** The process that robots run in, as their extensions see it. It closes what it keeps, the latest first. */
public final class Host implements AutoCloseable {
    /** Among the {@link #options} of a robot with a store: what that held at the start, and whether the mission goes on from there. */
    public record StoredWorld(Snapshot known, boolean resumed) {}

    /** Among the {@link #options} of a server, which outlasts any one piece of work. */
    public record Serving() {}

    /** Among the {@link #options} of a simulated robot that goes on from where another stood, on the floor of this number. */
    public record Standing(int floor, Pose pose) {}

    private final EventLoop loop;
    private final OptionalLong seed;
    private final Settings options;
    private final Consumer<String> warnings;
    private final Watchers<Consumer<String>> listeners = new Watchers<>();
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();

    public Host(EventLoop loop, OptionalLong seed, Settings options, Consumer<String> warnings) {
        this.loop = loop;
        this.seed = seed;
        this.options = options;
        this.warnings = warnings;
    }

    public EventLoop loop() {
        return loop;
    }

    /** In place of the mission file's. */
    public OptionalLong seed() {
        return seed;
    }

    /** What was asked for at the start, rather than in the file. */
    public Settings options() {
        return options;
    }

    /** Tells the user something. Safe from any thread. */
    public void warn(String message) {
        warnings.accept(message);
        listeners.tell(listener -> listener.accept(message));
    }

    /** The listener hears each later warning too, on the thread that gave it. */
    public void watchWarnings(Consumer<String> listener) {
        listeners.add(listener);
    }

    public <T extends AutoCloseable> T keep(T resource) {
        resources.push(resource);
        return resource;
    }

    /** The one resource of this class, which is opened when it is first asked for. */
    public <T extends AutoCloseable> T shared(Class<T> type, Supplier<T> opener) {
        return resources.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseGet(() -> keep(opener.get()));
    }

    @Override
    public void close() {
        if (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (Exception e) {
                throw e instanceof RuntimeException failure ? failure : new IllegalStateException(e);
            } finally {
                close();
            }
        }
    }
}
