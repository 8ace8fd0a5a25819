package merlin4j.app.commands;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.deploy.RosPackage;
import merlin4j.runtime.spi.launch.Scenarios;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code merlin package}. */
@Command(description = "Write a mission, with every file that it names and a launch file, as a ROS 2 package.")
public final class PackageCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "MISSION", description = "It must load as for a real robot.")
    private Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "DIR", description = "The package's folder, which must be missing or empty.")
    private Path folder = Path.of("");

    public PackageCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        RosPackage made = RosPackage.of(Scenarios.read(file, Target.ROBOT, terminal::report));
        made.writeTo(folder);
        terminal.out()
                .println("Wrote the package " + made.name() + " to " + folder
                        + ". After colcon build, try: ros2 launch " + made.name() + " mission.launch.py");
        return ExitStatus.DONE;
    }
}
