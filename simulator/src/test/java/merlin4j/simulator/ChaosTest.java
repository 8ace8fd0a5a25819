package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.RealWaypoints;
import merlin4j.knowledge.Knowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Mission;
import merlin4j.mission.spi.Supervisor;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Event.GoalFinished;
import merlin4j.reactive.Event.GoalStarted;
import merlin4j.reactive.Event.MissionFinished;
import merlin4j.reactive.Event.PlanFound;
import merlin4j.reactive.Event.StepFinished;
import merlin4j.reactive.Event.StepStarted;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Skill;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.testing.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded runs with failures, blocked edges, knowledge changes, crashes and cancels at random; -Dmerlin.seeds=N runs more. */
class ChaosTest {
    private static final List<String> ROOMS = List.of("hall", "kitchen", "bedroom");
    private static final List<String> FACTS = List.of(
            "(alarm)",
            "(spare)",
            "(key)",
            "(closed front)",
            "(ready)",
            "(lit kitchen)",
            "(lit hall)",
            "(checked kitchen)",
            "(robot_at bedroom)");
    private static final List<String> GOALS = List.of(
            "(checked kitchen)",
            "(and (checked bedroom) (robot_at hall))",
            "(forall (?w - wp) (checked ?w))",
            "(armed)",
            "(and (armed) (done front) (checked kitchen))",
            "(and (done front) (done back))",
            "(not (robot_at hall))",
            "(or (checked hall) (alarm))");

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String mission(Random random) {
        Supplier<String> time = () -> random.nextBoolean() ? random.nextInt(40) + "s" : random.nextInt(40_000) + "ms";
        Supplier<String> step = () -> "{%s, %s, next: {succeeded: %%1$s, aborted: %%1$s}}"
                .formatted(
                        random.nextInt(5) == 0
                                ? "navigate: " + pick(random, ROOMS)
                                : "achieve: '" + pick(random, GOALS) + "'",
                        pick(random, List.of("cancel_after: " + time.get(), "timeout: " + time.get(), "retry: 1")));
        Supplier<String> event = () -> "{at: " + time.get() + ", "
                + switch (random.nextInt(5)) {
                    case 0 ->
                        pick(random, List.of("block", "block", "unblock")) + ": "
                                + pick(random, List.of("[hall, kitchen]", "[kitchen, bedroom]", "[hall, bedroom]"));
                    case 1 -> pick(random, List.of("pause", "emergency_stop")) + ": " + random.nextBoolean();
                    case 2 -> "crash: true, down: " + pick(random, List.of("0s", "10ms", "3s"));
                    default -> pick(random, List.of("add", "remove")) + ": " + pick(random, FACTS);
                }
                + "}";
        return Home.WORLD + Home.BODIES + "  finish: [{say: done}, {navigate: " + pick(random, ROOMS) + "}]\n"
                + "  arm: [{do: [say: ARMING, wait: 2s], uninterruptible: true}, wait: 8s]\n" + "mission: {states: {"
                + IntStream.range(0, 4)
                        .mapToObj(i -> "s" + i + ": " + step.get().formatted(i < 3 ? "s" + (i + 1) : "succeeded"))
                        .collect(Collectors.joining(", "))
                + "}}\n"
                + "reactions: [{when: (alarm), priority: 5, do: [achieve: (robot_at hall), remove: (alarm)]}, {when: (spare), priority: 2, do: [achieve: (checked bedroom)]}]\n"
                + "simulation: {fail: [{action: navigate, probability: 0.2, after: 2s}, {action: check, probability: 0.3}, {action: arm, probability: 0.4, after: 3s}], events: ["
                + Stream.generate(event).limit(random.nextInt(1, 12)).collect(Collectors.joining(", "))
                + ", {at: 45s, pause: false, emergency_stop: false}]}";
    }

    /** Watches one run and fails at the first broken promise. */
    private static final class Auditor implements Events.Sink {
        private final List<String> trace = new ArrayList<>();
        private final List<String> open = new ArrayList<>();
        private final List<String> faults = new ArrayList<>();
        private final AssembledRobot simulated;
        private final KnowledgeBase knowledge;
        private Knowledge previous;
        private Knowledge current;
        private String lastSource = "";
        private final Set<Long> owed = new HashSet<>();
        private boolean stopped;
        private boolean down;
        private boolean armed;

        Auditor(AssembledRobot simulated) {
            this.simulated = simulated;
            knowledge = simulated.robot().knowledge();
            current = knowledge.snapshot();
            knowledge.watch((commit, after) -> {
                previous = current;
                current = after;
                lastSource = commit.source();
            });
        }

        private void expect(boolean kept, String promise) {
            if (!kept) {
                faults.add(promise + " at event " + trace.size());
            }
        }

        @Override
        public void accept(double time, Event event) {
            trace.add(EventJson.write(time, event).replaceFirst("\"planning_ms\":[0-9.]+", ""));
            auditDuties(event);
            if (event instanceof StepStarted step) {
                expect(!stopped && !down, "nothing starts during a stop or a crash");
                open.add(step.step());
                Snapshot before = (Snapshot)
                        (lastSource.equals("step " + step.step()) && step.step().equals("(arm)") ? previous : current);
                BoundStep bound = BoundStep.bind(before.evaluator(), new PddlReader().parsePlan(step.step()))
                        .get(0);
                expect(
                        (armed && step.step().equals("(arm)"))
                                || before.situation()
                                        .holds(
                                                new And(List.of(
                                                        bound.action().atStart(),
                                                        bound.action().overAll())),
                                                bound.bindings()),
                        "a step starts only if its conditions hold");
            } else if (event instanceof GoalStarted goal) {
                open.add("goal " + goal.goal());
            } else if (event instanceof StepFinished step) {
                expect(open.remove(step.step()), "a step ends once");
            } else if (event instanceof GoalFinished goal) {
                expect(open.remove("goal " + goal.goal()), "a goal ends once");
                expect(
                        !goal.outcome().succeeded() || current.holds(RealWaypoints.only(current.parse(goal.goal()))),
                        "a goal that succeeded is true");
            }
            if (!down
                    && (event instanceof GoalFinished
                            || event instanceof MissionFinished
                            || event instanceof PlanFound)) {
                auditPosition();
            }
        }

        private void auditDuties(Event event) {
            if (event instanceof Event.WorldChanged world && world.change().startsWith("the robot")) {
                down = world.change().endsWith("crashes");
                open.clear();
            } else if (event instanceof Event.EmergencyStop stop) {
                stopped = stop.engaged();
            } else if (event instanceof Event.DutyDue duty) {
                expect(owed.add(duty.id()), "a duty opens once");
            } else if (event instanceof Event.DutyFinished duty) {
                expect(owed.remove(duty.id()), "a duty ends once");
            } else if (event instanceof Event.StepInDoubt doubt) {
                simulated
                        .loop()
                        .after(Duration.ofSeconds(4), () -> simulated.robot().settle(doubt.step(), armed));
            } else if (event.equals(new Event.Said("ARMING"))) {
                expect(!armed, "what is irreversible is done once");
                armed = true;
            } else if (event instanceof MissionFinished) {
                // A mission that is canceled before the robot is up again leaves its duties owed.
                Ledger ledger = Supervisor.of(simulated.robot()).ledger();
                expect(
                        down
                                || owed.stream()
                                        .allMatch(id -> ledger.get("duty-" + id).isPresent()),
                        "no duty is lost");
            }
        }

        private void auditPosition() {
            TopologicalNavigator navigator = simulated.navigator().orElseThrow();
            navigator.place().ifPresent(place -> {
                expect(
                        current.query(Atom.of("robot_at", "?w")).equals(List.of(Atom.of("robot_at", place))),
                        "a robot that stands is at exactly one place");
                expect(
                        place.equals(Navigator.STOP)
                                || navigator.graph().get(place).pose().distanceTo(navigator.pose()) <= 0.2501,
                        "that place is the true one");
            });
        }
    }

    private static List<String> audited(Path mission, int seed) {
        Scenario scenario = Scenarios.read(mission, Target.SIMULATION, warning -> {});
        try (EventLoop loop = EventLoop.virtual();
                Session session = Launch.of(scenario, loop).seed(seed).start()) {
            AssembledRobot simulated = session.fleet().first();
            Auditor auditor = new Auditor(simulated);
            simulated.robot().events().subscribe(auditor);
            Skill<Done> whole = simulated
                    .robot()
                    .perform(new Mission(
                            "chaos",
                            scenario.definition().mission().orElseThrow(),
                            scenario.definition().reactions()));
            Outcome<Done> outcome = loop.run(
                    seed % 4 == 0
                            ? whole.stoppedAfter(Duration.ofMillis(seed * 7919L % 50_000), new Canceled<>())
                            : whole);
            String story = "seed " + seed + "\n" + String.join("\n", auditor.trace);
            assertThat(auditor.faults).as(story).isEmpty();
            assertThat(auditor.open).as(story).isEmpty();
            assertThat(outcome).as(story).isNotInstanceOf(Aborted.class);
            assertThat(story).doesNotContain("Exception", "nothing in the simulation", "not valid", "health_changed");
            assertThat(auditor.trace.get(auditor.trace.size() - 1)).as(story).contains("mission_finished");
            assertThat(simulated.navigator().orElseThrow().place()).as(story).isPresent();
            return auditor.trace;
        }
    }

    @Test
    void everyPromiseHoldsAndOneSeedGivesOneTrace(@TempDir Path folder) throws IOException {
        Set<String> seen = new HashSet<>();
        int first = Integer.getInteger("merlin.first", 0);
        for (int seed = first; seed < first + Integer.getInteger("merlin.seeds", 500); seed++) {
            Path mission = new Home(folder).write(mission(new Random(new SplittableRandom(seed).nextLong())));
            List<String> trace = audited(mission, seed);
            // A long run spends its time on new seeds.
            if (seed - first < 500) {
                assertThat(audited(mission, seed)).as("seed " + seed).isEqualTo(trace);
            }
            Stream.of(
                            "blocked",
                            "safety",
                            "replanning",
                            "goal_suspended",
                            "stopped_here",
                            "failed 2 times",
                            "step_in_doubt")
                    .filter(word -> trace.toString().contains(word))
                    .forEach(seen::add);
        }
        assertThat(seen).as("the kinds of trouble that the seeds reach").hasSize(7);
    }
}
