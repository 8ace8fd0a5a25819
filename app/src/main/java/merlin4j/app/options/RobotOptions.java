package merlin4j.app.options;

import java.nio.file.Path;
import java.util.Optional;
import merlin4j.app.output.Terminal;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.planning.Planner;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.events.TraceWriter;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code serve} share: which robot, how it plans, and what is shown and kept of its work. */
public final class RobotOptions {
    @Option(names = "--json", description = "Print one JSON event a line.")
    public boolean json;

    @Option(names = "--seed", paramLabel = "N", description = "The simulator's seed, in place of the mission's.")
    private @Nullable Long seed;

    @Option(
            names = "--speed",
            paramLabel = "max|N",
            description = "Simulate N times as fast as real time (default: max; 1 for a server and with a dashboard).")
    private @Nullable String speed;

    @Option(names = "--planner", paramLabel = "NAME", description = OptionValues.PLANNERS)
    private String planner = "auto";

    @Option(names = "--robot", paramLabel = "sim|ros2", description = "The robot to run on (default: sim).")
    private String robot = "sim";

    @Mixin
    public final MemberOption member = new MemberOption();

    @Mixin
    public final SetOption set = new SetOption();

    @Option(names = "--trace", paramLabel = "FILE", description = "Record every event, for 'merlin replay'.")
    public @Nullable Path trace;

    private int traces;

    @Option(names = "--resume", description = "Go on from where this mission stopped in a durable store.")
    private boolean resume;

    @Option(
            names = "--fresh",
            description =
                    "Empty the store, but for an emergency stop and a pause, and start from the mission file alone.")
    private boolean fresh;

    @Mixin
    public final DashboardOptions dashboard = new DashboardOptions();

    @Mixin
    private final VoiceOptions voice = new VoiceOptions();

    public Target target() {
        return OptionValues.target(robot);
    }

    public Scenario read(Path file, Terminal terminal) {
        return Scenarios.read(set.read(file), target(), member.name(), terminal::report);
    }

    /** A trace is of one world, so a robot that is assembled anew writes to a file with a number after its name. */
    public Optional<TraceWriter> openTrace(Terminal terminal) {
        traces++;
        return Optional.ofNullable(trace)
                .map(file -> new TraceWriter(traces == 1 ? file : Path.of(file + "." + traces), terminal::complain));
    }

    public Planner planner() {
        return OptionValues.planner(planner);
    }

    /** The loop of a run that nobody steps into, unless through a dashboard. */
    public EventLoop loopForRun(Terminal terminal) {
        return dashboard.isWanted() || isOnRos()
                ? loopForServer(terminal)
                : EventLoop.virtual(pace(Double.POSITIVE_INFINITY));
    }

    /** The loop of a robot that others follow as it goes, and may give work to. */
    public EventLoop loopForServer(Terminal terminal) {
        if (isOnRos()) {
            return loopOnRos(terminal);
        }
        EventLoop loop = EventLoop.virtual(pace(1));
        loop.holdOpen();
        return loop;
    }

    public EventLoop loopOnRos(Terminal terminal) {
        if (speed != null) {
            terminal.complain("warning: --speed has no effect on ROS 2, where the clock is real");
        }
        return EventLoop.real();
    }

    private boolean isOnRos() {
        return member.name().isPresent() || target() == Target.ROBOT;
    }

    private double pace(double usual) {
        return speed == null ? usual : OptionValues.speed(speed);
    }

    /** How these options have the scenario run, but for what they say of a store. */
    public Launch launch(Scenario scenario, EventLoop loop, Terminal terminal) {
        member.check(scenario);
        Launch launch = Launch.of(scenario, loop)
                .planners(this::planner)
                .option(voice.chosen())
                .warnings(terminal::complain);
        Optional.ofNullable(seed).ifPresent(launch::seed);
        return launch;
    }

    /** Without a store, its knowledge is in memory alone. */
    public Launch launch(Scenario scenario, EventLoop loop, Optional<KnowledgeBase> store, Terminal terminal) {
        Launch launch = launch(scenario, loop, terminal);
        if (resume && fresh) {
            throw new UsageException("--resume goes on from the store and --fresh empties it; choose one");
        }
        return resume
                ? resumed(launch, store)
                : store.map(fresh ? launch::fresh : launch::store).orElse(launch);
    }

    private static Launch resumed(Launch launch, Optional<KnowledgeBase> store) {
        KnowledgeBase durable = store.orElseThrow(
                () -> new UsageException("--resume needs a store that lasts, such as --store file:robot.db"));
        try {
            return launch.resume(durable);
        } catch (UsageException e) {
            throw new UsageException("--resume: " + e.getMessage());
        }
    }
}
