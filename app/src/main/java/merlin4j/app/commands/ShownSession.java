package merlin4j.app.commands;

import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.app.options.RobotOptions;
import merlin4j.app.output.Terminal;
import merlin4j.dashboard.spi.Dashboard;
import merlin4j.runtime.spi.events.TraceWriter;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.setup.Handover;
import merlin4j.runtime.spi.telemetry.Telemetry;

/** Robots at work, with the trace and the dashboard that the options ask for. */
record ShownSession(Session session, Optional<TraceWriter> trace, Optional<Dashboard> dashboard)
        implements AutoCloseable {
    /** {@code host} is where a dashboard listens. */
    static ShownSession start(Launch launch, RobotOptions options, String host, Terminal terminal) {
        return start(launch, options, host, terminal, Optional.empty());
    }

    /** With {@code saved}, the dashboard can set the robot up, and tells when it must be assembled anew. */
    static ShownSession start(
            Launch launch, RobotOptions options, String host, Terminal terminal, Optional<Consumer<Handover>> saved) {
        Optional<TraceWriter> trace = options.openTrace(terminal);
        Session session = null;
        try {
            session = launch.start();
            ShownSession shown =
                    new ShownSession(session, trace, openDashboard(session, options, host, terminal, saved));
            shown.startTelemetry();
            return shown;
        } catch (RuntimeException e) {
            trace.ifPresent(TraceWriter::close);
            Optional.ofNullable(session).ifPresent(Session::close);
            throw e;
        }
    }

    private static Optional<Dashboard> openDashboard(
            Session session, RobotOptions options, String host, Terminal terminal, Optional<Consumer<Handover>> saved) {
        return options.dashboard.isWanted()
                ? Optional.of(
                        options.dashboard.open(host, address -> Dashboard.ofRobots(address, session, saved), terminal))
                : Optional.empty();
    }

    private void startTelemetry() {
        if (trace.isPresent() || dashboard.isPresent()) {
            new Telemetry(session, trace.isPresent() ? Telemetry.Detail.WHOLE : Telemetry.Detail.GLIMPSES, frame -> {
                        trace.ifPresent(file -> file.accept(frame));
                        dashboard.ifPresent(page -> page.show(frame));
                    })
                    .start();
        }
    }

    @Override
    public void close() {
        try (session) {
            dashboard.ifPresent(Dashboard::close);
        } finally {
            trace.ifPresent(TraceWriter::close);
        }
    }
}
