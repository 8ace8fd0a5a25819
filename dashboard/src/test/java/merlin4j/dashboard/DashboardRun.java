package merlin4j.dashboard;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.dashboard.spi.Dashboard;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.setup.Handover;
import merlin4j.runtime.spi.telemetry.Telemetry;
import merlin4j.testing.Home;

/** A simulated robot and its dashboard, which run in this process until they are closed. */
record DashboardRun(Session session, Dashboard dashboard, Thread thread) implements AutoCloseable {
    static final String ON_DUTY = """
schedule: [{name: round, at: '20:00', do: []}]
reactions: [{name: <b>call</b>, when: (key), do: {wait: (spare)}}]
simulation: {starts: '2027-01-04 07:00'}""";

    static Dashboard.Address address(int port) {
        return new Dashboard.Address(new InetSocketAddress("127.0.0.1", port), Optional.empty());
    }

    static Session session(Path folder, String text, EventLoop loop) throws IOException {
        return Launch.of(
                        Scenarios.read(new Home(folder).write(Home.WORLD + text), Target.SIMULATION, warning -> {}),
                        loop)
                .start();
    }

    /** Serves a mission file in the small home, at twenty times real time. */
    static DashboardRun serve(Path folder, String text) throws IOException {
        return serve(folder, text, 0);
    }

    static DashboardRun serve(Path folder, String text, int port) throws IOException {
        return serve(session(folder, text, EventLoop.virtual(20)), port, Optional.empty());
    }

    static DashboardRun serve(Session session, int port, Optional<Consumer<Handover>> saved) {
        EventLoop loop = session.loop();
        loop.holdOpen();
        Dashboard dashboard = Dashboard.ofRobots(address(port), session, saved);
        new Telemetry(session, Telemetry.Detail.GLIMPSES, dashboard::show).start();
        Thread thread = new Thread(() -> loop.run(session.fleet().serve()), "dashboard-run");
        thread.setDaemon(true);
        thread.start();
        return new DashboardRun(session, dashboard, thread);
    }

    int port() {
        return dashboard.port();
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join();
        dashboard.close();
        session.close();
        session.loop().close();
    }
}
