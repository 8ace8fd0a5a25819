package merlin4j.app;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import merlin4j.app.commands.CheckCommand;
import merlin4j.app.commands.DoctorCommand;
import merlin4j.app.commands.ExperimentCommand;
import merlin4j.app.commands.GoalCommand;
import merlin4j.app.commands.HaltCommand;
import merlin4j.app.commands.InitCommand;
import merlin4j.app.commands.KbCommand;
import merlin4j.app.commands.ListenCommand;
import merlin4j.app.commands.PackageCommand;
import merlin4j.app.commands.PatrolCommand;
import merlin4j.app.commands.PlanCommand;
import merlin4j.app.commands.ReplayCommand;
import merlin4j.app.commands.ReportCommand;
import merlin4j.app.commands.RunCommand;
import merlin4j.app.commands.SayCommand;
import merlin4j.app.commands.ServeCommand;
import merlin4j.app.commands.SimCommand;
import merlin4j.app.commands.TeamCommand;
import merlin4j.app.commands.TestCommand;
import merlin4j.app.commands.ValidateCommand;
import merlin4j.app.options.Installation;
import merlin4j.app.options.OptionValues;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.input.InputException;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.ros2.RosException;
import merlin4j.simulator.spi.experiment.RunFailedException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The top of the command line. */
@Command(
        name = "merlin",
        description = "Plans and carries out missions for service robots.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"", "Exit status: 0 done; 1 the answer is no; 2 bad input; 3 gave up; 130 interrupted."})
final class MerlinCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    /** Only the command that is asked for is set up, since reading the annotations of all would slow every start. */
    static CommandLine parser(Terminal terminal, String... arguments) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("run", () -> new RunCommand(terminal));
        commands.put("plan", () -> new PlanCommand(terminal));
        commands.put("validate", () -> new ValidateCommand(terminal));
        commands.put("check", () -> new CheckCommand(terminal));
        commands.put("test", () -> new TestCommand(terminal));
        commands.put("serve", () -> new ServeCommand(terminal));
        commands.put("kb", () -> new KbCommand(terminal));
        commands.put("goal", () -> new GoalCommand(terminal));
        commands.put("report", () -> new ReportCommand(terminal));
        commands.put("replay", () -> new ReplayCommand(terminal));
        commands.put(
                "experiment",
                () -> new CommandLine(new ExperimentCommand(terminal))
                        .addSubcommand(new PatrolCommand(terminal))
                        .addSubcommand(new TeamCommand(terminal)));
        commands.put("listen", () -> new ListenCommand(terminal));
        commands.put("say", () -> new SayCommand(terminal));
        commands.put("sim", () -> new SimCommand(terminal));
        commands.put("doctor", () -> new DoctorCommand(terminal));

        commands.put("halt", () -> new HaltCommand(terminal));
        commands.put("init", () -> new InitCommand(terminal));
        commands.put("package", () -> new PackageCommand(terminal));
        commands.put("completion", () -> new CompletionCommand(terminal));
        if (arguments.length > 0 && commands.containsKey(arguments[0])) {
            commands.keySet().retainAll(Set.of(arguments[0]));
        }
        CommandLine parser = new CommandLine(new MerlinCommand());
        commands.forEach((name, command) -> parser.addSubcommand(name, command.get()));
        parser.getCommandSpec().version("merlin4j " + Installation.version());
        OptionValues.readNumbersIn(parser);
        return parser.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, all) -> misused(failure, terminal))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, terminal));
    }

    private static int misused(CommandLine.ParameterException failure, Terminal terminal) {
        terminal.complain(String.valueOf(failure.getMessage()));
        if (failure.getCommandLine().getSubcommands().isEmpty()
                || failure instanceof CommandLine.UnmatchedArgumentException) {
            if (failure instanceof CommandLine.UnmatchedArgumentException unmatched
                    && !unmatched.getUnmatched().isEmpty()) {
                CommandLine.Model.CommandSpec command = failure.getCommandLine().getCommandSpec();
                Names.suggest(
                                unmatched.getUnmatched().get(0),
                                unmatched.isUnknownOption()
                                        ? command.optionsMap().keySet()
                                        : command.subcommands().keySet())
                        .lines()
                        .forEach(terminal.err()::println);
            }
            terminal.err()
                    .println("Try '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        } else {
            failure.getCommandLine().usage(terminal.err());
        }
        return ExitStatus.BAD_INPUT;
    }

    /** Says what went wrong, without a stack trace, and gives the exit status. */
    static int failed(Throwable failure, Terminal terminal) {
        if (failure instanceof CommandLine.ExecutionException && failure.getCause() instanceof Error wrapped) {
            // Picocli wraps an error from a command that is a method, and lets one from a class through.
            return failed(wrapped, terminal);
        } else if (failure instanceof OutOfMemoryError) {
            terminal.complain("out of memory; give Java more with MERLIN_OPTS=-Xmx2g");
            return ExitStatus.GAVE_UP;
        } else if (failure instanceof InputException input) {
            input.diagnostics().forEach(terminal::report);
            return ExitStatus.BAD_INPUT;
        } else if (failure instanceof UsageException usage) {
            terminal.complain(String.valueOf(usage.getMessage()));
            return ExitStatus.BAD_INPUT;
        } else if (failure instanceof KnowledgeException store
                && !Thread.currentThread().isInterrupted()) {
            terminal.complain(store.reason());
            return store.kind() == KnowledgeException.Kind.INVALID ? ExitStatus.BAD_INPUT : ExitStatus.GAVE_UP;
        } else if (failure instanceof RunFailedException run) {
            terminal.complain(String.valueOf(run.getMessage()));
            return ExitStatus.NO;
        } else if (failure instanceof RosException ros) {
            terminal.complain(String.valueOf(ros.getMessage()));
            return ExitStatus.GAVE_UP;
        } else if (failure instanceof InterruptedException
                || Thread.currentThread().isInterrupted()) {
            return ExitStatus.INTERRUPTED;
        }
        terminal.complain("internal error: " + failure
                + (failure.getStackTrace().length == 0 ? "" : " at " + failure.getStackTrace()[0]));
        return ExitStatus.GAVE_UP;
    }
}
