package merlin4j.app.server;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import merlin4j.app.ExitStatus;
import merlin4j.app.Terminal;
import merlin4j.knowledge.internal.grpc.Connection;
import merlin4j.knowledge.internal.wire.AddGoalRequest;
import merlin4j.knowledge.internal.wire.CancelGoalRequest;
import merlin4j.knowledge.internal.wire.ControlRequest;
import merlin4j.knowledge.internal.wire.EventsRequest;
import merlin4j.knowledge.internal.wire.GoalState;
import merlin4j.knowledge.internal.wire.ListGoalsRequest;
import merlin4j.knowledge.internal.wire.MissionsGrpc;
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

    private int ask(boolean timed, ToIntFunction<MissionsGrpc.MissionsBlockingStub> call) {
        try (Connection connection = Connection.to(server)) {
            MissionsGrpc.MissionsBlockingStub stub = MissionsGrpc.newBlockingStub(connection.channel());
            return connection.call(() -> call.applyAsInt(
                    timed ? stub.withDeadlineAfter(Connection.DEADLINE_SECONDS, TimeUnit.SECONDS) : stub));
        }
    }

    private int show(List<GoalState> goals) {
        goals.forEach(goal -> terminal.out()
                .println(goal.getId() + " " + goal.getGoal()
                        + (goal.getPriority() == 0 ? "" : " priority " + goal.getPriority())
                        + (goal.getOutcome().isEmpty() ? "" : " " + goal.getOutcome())
                        + (goal.getCause().isEmpty() ? "" : " (" + goal.getCause() + "): " + goal.getExplanation())));
        return ExitStatus.DONE;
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
        return ask(!wait, stub -> {
            List<GoalState> replies = new ArrayList<>();
            stub.addGoal(AddGoalRequest.newBuilder()
                            .setGoal(goal)
                            .setPriority(priority)
                            .setReplace(replace)
                            .setWait(wait)
                            .build())
                    .forEachRemaining(reply -> {
                        replies.add(reply);
                        show(List.of(reply));
                    });
            return !wait || replies.get(replies.size() - 1).getOutcome().equals("succeeded")
                    ? ExitStatus.DONE
                    : ExitStatus.NO;
        });
    }

    @Command(name = "cancel", description = "Cancel one goal, or all, and wait until the robot has stopped.")
    int cancel(
            @Parameters(
                            arity = "0..1",
                            paramLabel = "ID",
                            defaultValue = "0",
                            description = "From 'goal add' or 'goal list'.")
                    long id) {
        return ask(
                true,
                stub -> show(
                        stub.cancelGoal(CancelGoalRequest.newBuilder().setId(id).build())
                                .getGoalsList()));
    }

    @Command(name = "list", description = "List the open goals, the current one first.")
    int list() {
        return ask(
                true,
                stub -> show(
                        stub.listGoals(ListGoalsRequest.getDefaultInstance()).getGoalsList()));
    }

    @Command(name = "events", description = "Print the robot's events as JSON until interrupted.")
    int events() {
        return ask(false, stub -> {
            var events = stub.streamEvents(EventsRequest.getDefaultInstance());
            while (!terminal.out().checkError() && events.hasNext()) {
                terminal.out().println(events.next().getJson());
            }
            return ExitStatus.DONE;
        });
    }

    private int control(ControlRequest.Builder request) {
        return ask(true, stub -> stub.control(request.build()).isInitialized() ? ExitStatus.DONE : ExitStatus.GAVE_UP);
    }

    @Command(name = "pause", description = "Stop all work until 'resume'.")
    int pause() {
        return control(ControlRequest.newBuilder().setPaused(true));
    }

    @Command(name = "resume", description = "Go on after 'pause'.")
    int resume() {
        return control(ControlRequest.newBuilder().setPaused(false));
    }

    @Command(name = "stop", description = "Engage the emergency stop, which holds until 'release'.")
    int stop() {
        return control(ControlRequest.newBuilder().setEmergencyStop(true));
    }

    @Command(name = "release", description = "Release the emergency stop.")
    int release() {
        return control(ControlRequest.newBuilder().setEmergencyStop(false));
    }
}
