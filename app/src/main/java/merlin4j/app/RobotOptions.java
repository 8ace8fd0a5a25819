package merlin4j.app;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import merlin4j.app.events.EventDisplay;
import merlin4j.app.events.TraceWriter;
import merlin4j.app.ros.RosWiring;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.RobotKnowledge;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.ScenarioRobot;
import merlin4j.app.voice.VoiceOptions;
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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code serve} share: which robot, how it plans, and what is kept of its work. */
final class RobotOptions {
    @Option(names = "--json", description = "Print one JSON event a line.")
    private boolean json;

    @Option(names = "--seed", paramLabel = "N", description = "The simulator's seed, in place of the mission's.")
    private @Nullable Long seed;

    @Option(
            names = "--speed",
            paramLabel = "max|N",
            description =
                    "Simulate N times as fast as real time (default: max, but 1 for a server and with a dashboard).")
    private @Nullable String speed;

    @Option(names = "--planner", paramLabel = "NAME", description = OptionValues.PLANNERS)
    private String planner = "auto";

    @Option(names = "--robot", paramLabel = "sim|ros2", description = "The robot to run on (default: sim).")
    private String robot = "sim";

    @Option(names = "--trace", paramLabel = "FILE", description = "Record every event, for 'merlin replay'.")
    private @Nullable Path trace;

    @Option(names = "--resume", description = "Go on from where this mission stopped in a durable store.")
    private boolean resume;

    @Mixin
    private final VoiceOptions voice = new VoiceOptions();

    RobotKind kind() {
        return RobotKind.named(robot);
    }

    /** {@code watched} is whether someone follows the robot as it goes, and may step in. */
    EventLoop loop(boolean real, boolean watched) {
        return real || kind() != RobotKind.SIM
                ? EventLoop.real()
                : EventLoop.virtual(speed != null ? OptionValues.speed(speed) : watched ? 1 : Double.POSITIVE_INFINITY);
    }

    /** A robot at work, with all that shows and keeps what it does. */
    final class Deployment implements AutoCloseable {
        private final Deque<AutoCloseable> opened = new ArrayDeque<>();
        private final AtomicInteger plannerStatus = new AtomicInteger(ExitStatus.DONE);
        private final Scenario scenario;
        private final RobotKnowledge memory;
        private final boolean durable;
        final TraceWriter recorder;
        final ScenarioRobot robot;

        Deployment(
                Scenario given, EventLoop loop, Optional<KnowledgeBase> store, boolean servesRos, Terminal terminal) {
            Planner chosen = OptionValues.planner(planner);
            Planner observed = request -> {
                PlanResult result = chosen.plan(request);
                plannerStatus.set(PlanCommand.status(result));
                return result;
            };
            durable = store.isPresent();
            scenario = resumed(given, store);
            recorder = keep(new TraceWriter(Optional.ofNullable(trace), terminal));
            memory = keep(new RobotKnowledge(store, loop, terminal));
            try {
                robot = keep(new ScenarioRobot(
                        scenario,
                        loop,
                        memory.knowledge(),
                        observed,
                        seed == null ? scenario.script().seed() : seed,
                        Stream.concat(
                                        RosWiring.equipment(scenario, loop, servesRos, terminal).stream(),
                                        voice.equipment(scenario, loop, terminal).stream())
                                .toList()));
            } catch (RuntimeException e) {
                close();
                throw e;
            }
            robot.robot().events().subscribe(recorder);
            robot.robot()
                    .events()
                    .subscribe(memory.onceStored(
                            new EventDisplay(terminal, json, Thread.currentThread()),
                            kind() == RobotKind.SIM && !servesRos));
            if (durable && scenario.equals(given)) {
                memory.knowledge()
                        .commit(Progress.restart(Snapshot.of(memory.knowledge()), given.fingerprint())
                                .from("mission"));
            }
            robot.navigator()
                    .filter(any -> durable)
                    .ifPresent(navigator -> navigator.watch(news -> navigator
                            .place()
                            .filter(place -> !place.equals(Navigator.STOP))
                            .ifPresent(place -> memory.knowledge().commit(Progress.reached(place)))));
        }

        private <T extends AutoCloseable> T keep(T resource) {
            opened.push(resource);
            return resource;
        }

        private Scenario resumed(Scenario given, Optional<KnowledgeBase> store) {
            if (!resume) {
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

        /** Empty if the file only describes a robot. */
        Optional<Mission> mission() {
            MissionFile file = scenario.file();
            return file.mission()
                    .map(body -> new Mission(
                            file.name(), durable ? Progress.kept(body, file.values()) : body, file.reactions()));
        }

        int status(Outcome<Done> outcome) {
            return outcome.succeeded() ? recorder.status() : Math.max(ExitStatus.NO, plannerStatus.get());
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
}
