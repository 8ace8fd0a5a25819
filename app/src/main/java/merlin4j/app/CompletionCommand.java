package merlin4j.app;

import java.util.concurrent.Callable;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code merlin completion}. */
@Command(description = "Print the completion script for bash and zsh: source <(merlin completion)")
final class CompletionCommand implements Callable<Integer> {
    private final Terminal terminal;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.out().print(AutoComplete.bash("merlin", MerlinCommand.parser(terminal)));
        return ExitStatus.DONE;
    }
}
