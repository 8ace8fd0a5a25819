package merlin4j.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import merlin4j.app.events.EventDisplay;
import merlin4j.app.events.TraceWriter;
import merlin4j.app.ros.RosWiring;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.ScenarioReader;
import merlin4j.app.scenario.ScenarioRobot;
import merlin4j.app.voice.VoiceOptions;
import merlin4j.input.internal.Names;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.Mission;
import merlin4j.mission.internal.yaml.MissionFile;
import merlin4j.planning.PlanResult;
import merlin4j.planning.Planner;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin run}. */
@Command(description = "Run a mission file, or plan and execute a PDDL pair. With no file, run the apartment demo.")
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "0..2", paramLabel = "FILE", description = "MISSION.yaml, or DOMAIN.pddl PROBLEM.pddl.")
    private List<Path> files = List.of();

    @Option(names = "--json", description = "Print one JSON event a line.")
    private boolean json;

    @Option(names = "--seed", paramLabel = "N", description = "The simulator's seed, in place of the mission's.")
    private @Nullable Long seed;

    @Option(
            names = "--speed",
            paramLabel = "max|N",
            description = "Simulate N times as fast as real time (default: max).")
    private String speed = "max";

    @Option(names = "--store", paramLabel = "URI", description = "Where knowledge is kept (default: memory:).")
    private String store = "memory:";

    @Option(names = "--planner", paramLabel = "NAME", description = OptionValues.PLANNERS)
    private String planner = "auto";

    @Option(names = "--robot", paramLabel = "sim|ros2", description = "The robot to run on (default: sim).")
    private String robot = "sim";

    @Option(names = "--trace", paramLabel = "FILE", description = "Record every event, for 'merlin replay'.")
    private @Nullable Path trace;

    @Mixin
    private final VoiceOptions voice = new VoiceOptions();

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Planner chosen = OptionValues.planner(planner);
        AtomicInteger lastAnswer = new AtomicInteger(ExitStatus.DONE);
        Planner observed = request -> {
            PlanResult result = chosen.plan(request);
            lastAnswer.set(PlanCommand.status(result));
            return result;
        };
        Scenario scenario = load();
        MissionFile file = scenario.file();
        Mission mission = new Mission(
                file.name(),
                file.mission()
                        .orElseThrow(() -> scenario.origin()
                                .error("there is nothing to run", "Add 'mission:' with a list of steps.")),
                file.reactions());
        try (EventLoop loop = scenario.kind() == RobotKind.SIM
                        ? EventLoop.virtual(OptionValues.speed(speed))
                        : EventLoop.real();
                KnowledgeBase knowledge = KnowledgeBase.open(store);
                TraceWriter recorder = new TraceWriter(Optional.ofNullable(trace), terminal);
                ScenarioRobot simulated = new ScenarioRobot(
                        scenario,
                        loop,
                        knowledge,
                        observed,
                        seed == null ? scenario.script().seed() : seed,
                        Stream.concat(
                                        RosWiring.equipment(scenario, loop, false, terminal).stream(),
                                        voice.equipment(scenario, loop, terminal).stream())
                                .toList())) {
            simulated.robot().events().subscribe(recorder);
            simulated.robot().events().subscribe(new EventDisplay(terminal, json));
            Outcome<Done> outcome = simulated.robot().run(mission);
            if (Thread.currentThread().isInterrupted()) {
                return ExitStatus.INTERRUPTED;
            }
            return outcome.succeeded() ? recorder.status() : Math.max(ExitStatus.NO, lastAnswer.get());
        }
    }

    private Scenario load() {
        RobotKind kind = RobotKind.named(robot);
        if (files.size() == 2) {
            return ScenarioReader.pair(files.get(0), files.get(1), terminal::report);
        }
        Path file = files.isEmpty() ? Installation.example("apartment/care-round.yaml") : files.get(0);
        if (Names.fold(file.toString()).endsWith(".pddl")) {
            throw new UsageException("PDDL comes in pairs: merlin run DOMAIN.pddl PROBLEM.pddl");
        }
        return ScenarioReader.mission(file, kind, terminal::report);
    }
}
