package merlin4j.simulator.spi.experiment;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.WorldFacts;
import merlin4j.executive.spi.ComposedState;
import merlin4j.mission.Mission;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Problem;
import merlin4j.planning.Planner;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.GoalFinished;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Port;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skills;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.World;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.simulator.internal.SimulatedEquipment;

/** MERLIN2's patrol experiment: random goals one at a time, half of them canceled after ten seconds. */
public record Patrol(SiteLayout layout, Planner planner) {
    private static final Duration CANCEL_AFTER = Duration.ofSeconds(10);
    private static final Domain DOMAIN = new PddlReader().parseDomain("""
            (define (domain patrol)
              (:requirements :typing :durative-actions)
              (:types wp)
              (:predicates (robot_at ?w - wp) (wp_checked ?w - wp))
              (:durative-action navigate
                :parameters (?from ?to - wp)
                :duration (= ?duration 10)
                :condition (at start (robot_at ?from))
                :effect (and (at start (not (robot_at ?from))) (at end (robot_at ?to))))
              (:durative-action check
                :parameters (?w - wp)
                :duration (= ?duration 10)
                :condition (over all (robot_at ?w))
                :effect (at end (wp_checked ?w))))
            """);

    /** What one run came to; {@code canceled} counts the goals that were still running when their cancel came. */
    public record Result(
            int goals,
            long seed,
            double seconds,
            double metres,
            int succeeded,
            int canceled,
            Outcome<Done> outcome,
            List<Pose> track) {}

    /** A patrolling robot, which starts at the first waypoint. */
    public Scenario scenario() {
        Problem empty = new Problem(
                "patrol",
                DOMAIN.name(),
                List.of(),
                Set.of(),
                Map.of(),
                List.of(),
                new And(List.of()),
                Optional.empty());
        State announce = ComposedState.of(
                Set.of(Port.VOICE),
                context ->
                        context.say("Waypoint " + context.value("w").replaceFirst("^wp(?=[0-9])", "") + " checked."));
        MissionDefinition file = MissionDefinition.of(
                DOMAIN,
                empty,
                WorldFacts.waypointsAs("wp").withPosition("robot_at"),
                Map.of("navigate", States.navigate("$to"), "check", announce),
                Optional.empty());
        return Scenarios.of(file, Optional.of(new World(layout, layout.names().get(0), List.of())));
    }

    /** The goals are drawn as they fall due, so a run of any length takes no memory. */
    public Mission mission(int goals, long seed) {
        List<String> names = layout.names();
        return Mission.of("patrol", States.fromSkill(context -> {
            SplittableRandom random = new SplittableRandom(seed);
            AtomicInteger last = new AtomicInteger(-1);
            AtomicInteger cancelsLeft = new AtomicInteger(goals / 2);
            return Skills.sequence(goals, number -> {
                last.set(
                        last.get() < 0
                                ? random.nextInt(names.size())
                                : (last.get() + 1 + random.nextInt(names.size() - 1)) % names.size());
                String fact = "(wp_checked " + names.get(last.get()) + ")";
                boolean cancel = random.nextInt(goals - number) < cancelsLeft.get();
                cancelsLeft.addAndGet(cancel ? -1 : 0);
                State goal = States.achieve(fact);
                return States.sequence(cancel ? goal.canceledAfter(CANCEL_AFTER) : goal, States.remove(fact))
                        .enter(context);
            });
        }));
    }

    public Result run(int goals, long seed, boolean keepTrack) {
        try (EventLoop loop = EventLoop.virtual();
                Session session = Launch.of(scenario(), loop)
                        .planners(() -> planner)
                        .seed(seed)
                        .start()) {
            AssembledRobot simulated = session.fleet().first();
            SimulatedHardware hardware =
                    SimulatedEquipment.hardwareOf(simulated).orElseThrow();
            List<Pose> track = new ArrayList<>();
            if (keepTrack) {
                hardware.watch(track::add);
            }
            Map<String, Integer> outcomes = new HashMap<>();
            simulated.robot().events().subscribe((time, event) -> {
                if (event instanceof GoalFinished goal) {
                    outcomes.merge(goal.outcome().label(), 1, Integer::sum);
                }
            });
            Outcome<Done> outcome = simulated.robot().run(mission(goals, seed));
            return new Result(
                    goals,
                    seed,
                    loop.seconds(),
                    hardware.base().odometer(),
                    outcomes.getOrDefault("succeeded", 0),
                    outcomes.getOrDefault("canceled", 0),
                    outcome,
                    track);
        }
    }
}
