package merlin4j.tests.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import merlin4j.executive.State;
import merlin4j.executive.StateMachine;
import merlin4j.executive.States;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.Goal;
import merlin4j.mission.Mission;
import merlin4j.mission.Robot;
import merlin4j.mission.Submission;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Site;
import merlin4j.navigation.Waypoint;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.planning.Planners;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.GoalFinished;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skill;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.World;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.simulator.spi.experiment.Patrol;
import merlin4j.simulator.spi.experiment.Sample;

/** Latencies on the real clock, beside a bare hand-over between two threads, and the heap over many goals. */
public final class ExecutionBenchmark {
    private static final int WARM_UP = 6000;
    private static final int SAMPLES = 3000;
    private static final Site SQUARE = Site.of(
            new Waypoint("wp0", 0, 0), new Waypoint("wp1", 5, 0), new Waypoint("wp2", 5, 5), new Waypoint("wp3", 0, 5));

    private ExecutionBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        // First, so that nothing of the other measurements is still on it.
        heap();
        handOver();
        goalAndCancel("in memory", launch -> launch);
        Path folder = Files.createTempDirectory("merlin-benchmark");
        try (KnowledgeBase store = KnowledgeBase.open("file:" + folder.resolve("robot.db"))) {
            goalAndCancel("on a file", launch -> launch.store(store));
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
        transitions();
    }

    private static void report(String what, List<Double> millis) {
        Sample sample = new Sample(millis.subList(WARM_UP, millis.size()));
        System.out.printf(
                Locale.ROOT, "%-46s median %.3f ms, p99 %.3f ms%n", what, sample.quantile(0.5), sample.quantile(0.99));
    }

    private static void handOver() throws InterruptedException {
        ExecutorService other = Executors.newSingleThreadExecutor();
        BlockingQueue<Long> woken = new LinkedBlockingQueue<>();
        List<Double> millis = new ArrayList<>();
        for (int i = 0; i < WARM_UP + SAMPLES; i++) {
            long start = System.nanoTime();
            other.execute(() -> woken.add(System.nanoTime()));
            millis.add((woken.take() - start) / 1e6);
        }
        other.shutdown();
        report("baseline: waking another thread", millis);
    }

    /** A base that goes nowhere, and notes when it is told to go and to stop. */
    private record Stopwatch(BlockingQueue<Long> commands) implements Equipment {
        @Override
        public Optional<Base> base(World world) {
            return Optional.of(new Base() {
                @Override
                public Skill<Done> driveTo(double x, double y, OptionalDouble yaw) {
                    return run -> {
                        run.onCancel(() -> {
                            commands.add(System.nanoTime());
                            run.end(new Canceled<>());
                        });
                        commands.add(System.nanoTime());
                    };
                }

                @Override
                public Pose pose() {
                    return new Pose(0, 0, 0);
                }

                @Override
                public double odometer() {
                    return 0;
                }
            });
        }
    }

    static Patrol patrol() {
        return new Patrol(SiteLayout.of(SQUARE, RobotProfile.RB1), Planners.named("auto"));
    }

    private static void goalAndCancel(String where, UnaryOperator<Launch> store) throws Exception {
        Stopwatch base = new Stopwatch(new LinkedBlockingQueue<>());
        Patrol patrol = patrol();
        try (EventLoop loop = EventLoop.real();
                Session session = store.apply(Launch.of(patrol.scenario(), loop))
                        .equipment(base)
                        .start()) {
            AssembledRobot robot = session.fleet().first();
            Thread thread = new Thread(() -> loop.run(run -> {}));
            thread.start();
            List<Double> starts = new ArrayList<>();
            List<Double> stops = new ArrayList<>();
            for (int i = 0; i < WARM_UP + SAMPLES; i++) {
                long asked = System.nanoTime();
                Submission goal = robot.robot().submit(Goal.of("(wp_checked wp" + (1 + i % 3) + ")"));
                starts.add((base.commands().take() - asked) / 1e6);
                long canceled = System.nanoTime();
                goal.cancel();
                stops.add((base.commands().take() - canceled) / 1e6);
                goal.outcome().get();
                session.awaitStored();
            }
            thread.interrupt();
            thread.join();
            report("goal to the base's first command, " + where, starts);
            report("cancel to the base's stop command, " + where, stops);
        }
    }

    private static void transitions() {
        int count = 5_000_000;
        for (String round : List.of("warming up", "warm")) {
            AtomicInteger left = new AtomicInteger(count);
            State step = States.choosing(context -> left.decrementAndGet() > 0 ? "on" : "done", "on", "done");
            State machine = StateMachine.named("ping-pong")
                    .state("A", step)
                    .on("on", "B")
                    .on("done", State.SUCCEEDED)
                    .state("B", step)
                    .on("on", "A")
                    .on("done", State.SUCCEEDED)
                    .build();
            try (EventLoop loop = EventLoop.real();
                    Robot robot = Robot.on(loop, KnowledgeBase.open("memory:")).build()) {
                long start = System.nanoTime();
                robot.run(Mission.of("transitions", machine));
                System.out.printf(
                        Locale.ROOT,
                        "%-46s mean %.0f ns%n",
                        "a state transition, " + round,
                        (System.nanoTime() - start) / (double) count);
            }
        }
    }

    private static void heap() {
        Patrol patrol = patrol();
        try (EventLoop loop = EventLoop.virtual();
                Session session = Launch.of(patrol.scenario(), loop).start()) {
            AssembledRobot robot = session.fleet().first();
            AtomicInteger goals = new AtomicInteger();
            robot.robot().events().subscribe((time, event) -> {
                if (event instanceof GoalFinished && goals.incrementAndGet() % 20_000 == 0) {
                    System.out.printf(Locale.ROOT, "heap after %6d goals: %.2f MB%n", goals.get(), liveMegabytes());
                }
            });
            robot.robot().run(patrol.mission(100_000, 1));
        }
    }

    static double liveMegabytes() {
        System.gc();
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1048576.0;
    }
}
