package merlin4j.app.commands;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import merlin4j.app.options.Installation;
import merlin4j.app.options.MemberOption;
import merlin4j.app.options.OptionValues;
import merlin4j.app.options.SetOption;
import merlin4j.app.output.FindingsDisplay;
import merlin4j.app.output.Terminal;
import merlin4j.bridge.spi.Doctor;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin doctor}. */
@Command(
        description =
                "Check step by step that a ROS 2 robot is ready, and say how to mend what is not. It sends no goal.")
public final class DoctorCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description = "The mission whose needs to check (default: the apartment demo).")
    private Path file = Installation.example("apartment/care-round.yaml");

    @Option(
            names = "--store",
            paramLabel = "URI",
            description = "The store to check (default: MERLIN_STORE, or memory:).")
    private String store = OptionValues.storeOr("memory:");

    @Mixin
    private final MemberOption member = new MemberOption();

    @Mixin
    private final SetOption set = new SetOption();

    public DoctorCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        Scenario scenario = member.readAlone(set.read(file), Target.ROBOT, terminal);
        FindingsDisplay findings = new FindingsDisplay(terminal.out());
        new Doctor(findings, terminal::complain).examine(scenario, store);
        return findings.conclude();
    }
}
