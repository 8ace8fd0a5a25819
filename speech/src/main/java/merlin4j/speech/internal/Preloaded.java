package merlin4j.speech.internal;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import merlin4j.input.spi.Source;

/** Something slow to load, which is loaded once, on a thread of its own, from when it is first asked for. */
public final class Preloaded<T> {
    private final String name;
    private final Callable<T> loader;
    private final AtomicBoolean started = new AtomicBoolean();
    private final CompletableFuture<T> loaded = new CompletableFuture<>();

    public Preloaded(String name, Callable<T> loader) {
        this.name = name;
        this.loader = loader;
    }

    /** Gives it to {@code user} if it has loaded by now. */
    public void ifLoaded(Consumer<T> user) {
        if (loaded.isDone() && !loaded.isCompletedExceptionally()) {
            user.accept(loaded.join());
        }
    }

    private void load() {
        try {
            loaded.complete(loader.call());
        } catch (Throwable failure) {
            loaded.completeExceptionally(failure);
        }
    }

    /** Returns at once. */
    public void start() {
        if (!started.getAndSet(true)) {
            Thread thread = new Thread(this::load, "merlin-loading " + name);
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Waits for it. An interrupt ends the wait, but not the loading. */
    public T get() throws IOException, InterruptedException {
        start();
        try {
            return loaded.get();
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            String reason = cause instanceof NoClassDefFoundError
                    ? "its optional libraries are not on the class path (" + cause.getMessage() + ")"
                    : cause instanceof IOException failure ? Source.reason(failure) : String.valueOf(cause);
            throw new IOException(name + " cannot be loaded: " + reason, e);
        }
    }
}
