package merlin4j.dashboard.spi;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.dashboard.internal.Backend;
import merlin4j.dashboard.internal.DashboardServer;
import merlin4j.dashboard.internal.FrameFeed;
import merlin4j.dashboard.internal.LiveBackend;
import merlin4j.dashboard.internal.ReplayBackend;
import merlin4j.dashboard.internal.StoreBackend;
import merlin4j.input.Diagnostic;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.runtime.spi.events.Frame;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.setup.Handover;
import merlin4j.runtime.spi.telemetry.Telemetry;

/** A dashboard that is being served. Off loopback it insists on a token. */
public final class Dashboard implements AutoCloseable {
    /** Where it listens, and the token that a request must bear. */
    public record Address(InetSocketAddress socket, Optional<String> token) {}

    private final FrameFeed feed;
    private final DashboardServer server;

    private Dashboard(Address address, FrameFeed feed, Backend backend) {
        this.feed = feed;
        server = new DashboardServer(address.socket(), address.token(), feed, backend);
    }

    /**
     * Of robots at work, which a page may command. Their {@link Telemetry} goes to {@link #show}. With {@code saved}, a page
     * may set the robot up; it hears, on the loop, when the robot must be assembled anew.
     */
    public static Dashboard ofRobots(Address address, Session session, Optional<Consumer<Handover>> saved) {
        return new Dashboard(address, new FrameFeed(), new LiveBackend(session, saved));
    }

    /** Of a store without a robot. */
    public static Dashboard ofStore(Address address, KnowledgeBase store) {
        StoreBackend backend = new StoreBackend(store);
        return new Dashboard(address, backend.feed(), backend);
    }

    /** Of a recorded run. */
    public static Dashboard ofTrace(Address address, Path trace, Consumer<Diagnostic> warnings) {
        ReplayBackend backend = new ReplayBackend(trace, warnings);
        return new Dashboard(address, backend.feed(), backend);
    }

    public int port() {
        return server.port();
    }

    /** It never waits for a page. */
    public void show(Frame frame) {
        feed.add(frame);
    }

    @Override
    public void close() {
        server.close();
    }
}
