package merlin4j.app.dashboard;

import java.net.InetSocketAddress;
import merlin4j.app.Terminal;
import merlin4j.app.UsageException;
import merlin4j.knowledge.internal.grpc.Connection;
import picocli.CommandLine.Option;

/** The options that open a dashboard. */
public final class DashboardOptions {
    @Option(names = "--dashboard", description = "Show it live in a browser; the address is printed.")
    private boolean wanted;

    @Option(names = "--dashboard-port", paramLabel = "N", description = "The dashboard's port (default: any free one).")
    private int port;

    public boolean isWanted() {
        return wanted || port != 0;
    }

    public Dashboard open(String host, Feed feed, Desk desk, Terminal terminal) {
        if (port < 0 || port > 65_535) {
            throw new UsageException("--dashboard-port: a port is a number from 0 to 65535");
        }
        Dashboard dashboard = new Dashboard(new InetSocketAddress(host, port), Connection.token(), feed, desk);
        terminal.err()
                .println("merlin: the dashboard is at http://"
                        + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":"
                        + dashboard.port() + "/"
                        + (Connection.token().isPresent() ? " (add ?token= and the token)" : ""));
        return dashboard;
    }
}
