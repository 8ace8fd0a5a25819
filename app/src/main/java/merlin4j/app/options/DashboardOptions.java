package merlin4j.app.options;

import java.net.InetSocketAddress;
import java.util.function.Function;
import merlin4j.app.output.Terminal;
import merlin4j.dashboard.spi.Dashboard;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.spi.AccessToken;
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

    public Dashboard open(String host, Function<Dashboard.Address, Dashboard> opener, Terminal terminal) {
        if (port < 0 || port > 65_535) {
            throw new UsageException("--dashboard-port: a port is a number from 0 to 65535");
        }
        Dashboard dashboard =
                opener.apply(new Dashboard.Address(new InetSocketAddress(host, port), AccessToken.fromEnvironment()));
        // One that is opened again must be where the pages look for it.
        port = dashboard.port();
        terminal.err()
                .println("merlin: the dashboard is at http://"
                        + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":"
                        + dashboard.port() + "/"
                        + (AccessToken.fromEnvironment().isPresent() ? " (add ?token= and the token)" : ""));
        return dashboard;
    }
}
