package merlin4j.simulator.spi.experiment;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import merlin4j.executive.WorldFacts;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.team.Alliance;
import merlin4j.mission.spi.team.TeamTask;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Problem;
import merlin4j.pddl.TypedName;
import merlin4j.planning.Planners;
import merlin4j.reactive.Event.ByRobot;
import merlin4j.reactive.Event.TaskFinished;
import merlin4j.reactive.Event.TeamFinished;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Settings;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.team.TeamSpec;
import merlin4j.simulator.internal.TeamScript;

/** ALLIANCE's reference experiment: robots without navigation, and tasks that each take 8.3 seconds. */
public record TeamTrial(int robots, List<Double> releases, Optional<TeamTrial.Churn> change) {
    public static final double TASK_SECONDS = 8.3;
    public static final String DOMAIN =
            "(define (domain chores) (:requirements :typing :durative-actions) (:types job) (:predicates (done ?j - job))"
                    + " (:durative-action work :parameters (?j - job) :duration (= ?duration " + TASK_SECONDS
                    + ") :effect (at end (done ?j))))";

    /** At a time, the last robot does what the verb says: {@code kill} or {@code join}. */
    public record Churn(Duration at, String verb) {}

    /** Mission time, mean time from release to completion, work done twice, and messages sent. */
    public record Result(double seconds, double meanWait, int twice, int messages, boolean complete) {}

    /** Twenty tasks, or any number, released up to a second apart. */
    public static List<Double> trickle(int tasks, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return DoubleStream.iterate(0, time -> time + random.nextInt(1001) / 1000.0)
                .limit(tasks)
                .boxed()
                .toList();
    }

    /** Batches of nine, eighty seconds apart. */
    static List<Double> batches(int tasks) {
        return IntStream.range(0, tasks)
                .mapToObj(task -> 80.0 * Math.floorDiv(task, 9))
                .toList();
    }

    /** The mission time if every task went at once to the first robot to be free. */
    public double ideal() {
        Queue<Double> free = new PriorityQueue<>(Collections.nCopies(robots, 0.0));
        releases.forEach(release -> free.add(Math.max(release, free.remove()) + TASK_SECONDS));
        return Collections.max(free);
    }

    public Scenario scenario() {
        Domain domain = new PddlReader().parseDomain(DOMAIN);
        List<Integer> jobs = IntStream.range(0, releases.size()).boxed().toList();
        Problem problem = new Problem(
                "chores",
                "chores",
                jobs.stream().map(job -> TypedName.of("j" + job, "job")).toList(),
                Set.of(),
                Map.of(),
                List.of(),
                new And(List.of()),
                Optional.empty());
        TeamSpec team = new TeamSpec(
                IntStream.range(0, robots)
                        .mapToObj(robot ->
                                new TeamSpec.RobotSpec("r" + robot, Optional.empty(), Optional.empty(), List.of()))
                        .toList(),
                jobs.stream()
                        .map(job -> new TeamTask(job.toString(), "(done j" + job + ")", releases.get(job), "", ""))
                        .toList(),
                Alliance.DEFAULT,
                Set.of());
        TeamScript script = new TeamScript(
                TeamScript.NONE.loss(),
                TeamScript.NONE.delay(),
                change.stream()
                        .map(one ->
                                new TeamScript.TeamEvent(one.at(), one.verb(), List.of(List.of("r" + (robots - 1)))))
                        .toList());
        return Scenarios.of(
                        MissionDefinition.of(domain, problem, WorldFacts.waypointsAs("wp"), Map.of(), Optional.empty()),
                        Optional.empty())
                .with(Settings.NONE.with(team).with(script));
    }

    public Result run(long seed) {
        try (EventLoop loop = EventLoop.virtual();
                Session session = Launch.of(scenario(), loop)
                        .planners(() -> Planners.named("native"))
                        .seed(seed)
                        .start()) {
            Fleet fleet = session.fleet();
            Map<Integer, Double> finished = new HashMap<>();
            AtomicReference<TeamFinished> summary = new AtomicReference<>(new TeamFinished(0, 0, 0));
            fleet.events().subscribe((time, event) -> {
                if (event instanceof ByRobot by
                        && by.event() instanceof TaskFinished task
                        && task.outcome().succeeded()) {
                    finished.putIfAbsent(Integer.valueOf(task.task()), time);
                } else if (event instanceof TeamFinished team) {
                    summary.set(team);
                }
            });
            boolean complete = loop.run(fleet.work()).succeeded();
            TeamFinished team = Objects.requireNonNull(summary.get());
            return new Result(
                    finished.values().stream().mapToDouble(time -> time).max().orElse(0),
                    Sample.of(finished.entrySet(), done -> done.getValue() - releases.get(done.getKey()))
                            .mean(),
                    team.doneTwice(),
                    team.messages(),
                    complete);
        }
    }
}
