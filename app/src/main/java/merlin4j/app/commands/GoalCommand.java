package merlin4j.app.commands;

import java.util.function.Consumer;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.mission.Goal;
import merlin4j.server.spi.MissionClient;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin goal}. */
@Command(
        description = "Give goals to the robot of a running server, and control it.",
        synopsisSubcommandLabel = "COMMAND")
public final class GoalCommand {
    private final Terminal terminal;

    @Option(
            names = "--server",
            paramLabel = "HOST:PORT",
            scope = CommandLine.ScopeType.INHERIT,
            description = "The server (default: 127.0.0.1:50051); grpcs://HOST:PORT for TLS.")
    private String server = "127.0.0.1:50051";

    public GoalCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    private void ask(Consumer<MissionClient> request) {
        try (MissionClient client = MissionClient.to(server)) {
            request.accept(client);
        }
    }

    private void show(MissionClient.GoalStatus goal) {
        terminal.out()
                .println(goal.id() + " " + goal.goal() + (goal.priority() == 0 ? "" : " priority " + goal.priority())
                        + (goal.outcome().isEmpty() ? "" : " " + goal.outcome())
                        + (goal.cause().isEmpty() ? "" : " (" + goal.cause() + "): " + goal.explanation()));
    }

    @Command(name = "add", description = "Add a goal, and print its id.")
    int add(
            @Parameters(paramLabel = "GOAL", description = "A PDDL condition.") String goal,
            @Option(
                            names = "--priority",
                            paramLabel = "N",
                            description = "It interrupts goals of a lower one (default: 0).")
                    int priority,
            @Option(
                            names = "--replace",
                            description =
                                    "Cancel the first goal in 'list', unless its priority is higher, and go first.")
                    boolean replace,
            @Option(names = "--wait", description = "Wait for its end; the status is 1 unless it succeeds.")
                    boolean wait) {
        Goal wanted = new Goal(goal, priority, replace);
        try (MissionClient client = MissionClient.to(server)) {
            MissionClient.GoalStatus status = wait ? client.achieve(wanted, this::show) : client.add(wanted);
            show(status);
            return !wait || status.outcome().equals("succeeded") ? ExitStatus.DONE : ExitStatus.NO;
        }
    }

    @Command(name = "cancel", description = "Cancel one goal, or all, and wait until the robot has stopped.")
    void cancel(
            @Parameters(
                            arity = "0..1",
                            paramLabel = "ID",
                            defaultValue = "0",
                            description = "From 'goal add' or 'goal list'.")
                    long id) {
        ask(client -> client.cancel(id).forEach(this::show));
    }

    @Command(name = "list", description = "List the open goals, the current one first.")
    void list() {
        ask(client -> client.list().forEach(this::show));
    }

    @Command(name = "events", description = "Print the robot's events as JSON until interrupted.")
    void events() {
        ask(client -> client.followEvents(json -> {
            terminal.out().println(json);
            return !terminal.out().checkError();
        }));
    }

    @Command(name = "pause", description = "Stop all work until 'resume'.")
    void pause() {
        ask(client -> client.setPaused(true));
    }

    @Command(name = "resume", description = "Go on after 'pause'.")
    void resume() {
        ask(client -> client.setPaused(false));
    }

    @Command(name = "stop", description = "Engage the emergency stop, which holds until 'release'.")
    void stop() {
        ask(client -> client.setEmergencyStop(true));
    }

    @Command(name = "release", description = "Release the emergency stop.")
    void release() {
        ask(client -> client.setEmergencyStop(false));
    }
}
