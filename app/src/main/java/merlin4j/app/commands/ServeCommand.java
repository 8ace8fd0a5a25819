package merlin4j.app.commands;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import merlin4j.app.options.OptionValues;
import merlin4j.app.options.RobotOptions;
import merlin4j.app.output.EventDisplay;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.bridge.spi.RosOption;
import merlin4j.dashboard.spi.Dashboard;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.AccessToken;
import merlin4j.knowledge.spi.Stores;
import merlin4j.knowledge.spi.grpc.KnowledgeServer;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.server.spi.RobotServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin serve}. */
@Command(description = "Serve the knowledge base over gRPC; with a mission file, a robot that takes goals as well.")
public final class ServeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description = "The robot, its world and, if it has one, a mission to start with.")
    private @Nullable Path file;

    @Option(names = "--port", paramLabel = "N", description = "The port, or 0 for any free one (default: 50051).")
    private int port = 50_051;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where to listen (default: 127.0.0.1). Any other address needs MERLIN_TOKEN.")
    private String host = OptionValues.LOOPBACK;

    @Option(
            names = "--store",
            paramLabel = "URI",
            description = OptionValues.STORES + " (default: MERLIN_STORE, or file:merlin.db).")
    private String store = OptionValues.storeOr("file:merlin.db");

    @Option(
            names = "--tls",
            arity = "2",
            paramLabel = "CERT KEY",
            hideParamSyntax = true,
            description = "Use TLS, with these PEM files.")
    private List<Path> tls = List.of();

    @Option(names = "--ros2", description = "Offer MERLIN2's services and actions on the ROS 2 graph as well.")
    private boolean ros2;

    @Mixin
    private final RobotOptions options = new RobotOptions();

    public ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (port < 0 || port > 65_535) {
            throw new UsageException("--port: a port is a number from 0 to 65535");
        }
        if (file == null && !options.set.assignments().isEmpty()) {
            throw new UsageException("--set changes a mission file, and none is named");
        }
        InetSocketAddress address = new InetSocketAddress(host, port);
        AccessToken.requireSafe(address, AccessToken.fromEnvironment());
        Optional<Scenario> scenario = file != null
                ? Optional.of(options.read(file, terminal))
                : ros2 ? Optional.of(Scenarios.bare(options.target())) : Optional.empty();
        try (EventLoop loop = ros2 ? options.loopOnRos(terminal) : options.loopForServer(terminal);
                KnowledgeBase kept = Stores.isMemory(store) && scenario.isPresent() ? null : KnowledgeBase.open(store);
                ShownSession shown = scenario.map(one -> start(one, loop, Optional.ofNullable(kept)))
                        .orElse(null);
                Dashboard ofStore = shown == null && kept != null && options.dashboard.isWanted()
                        ? options.dashboard.open(host, page -> Dashboard.ofStore(page, kept), terminal)
                        : null) {
            Optional<Session> deployed = Optional.ofNullable(shown).map(ShownSession::session);
            deployed.ifPresent(Session::awaitStored);
            KnowledgeBase served = kept != null
                    ? kept
                    : deployed.orElseThrow().fleet().first().robot().knowledge();
            try (KnowledgeServer server = listen(served, address, deployed)) {
                terminal.err()
                        .println("merlin: serving " + Stores.withoutPassword(store) + " on " + host + ":"
                                + server.port());
                loop.run(deployed.map(one -> one.fleet().serve()).orElse(run -> {}));
            }
            // Being told to stop is how a server ends.
            Thread.interrupted();
        }
        return ExitStatus.DONE;
    }

    private ShownSession start(Scenario scenario, EventLoop loop, Optional<KnowledgeBase> kept) {
        Launch launch = options.launch(scenario, loop, kept, terminal)
                .option(RosOption.PATIENT)
                .option(new Host.Serving());
        ShownSession shown =
                ShownSession.start(ros2 ? launch.option(RosOption.SERVE) : launch, options, host, terminal);
        new EventDisplay(terminal, options.json, Thread.currentThread()).follow(shown.session());
        return shown;
    }

    private KnowledgeServer listen(KnowledgeBase served, InetSocketAddress address, Optional<Session> deployed) {
        try {
            return RobotServer.start(
                    served,
                    deployed,
                    address,
                    AccessToken.fromEnvironment(),
                    tls.isEmpty() ? Optional.empty() : Optional.of(new KnowledgeServer.Tls(tls.get(0), tls.get(1))));
        } catch (IllegalArgumentException e) {
            throw new UsageException("--tls: expected a PEM certificate and its PKCS#8 key: " + e.getMessage());
        }
    }
}
