package merlin4j.app.commands;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import merlin4j.app.options.Installation;
import merlin4j.app.options.MemberOption;
import merlin4j.app.options.SetOption;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.bridge.spi.Halt;
import merlin4j.runtime.spi.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code merlin halt}. */
@Command(description = "Cancel the ROS 2 goals that a mission's process left running when it died.")
public final class HaltCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description = "The mission that it ran (default: the apartment demo).")
    private Path file = Installation.example("apartment/care-round.yaml");

    @Mixin
    private final MemberOption member = new MemberOption();

    @Mixin
    private final SetOption set = new SetOption();

    public HaltCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        Optional<String> unknown =
                Halt.cancelAbandoned(member.readAlone(set.read(file), Target.ROBOT, terminal), terminal::complain);
        terminal.complain(unknown.orElse("none of the mission's goals is running now"));
        return unknown.isPresent() ? ExitStatus.GAVE_UP : ExitStatus.DONE;
    }
}
