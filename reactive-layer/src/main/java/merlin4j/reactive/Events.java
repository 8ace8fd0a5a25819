package merlin4j.reactive;

import merlin4j.reactive.spi.Watchers;

/** Carries one robot's events to whoever listens, in order, on the event loop. */
public final class Events {
    /** Hears events. It must not block. */
    @FunctionalInterface
    public interface Sink {
        /** {@code time} is in seconds on the loop's clock. */
        void accept(double time, Event event);
    }

    private final EventLoop loop;
    private final Watchers<Sink> sinks = new Watchers<>();

    /** Events will bear the time of this loop's clock. */
    public Events(EventLoop loop) {
        this.loop = loop;
    }

    /** The sink hears every later event, until the subscription is closed. */
    public Subscription subscribe(Sink sink) {
        return sinks.add(sink);
    }

    /** Tells every sink before it returns. Call it on the event loop. */
    public void emit(Event event) {
        double time = loop.seconds();
        sinks.tell(sink -> sink.accept(time, event));
    }
}
