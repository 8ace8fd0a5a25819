package merlin4j.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.ScenarioReader;
import merlin4j.input.internal.Names;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.internal.Stores;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin run}. */
@Command(description = "Run a mission file, or plan and execute a PDDL pair. With no file, run the apartment demo.")
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0..1", paramLabel = "FILE", description = "MISSION.yaml, or DOMAIN.pddl PROBLEM.pddl.")
    private List<Path> files = List.of();

    @Option(names = "--store", paramLabel = "URI", description = OptionValues.STORES + " (default: memory:).")
    private String store = "memory:";

    @Mixin
    private final RobotOptions options = new RobotOptions();

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Scenario scenario = load();
        if (scenario.file().mission().isEmpty() && scenario.team().isEmpty()) {
            throw scenario.origin().error("there is nothing to run", "Add 'mission:' with a list of steps.");
        }
        try (EventLoop loop = options.loop(false, false, terminal);
                KnowledgeBase kept = Stores.isMemory(store) ? null : KnowledgeBase.open(store);
                Deployment deployment = new Deployment(
                        options, scenario, loop, Optional.ofNullable(kept), false, OptionValues.LOOPBACK, terminal)) {
            if (kept != null && !store.startsWith("file:")) {
                // Others can write to this store, so what the mission waits for may yet come.
                loop.holdOpen();
            }
            Outcome<Done> outcome = loop.run(deployment.crew.work());
            boolean interrupted = Thread.interrupted();
            if (!interrupted
                    && options.dashboard.isWanted()
                    && terminal.interactive()
                    && scenario.team().isEmpty()) {
                terminal.complain("the dashboard stays open, and takes goals, until Ctrl-C");
                loop.run(deployment.crew.first().robot().attend(scenario.file().reactions()));
                Thread.interrupted();
            }
            return interrupted ? ExitStatus.INTERRUPTED : deployment.status(outcome);
        }
    }

    private Scenario load() {
        if (files.size() == 2) {
            if (options.kind() != RobotKind.SIM) {
                throw new UsageException(
                        "a PDDL pair says nothing of how its actions are done, so it runs only in simulation");
            }
            return ScenarioReader.pair(files.get(0), files.get(1), terminal::report);
        }
        Path file = files.isEmpty() ? Installation.example("apartment/care-round.yaml") : files.get(0);
        if (Names.fold(file.toString()).endsWith(".pddl")) {
            throw new UsageException("PDDL comes in pairs: merlin run DOMAIN.pddl PROBLEM.pddl");
        }
        return options.member.read(file, options.kind(), terminal);
    }
}
