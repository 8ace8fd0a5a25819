package merlin4j.app.commands;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import merlin4j.app.options.Installation;
import merlin4j.app.options.MemberOption;
import merlin4j.app.options.SetOption;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.bridge.spi.RosStandIn;
import merlin4j.input.spi.UsageException;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.World;
import merlin4j.simulator.spi.SimulatedWorld;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin sim}. */
@Command(
        description = "Serve a mission's simulated robot on the ROS 2 graph, as Nav2 and MERLIN2's speech nodes would.")
public final class SimCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description = "The world, the robot and the replies (default: the apartment demo).")
    private Path file = Installation.example("apartment/care-round.yaml");

    @Option(names = "--ros2", required = true, description = "Serve it on ROS 2.")
    boolean ros2;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "Simulate N times as fast as real time, up to 100 (default: 1).")
    private double speed = 1;

    @Mixin
    private final MemberOption member = new MemberOption();

    @Mixin
    private final SetOption set = new SetOption();

    public SimCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (!(speed > 0 && speed <= 100)) {
            throw new UsageException("--speed: expected a number above 0, and 100 at most");
        }
        Scenario scenario = member.readAlone(set.read(file), Target.SIMULATION, terminal);
        World world = scenario.world()
                .orElseThrow(() ->
                        scenario.origin().error("there is nowhere to simulate", "Add a 'world' with 'waypoints'."));

        try (EventLoop loop = EventLoop.virtual(speed);
                RosStandIn standIn = new RosStandIn(scenario, loop, terminal::complain)) {
            SimulatedWorld simulated = SimulatedWorld.of(scenario, world, loop);
            standIn.offerBase(simulated.hardware(), simulated.battery(), simulated.script());
            standIn.offerSpeech(
                    simulated.replies(),
                    simulated.script(),
                    text -> terminal.out().println("said: " + text));

            terminal.complain("simulating " + scenario.definition().name() + " on ROS 2 domain " + standIn.domain()
                    + "; stop with Ctrl-C");
            loop.holdOpen();
            loop.<Done>run(run -> {});
            // Being told to stop is how a server ends.
            Thread.interrupted();
        }
        return ExitStatus.DONE;
    }
}
