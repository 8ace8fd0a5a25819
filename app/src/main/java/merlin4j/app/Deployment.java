package merlin4j.app;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.app.dashboard.Feed;
import merlin4j.app.dashboard.LiveDesk;
import merlin4j.app.dashboard.Telemetry;
import merlin4j.app.events.EventDisplay;
import merlin4j.app.events.Frame;
import merlin4j.app.events.TraceWriter;
import merlin4j.app.ros.RosWiring;
import merlin4j.app.scenario.Crew;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.RobotKnowledge;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.ScenarioRobot;
import merlin4j.app.scenario.SoloCrew;
import merlin4j.app.team.TeamCrew;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.internal.Snapshot;
import merlin4j.mission.Mission;
import merlin4j.mission.internal.Progress;
import merlin4j.mission.internal.yaml.MissionFile;
import merlin4j.planning.PlanResult;
import merlin4j.planning.Planner;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;

/** Robots at work, with all that shows and keeps what they do. */
final class Deployment implements AutoCloseable {
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final AtomicInteger plannerStatus = new AtomicInteger(ExitStatus.DONE);
    private final RobotOptions options;
    private final EventLoop loop;
    private final Terminal terminal;
    private final boolean servesRos;
    private final RobotKnowledge memory;
    private final TraceWriter recorder;
    private final RosWiring ros;
    final Crew crew;

    /** {@code host} is where a dashboard listens. */
    Deployment(
            RobotOptions options,
            Scenario given,
            EventLoop loop,
            Optional<KnowledgeBase> store,
            boolean servesRos,
            String host,
            Terminal terminal) {
        this.options = options;
        this.loop = loop;
        this.terminal = terminal;
        this.servesRos = servesRos;
        Scenario scenario = resumed(given, store);
        try {
            recorder = keep(new TraceWriter(Optional.ofNullable(options.trace), terminal));
            memory = keep(new RobotKnowledge(store, loop, terminal));
            ros = keep(new RosWiring(loop, terminal));
            crew = keep(
                    scenario.team().isPresent() || options.member.name().isPresent()
                            ? team(scenario)
                            : solo(scenario, store.isPresent(), scenario.equals(given)));
            List<Consumer<Frame>> screens =
                    new ArrayList<>(options.trace == null ? List.of() : List.of(recorder::accept));
            if (options.dashboard.isWanted()) {
                Feed feed = new Feed();
                screens.add(feed::add);
                keep(options.dashboard.open(host, feed, new LiveDesk(crew, scenario, loop), terminal));
            }
            if (!screens.isEmpty()) {
                new Telemetry(
                                crew,
                                scenario,
                                loop,
                                options.trace != null,
                                frame -> screens.forEach(screen -> screen.accept(frame)))
                        .start();
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        crew.events()
                .subscribe(memory.onceStored(
                        new EventDisplay(terminal, options.json, Thread.currentThread()),
                        options.kind() == RobotKind.SIM && !servesRos));
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    private long seed(Scenario scenario) {
        return options.seed == null ? scenario.script().seed() : options.seed;
    }

    /** The first robot gets the store and the equipment. */
    private ScenarioRobot robot(Scenario scenario, int number) {
        Planner chosen = OptionValues.planner(options.planner);
        Planner observed = request -> {
            PlanResult result = chosen.plan(request);
            plannerStatus.set(PlanCommand.status(result));
            return result;
        };
        return number > 0
                ? new ScenarioRobot(
                        scenario,
                        loop,
                        keep(new RobotKnowledge(Optional.empty(), loop, terminal))
                                .knowledge(),
                        observed,
                        seed(scenario) + number)
                : new ScenarioRobot(
                        scenario,
                        loop,
                        memory.knowledge(),
                        observed,
                        seed(scenario),
                        Stream.concat(
                                        ros.equipment(scenario, servesRos).stream(),
                                        options.voice.equipment(scenario, terminal).stream())
                                .toList());
    }

    private Crew team(Scenario scenario) {
        Optional<String> member = options.member.name().isPresent() || options.kind() != RobotKind.SIM
                ? Optional.of(options.member.in(scenario).name())
                : Optional.empty();
        return new TeamCrew(
                scenario,
                loop,
                seed(scenario),
                member.map(name -> Map.entry(name, ros.radio(scenario.file().name()))),
                this::robot);
    }

    private Crew solo(Scenario scenario, boolean durable, boolean afresh) {

        ScenarioRobot robot = robot(scenario, 0);
        KnowledgeBase knowledge = memory.knowledge();
        if (durable && afresh) {
            knowledge.commit(Progress.restart(Snapshot.of(knowledge), scenario.fingerprint())
                    .from("mission"));
        }
        robot.navigator()
                .filter(any -> durable)
                .ifPresent(navigator -> navigator.watch(news -> navigator
                        .place()
                        .filter(place -> !place.equals(Navigator.STOP))
                        .ifPresent(place -> knowledge.commit(Progress.reached(place)))));
        MissionFile file = scenario.file();
        return new SoloCrew(
                robot,
                file.mission()
                        .map(body -> new Mission(
                                file.name(), durable ? Progress.kept(body, file.values()) : body, file.reactions())),
                file.reactions());
    }

    private Scenario resumed(Scenario given, Optional<KnowledgeBase> store) {
        if (!options.resume) {
            return given;
        }
        Snapshot known = Snapshot.of(store.orElseThrow(
                () -> new UsageException("--resume needs a store that lasts, such as --store file:robot.db")));
        Optional<String> stored = Progress.mission(known);
        if (stored.isPresent() && !stored.get().equals(given.fingerprint())) {
            throw new UsageException(
                    "--resume: the store holds the progress of another mission, or of this one before it was edited");
        }
        return stored.isEmpty() ? given : given.continuedFrom(Progress.place(known));
    }

    void awaitStored() {
        memory.synchronise();
    }

    int status(Outcome<Done> outcome) {
        return outcome.succeeded()
                ? recorder.status()
                : Math.max(ExitStatus.NO, crew instanceof SoloCrew ? plannerStatus.get() : 0);
    }

    @Override
    public void close() {
        if (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                throw e instanceof RuntimeException failure ? failure : new IllegalStateException(e);
            } finally {
                close();
            }
        }
    }
}
