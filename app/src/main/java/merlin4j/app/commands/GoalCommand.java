package merlin4j.app.commands;

import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.app.options.OptionValues;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.executive.spi.Doubts;
import merlin4j.executive.spi.Ledger;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Goal;
import merlin4j.mission.spi.Supervisor;
import merlin4j.server.spi.MissionClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin goal}. */
@Command(
        description = "Give goals to the robot of a running server, and control it.",
        synopsisSubcommandLabel = "COMMAND")
public final class GoalCommand {
    public static final String USUAL_SERVER = "127.0.0.1:50051";
    public static final String STANDS_STILL = "the emergency stop is engaged, and the robot stands still";

    private static final String STOPPED_ROBOT = "The store of a robot that is not running, in place of a server.";

    private static final String AT_NEXT_START = "this takes effect when the robot next starts";

    private final Terminal terminal;

    @Option(
            names = "--server",
            paramLabel = "HOST:PORT",
            scope = CommandLine.ScopeType.INHERIT,
            description = "The server (default: 127.0.0.1:50051); grpcs://HOST:PORT for TLS.")
    private String server = USUAL_SERVER;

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

    @Command(
            name = "cancel",
            description = "Cancel one goal or other duty, or all goals, and wait until the robot has stopped.")
    void cancel(
            @Parameters(
                            arity = "0..1",
                            paramLabel = "ID",
                            defaultValue = "0",
                            description = "From 'goal add', 'goal list' or 'goal duties'.")
                    long id,
            @Option(
                            names = "--member",
                            paramLabel = "NAME",
                            defaultValue = "",
                            description = "In a team, the robot whose duty it is.")
                    String member) {
        ask(client -> client.cancel(id, member).forEach(this::show));
    }

    @Command(name = "duties", description = "List the duties that are overdue, open and coming.")
    void duties() {
        ask(client -> client.duties()
                .forEach(duty -> terminal.out()
                        .println((duty.id() == 0 ? "-" : duty.id()) + " " + duty.standing() + " "
                                + (duty.robot().isEmpty() ? "" : duty.robot() + ": ") + duty.title() + ", due "
                                + local(duty.due())
                                + (duty.deadline().isEmpty() ? "" : ", by " + local(duty.deadline())))));
    }

    private static String local(String time) {
        return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT).format(OffsetDateTime.parse(time));
    }

    @Command(name = "skip", description = "Leave out a job's next time, which is recorded as canceled.")
    void skip(
            @Parameters(index = "0", paramLabel = "JOB", description = "Its name in the schedule.") String job,
            @Parameters(index = "1..*", paramLabel = "OBJECT", description = "Skip only the duty for these objects.")
                    @Nullable
                    List<String> objects) {
        ask(client -> terminal.out()
                .println("skipped " + job + " at " + local(client.skip(job, objects == null ? List.of() : objects))));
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
    void resume(@Option(names = "--store", paramLabel = "URI", description = STOPPED_ROBOT) @Nullable String store) {
        if (store == null) {
            ask(client -> client.setPaused(false));
        } else {
            lift(Supervisor.PAUSE, store);
        }
    }

    @Command(
            name = "stop",
            description =
                    "Engage the emergency stop, which holds until 'release'. The status is 3 unless the robot is known to stand still.")
    int stop() {
        try (MissionClient client = MissionClient.to(server)) {
            Optional<String> unknown = client.stop();
            terminal.complain(unknown.map(reason ->
                            "the emergency stop is engaged, but whether the robot stands still is not known: " + reason)
                    .orElse(STANDS_STILL));
            return unknown.isPresent() ? ExitStatus.GAVE_UP : ExitStatus.DONE;
        }
    }

    @Command(name = "release", description = "Release the emergency stop.")
    void release(@Option(names = "--store", paramLabel = "URI", description = STOPPED_ROBOT) @Nullable String store) {
        if (store == null) {
            ask(client -> client.release());
        } else {
            lift(Supervisor.STOP, store);
        }
    }

    @Command(name = "doubts", description = "List the irreversible steps that began and are not known to have ended.")
    void doubts(@Option(names = "--store", paramLabel = "URI", description = STOPPED_ROBOT) @Nullable String store) {
        if (store == null) {
            ask(client -> client.doubts().forEach(terminal.out()::println));
            return;
        }
        try (KnowledgeBase stored = OptionValues.existingStore(store)) {
            Doubts.storedIn(Snapshot.of(stored)).forEach(terminal.out()::println);
        }
    }

    @Command(name = "settle", description = "Say whether a step in doubt was done.")
    void settle(
            @Parameters(paramLabel = "STEP", description = "As 'goal doubts' lists it.") String step,
            @Parameters(paramLabel = "done|not-done", description = "If it was not, the robot may do it again.")
                    String verdict,
            @Option(names = "--store", paramLabel = "URI", description = STOPPED_ROBOT) @Nullable String store) {
        if (!List.of("done", "not-done").contains(verdict)) {
            throw new UsageException("expected 'done' or 'not-done', found '" + verdict + "'");
        }
        boolean done = verdict.equals("done");
        if (store == null) {
            ask(client -> client.settle(step, done));
            return;
        }
        try (KnowledgeBase stored = OptionValues.existingStore(store)) {
            Batch word = Doubts.verdict(Snapshot.of(stored), step, done);
            if (word.changes().isEmpty()) {
                throw new UsageException(step + " is not in doubt; 'merlin goal doubts' lists what is");
            }
            stored.commit(word.from("goal settle"));
            terminal.complain(AT_NEXT_START);
        }
    }

    private void lift(String hold, String store) {
        try (KnowledgeBase stored = OptionValues.existingStore(store)) {
            stored.commit(Batch.of(Change.delete(new NoteEntry(Ledger.PREFIX + hold, "")))
                    .from("goal"));
            terminal.complain(AT_NEXT_START);
        }
    }
}
