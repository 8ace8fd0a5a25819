package merlin4j.app.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import merlin4j.app.options.Installation;
import merlin4j.app.options.OptionValues;
import merlin4j.app.options.RobotOptions;
import merlin4j.app.output.EventDisplay;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Stores;
import merlin4j.planning.Planner;
import merlin4j.planning.spi.Sketch;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.events.TraceWriter;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.team.TeamSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin run}. */
@Command(description = "Run a mission file, or plan and execute a PDDL pair. With no file, run the apartment demo.")
public final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final AtomicInteger plannerStatus = new AtomicInteger(ExitStatus.DONE);

    @Parameters(index = "0..1", paramLabel = "FILE", description = "MISSION.yaml, or DOMAIN.pddl PROBLEM.pddl.")
    private List<Path> files = List.of();

    @Option(
            names = "--store",
            paramLabel = "URI",
            description = OptionValues.STORES + " (default: MERLIN_STORE, or memory:).")
    private String store = OptionValues.storeOr("memory:");

    @Mixin
    private final RobotOptions options = new RobotOptions();

    public RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Scenario scenario = load();
        Scenarios.requireWork(scenario);
        try (EventLoop loop = options.loopForRun(terminal);
                KnowledgeBase kept = Stores.isMemory(store) ? null : KnowledgeBase.open(store);
                ShownSession shown = ShownSession.start(
                        options.launch(scenario, loop, Optional.ofNullable(kept), terminal)
                                .planners(this::observedPlanner),
                        options,
                        OptionValues.LOOPBACK,
                        terminal)) {
            if (kept != null && !store.startsWith("file:")) {
                // Others can write to this store, so what the mission waits for may yet come.
                loop.holdOpen();
            }
            new EventDisplay(terminal, options.json, Thread.currentThread()).follow(shown.session());
            Outcome<Done> outcome = loop.run(shown.session().fleet().work());
            if (Thread.interrupted()) {
                return ExitStatus.INTERRUPTED;
            }
            boolean alone = TeamSpec.of(scenario).isEmpty();
            if (alone && options.dashboard.isWanted() && terminal.interactive()) {
                takeGoals(shown.session());
            }
            if (outcome.succeeded()) {
                return shown.trace().filter(TraceWriter::hasFailed).isPresent() ? ExitStatus.GAVE_UP : ExitStatus.DONE;
            }
            return Math.max(ExitStatus.NO, alone ? plannerStatus.get() : 0);
        }
    }

    /** A mission that fails for its planner's sake ends with the status that {@code merlin plan} would. */
    private Planner observedPlanner() {
        Planner chosen = options.planner();
        return (Sketch.Source) request -> {
            Sketch sketch = Sketch.of(chosen, request);
            plannerStatus.set(PlanCommand.status(sketch.result()));
            return sketch;
        };
    }

    private void takeGoals(Session session) {
        terminal.complain("the dashboard stays open, and takes goals, until Ctrl-C");
        session.loop()
                .run(session.fleet()
                        .first()
                        .robot()
                        .attend(session.scenario().definition().reactions()));
        Thread.interrupted();
    }

    private Scenario load() {
        if (files.size() == 2) {
            if (options.target() != Target.SIMULATION) {
                throw new UsageException(
                        "a PDDL pair says nothing of how its actions are done, so it runs only in simulation");
            }
            if (!options.set.assignments().isEmpty()) {
                throw new UsageException("--set changes a mission file, and a PDDL pair has none");
            }
            return Scenarios.ofPddl(files.get(0), files.get(1), terminal::report);
        }
        Path file = files.isEmpty() ? Installation.example("apartment/care-round.yaml") : files.get(0);
        if (Names.fold(file.toString()).endsWith(".pddl")) {
            throw new UsageException("PDDL comes in pairs: merlin run DOMAIN.pddl PROBLEM.pddl");
        }
        return options.read(file, terminal);
    }
}
