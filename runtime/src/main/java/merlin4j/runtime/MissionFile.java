package merlin4j.runtime;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Names;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Scenarios;

/**
 * A mission file, loaded and checked. It is immutable, and can be deployed any number of times. Each way of loading
 * throws an {@link InputException} with everything that is wrong.
 */
public final class MissionFile {
    private final Scenario scenario;
    private final List<Diagnostic> warnings;

    private MissionFile(Scenario scenario, List<Diagnostic> warnings) {
        this.scenario = scenario;
        this.warnings = List.copyOf(warnings);
    }

    /** To run on the virtual clock, with {@code merlin4j-simulator} on the class path. */
    public static MissionFile forSimulation(Path file) {
        return load(file, Target.SIMULATION, Optional.empty());
    }

    /** To run on the real clock, with {@code merlin4j-ros2-bridge} on the class path. Every action needs a body or a node. */
    public static MissionFile forRobot(Path file) {
        return load(file, Target.ROBOT, Optional.empty());
    }

    /** As {@link #forRobot(Path)}, as the robot of this name in the file's team. */
    public static MissionFile forRobot(Path file, String member) {
        return load(file, Target.ROBOT, Optional.of(Names.fold(member)));
    }

    private static MissionFile load(Path file, Target target, Optional<String> member) {
        List<Diagnostic> warnings = new ArrayList<>();
        return new MissionFile(Scenarios.read(file, target, member, warnings::add), warnings);
    }

    /** What the file gives as its {@code name}. */
    public String name() {
        return scenario.definition().name();
    }

    /** What is doubtful in the file, but does not keep it from running. */
    public List<Diagnostic> warnings() {
        return warnings;
    }

    /** Assembles its robot or its team, with the usual planner and with knowledge in memory. */
    public Deployment deploy() {
        return deployment().build();
    }

    /** As {@link #deploy}, for choosing the planner, the seed or the store first. */
    public Deployment.Builder deployment() {
        return new Deployment.Builder(scenario);
    }
}
