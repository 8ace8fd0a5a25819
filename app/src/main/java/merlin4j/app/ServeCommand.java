package merlin4j.app;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import merlin4j.app.dashboard.Dashboard;
import merlin4j.app.dashboard.StoreDesk;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.ScenarioReader;
import merlin4j.app.server.MissionService;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.internal.Stores;
import merlin4j.knowledge.internal.grpc.Connection;
import merlin4j.knowledge.internal.grpc.KnowledgeServer;
import merlin4j.reactive.EventLoop;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin serve}. */
@Command(description = "Serve the knowledge base over gRPC; with a mission file, a robot that takes goals as well.")
final class ServeCommand implements Callable<Integer> {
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

    @Option(names = "--store", paramLabel = "URI", description = OptionValues.STORES + " (default: file:merlin.db).")
    private String store = "file:merlin.db";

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

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (port < 0 || port > 65_535) {
            throw new UsageException("--port: a port is a number from 0 to 65535");
        }
        InetSocketAddress address = new InetSocketAddress(host, port);
        KnowledgeServer.requireSafe(address, Connection.token());
        Optional<Scenario> scenario = file != null
                ? Optional.of(options.member.read(file, options.kind(), terminal))
                : ros2 ? Optional.of(ScenarioReader.bare(options.kind())) : Optional.empty();
        try (EventLoop loop = options.loop(ros2, true, terminal);
                KnowledgeBase kept = Stores.isMemory(store) && scenario.isPresent() ? null : KnowledgeBase.open(store);
                Deployment deployment = scenario.map(one ->
                                new Deployment(options, one, loop, Optional.ofNullable(kept), ros2, host, terminal))
                        .orElse(null);
                Dashboard ofStore = deployment == null && kept != null && options.dashboard.isWanted()
                        ? options.dashboard.open(host, new StoreDesk(kept).feed(), new StoreDesk(kept), terminal)
                        : null) {
            Optional<Deployment> deployed = Optional.ofNullable(deployment);
            deployed.ifPresent(Deployment::awaitStored);
            KnowledgeBase served = kept != null
                    ? kept
                    : deployed.orElseThrow().crew.first().robot().knowledge();
            try (KnowledgeServer server = listen(served, address, deployed)) {
                terminal.err()
                        .println("merlin: serving " + Stores.withoutPassword(store) + " on " + host + ":"
                                + server.port());
                loop.run(deployed.map(one -> one.crew.serve()).orElse(run -> {}));
            }
            // Being told to stop is how a server ends.
            Thread.interrupted();
        }
        return ExitStatus.DONE;
    }

    private KnowledgeServer listen(KnowledgeBase served, InetSocketAddress address, Optional<Deployment> deployed) {
        try {
            return new KnowledgeServer(
                    served,
                    address,
                    Connection.token(),
                    tls.isEmpty() ? Optional.empty() : Optional.of(new KnowledgeServer.Tls(tls.get(0), tls.get(1))),
                    threads -> List.of(new MissionService(
                            deployed.map(one -> one.crew),
                            () -> deployed.ifPresent(Deployment::awaitStored),
                            threads)));
        } catch (IllegalArgumentException e) {
            throw new UsageException("--tls: expected a PEM certificate and its PKCS#8 key: " + e.getMessage());
        }
    }
}
