package merlin4j.app.experiment;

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
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.ScenarioRobot;
import merlin4j.app.team.TeamCrew;
import merlin4j.app.team.TeamSpec;
import merlin4j.executive.WorldFacts;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.internal.team.Alliance;
import merlin4j.mission.internal.team.TeamTask;
import merlin4j.mission.internal.yaml.MissionFile;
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

/** ALLIANCE's reference experiment: robots without navigation, and tasks that each take 8.3 seconds. */
public record TeamTrial(int robots, List<Double> releases, Optional<TeamSpec.Turn> change) {
    public static final double TASK_SECONDS = 8.3;
    public static final String DOMAIN =
            "(define (domain chores) (:requirements :typing :durative-actions) (:types job) (:predicates (done ?j - job))"
                    + " (:durative-action work :parameters (?j - job) :duration (= ?duration " + TASK_SECONDS
                    + ") :effect (at end (done ?j))))";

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
                Set.of(),
                0,
                Duration.ofMillis(20),
                change.stream().toList());
        return Scenario.of(
                        MissionFile.of(domain, problem, WorldFacts.waypointsAs("wp"), Map.of(), Optional.empty()),
                        Optional.empty())
                .withTeam(team);
    }

    public Result run(long seed) {
        try (EventLoop loop = EventLoop.virtual();
                TeamCrew crew = new TeamCrew(
                        scenario(),
                        loop,
                        seed,
                        Optional.empty(),
                        (one, number) -> new ScenarioRobot(
                                one, loop, KnowledgeBase.open("memory:"), Planners.named("native"), seed))) {
            Map<Integer, Double> finished = new HashMap<>();
            AtomicReference<TeamFinished> summary = new AtomicReference<>(new TeamFinished(0, 0, 0));
            crew.events().subscribe((time, event) -> {
                if (event instanceof ByRobot by
                        && by.event() instanceof TaskFinished task
                        && task.outcome().succeeded()) {
                    finished.putIfAbsent(Integer.valueOf(task.task()), time);
                } else if (event instanceof TeamFinished team) {
                    summary.set(team);
                }
            });
            boolean complete = loop.run(crew.work()).succeeded();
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
