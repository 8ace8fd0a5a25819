package merlin4j.app.commands;

import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import merlin4j.app.options.OptionValues;
import merlin4j.app.options.RobotOptions;
import merlin4j.app.output.EventDisplay;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.bridge.spi.RosOption;
import merlin4j.dashboard.spi.Dashboard;
import merlin4j.input.spi.Assignment;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.AccessToken;
import merlin4j.knowledge.spi.Stores;
import merlin4j.knowledge.spi.grpc.KnowledgeServer;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.setup.Handover;
import merlin4j.server.spi.RobotServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin serve}. */
@Command(description = "Serve the knowledge base over gRPC; with a mission file, a robot that takes goals as well.")
public final class ServeCommand implements Callable<Integer> {
    private static final String USUAL_STORE = "file:merlin.db";
    private static final Path USUAL_MISSION = Path.of("mission.yaml");

    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description =
                    "The robot, its world and, if it has one, a mission to start with. With --dashboard alone, the robot of"
                            + " ./mission.yaml, without its mission, for setting up.")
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
    private String store = OptionValues.storeOr(USUAL_STORE);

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
        AccessToken.requireSafe(new InetSocketAddress(host, port), AccessToken.fromEnvironment());
        Optional<Scenario> scenario = scenario();
        // A robot that is set up is assembled anew, and only a store outlasts that.
        boolean inRobot = Stores.isMemory(store) && scenario.isPresent() && !options.dashboard.isWanted();
        try (KnowledgeBase kept = inRobot ? null : KnowledgeBase.open(store)) {
            Optional<Handover> handover = serve(scenario, Optional.ofNullable(kept), Optional.empty());
            while (handover.isPresent()) {
                terminal.complain("the places were saved, and the robot takes them up");
                handover = serve(scenario().map(handover.get()::workOf), Optional.ofNullable(kept), handover);
            }
        }
        return ExitStatus.DONE;
    }

    private Optional<Scenario> scenario() {
        List<Assignment> changes = options.set.assignments();
        if (file != null) {
            return Optional.of(options.read(file, terminal));
        } else if (options.dashboard.isWanted() && store.equals(USUAL_STORE) && !ros2 && Files.exists(USUAL_MISSION)) {
            return Optional.of(options.read(USUAL_MISSION, terminal).withoutMission());
        } else if (!changes.stream().allMatch(change -> change.key().text().startsWith("ros."))) {
            throw new UsageException("--set changes a mission file, and none is named");
        }
        return ros2 ? Optional.of(Scenarios.bare(options.target(), changes)) : Optional.empty();
    }

    /** Until it is told to stop, or until new places are saved; then it gives what the next robot takes over. */
    private Optional<Handover> serve(
            Optional<Scenario> scenario, Optional<KnowledgeBase> kept, Optional<Handover> earlier) {
        AtomicReference<Optional<Handover>> saved = new AtomicReference<>(Optional.empty());
        AtomicReference<Running> serving = new AtomicReference<>(() -> {});
        try (EventLoop loop = ros2 ? options.loopOnRos(terminal) : options.loopForServer(terminal);
                ShownSession shown = scenario.map(one -> start(launch(one, loop, kept, earlier), handover -> {
                            saved.set(Optional.of(handover));
                            Objects.requireNonNull(serving.get()).cancel();
                        }))
                        .orElse(null);
                Dashboard ofStore = shown == null && options.dashboard.isWanted()
                        ? options.dashboard.open(host, page -> Dashboard.ofStore(page, kept.orElseThrow()), terminal)
                        : null) {
            Optional<Session> deployed = Optional.ofNullable(shown).map(ShownSession::session);
            deployed.ifPresent(Session::awaitStored);
            KnowledgeBase served = kept.orElseGet(
                    () -> deployed.orElseThrow().fleet().first().robot().knowledge());
            try (KnowledgeServer server = listen(served, new InetSocketAddress(host, port), deployed)) {
                port = server.port();
                terminal.err().println("merlin: serving " + Stores.withoutPassword(store) + " on " + host + ":" + port);
                Skill<Done> work = deployed.map(one -> one.fleet().serve()).orElse(run -> {});
                loop.<Done>run(run -> {
                    serving.set(run);
                    work.start(run);
                });
            }
            // Being told to stop is how a server ends.
            return Thread.interrupted() ? Optional.empty() : Objects.requireNonNull(saved.get());
        }
    }

    private Launch launch(Scenario scenario, EventLoop loop, Optional<KnowledgeBase> kept, Optional<Handover> earlier) {
        Launch launch = earlier.map(handover ->
                        handover.prepare(options.launch(scenario, loop, terminal), scenario, kept.orElseThrow()))
                .orElseGet(() -> options.launch(scenario, loop, kept, terminal))
                .option(RosOption.PATIENT)
                .option(new Host.Serving());
        return ros2 ? launch.option(RosOption.SERVE) : launch;
    }

    private ShownSession start(Launch launch, Consumer<Handover> saved) {
        ShownSession shown = ShownSession.start(launch, options, host, terminal, Optional.of(saved));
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
