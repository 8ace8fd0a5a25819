package merlin4j.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import merlin4j.executive.States;
import merlin4j.executive.WorldFacts;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.SimulatedNavigation;
import merlin4j.navigation.Site;
import merlin4j.navigation.Waypoint;
import merlin4j.pddl.Action.Simple;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.TypedName;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.GoalFinished;
import merlin4j.reactive.Event.StepFinished;
import merlin4j.reactive.Event.StepStarted;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Skills;
import merlin4j.speech.Speech;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Robots, actions and goals through the Java API. */
class JavaMissionTest {
    private final EventLoop loop = EventLoop.virtual();
    private final KnowledgeBase knowledge = KnowledgeBase.open("memory:");
    private final List<String> log = new ArrayList<>();
    private Robot robot;

    @BeforeEach
    void build() {
        knowledge.commit(Batch.of(new PddlReader()
                .parseDomain(
                        "(define (domain d) (:types wp) (:predicates (robot_at ?w - wp) (waved ?w - wp) (slept)))")));
        Site site = Site.of(new Waypoint("a", 0, 0), new Waypoint("b", 5, 0), new Waypoint("c", 0, 5));
        robot = Robot.on(loop, knowledge)
                .navigator(new SimulatedNavigation(loop, site, RobotProfile.RB1, "a").navigator())
                .speaker(Speech.silent())
                .world(WorldFacts.waypointsAs("wp").withPosition("robot_at"))
                .build();
        robot.actions()
                .register(
                        "(:action go :parameters (?from ?to - wp) :precondition (robot_at ?from) :effect (and (not (robot_at ?from)) (robot_at ?to)))",
                        States.blocking((context, worker) -> worker.await(context.navigate(context.value("to")))));
        robot.events().subscribe((time, event) -> {
            if (event instanceof StepStarted step) {
                log.add("> " + step.step());
            } else if (event instanceof StepFinished step) {
                log.add("< " + step.step() + " " + told(step.outcome()));
            } else if (event instanceof GoalFinished goal) {
                log.add("Goal " + goal.goal() + " " + told(goal.outcome()));
            }
        });
    }

    private static String told(Outcome<Done> outcome) {
        return outcome instanceof Aborted<Done> failure
                ? "aborted (" + failure.cause() + "): " + failure.explanation()
                : outcome.label();
    }

    @AfterEach
    void close() {
        robot.close();
        loop.close();
    }

    private void at(int seconds, Runnable task) {
        loop.after(Duration.ofSeconds(seconds), task);
    }

    private List<String> goalsAfterAnHour() {
        loop.run(Skills.sleep(Duration.ofHours(1)));
        assertThat(robot.goals()).isEmpty();
        return log.stream().filter(line -> line.startsWith("Goal")).toList();
    }

    @Test
    void anExceptionAbortsThatStepAndNothingElse() {
        AtomicInteger calls = new AtomicInteger();
        robot.actions()
                .register(
                        "(:action wave :parameters (?w - wp) :precondition (robot_at ?w) :effect (waved ?w))",
                        States.of(context -> {
                            if (calls.incrementAndGet() == 1) {
                                throw new IllegalStateException("stiff arm");
                            }
                        }));
        assertThat(robot.run(Mission.of("m", States.achieve("(waved b)"))).succeeded())
                .isTrue();
        assertThat(log)
                .filteredOn(line -> line.contains("aborted"))
                .singleElement()
                .asString()
                .contains("(wave b) aborted (error)", "stiff arm");
    }

    @Test
    void aReactionInterruptsTheMissionAndProgressReachesItsParent() {
        Mission mission = Mission.of("m", States.navigate("b")).reacting("(slept)", 1, States.navigate("c"));
        at(3, () -> knowledge.facts().save(Atom.of("slept")));
        List<String> progress = new ArrayList<>();

        Outcome<Done> outcome = loop.run(run -> {
            run.onProgress(progress::add);
            run.start(robot.perform(mission), run::end);
        });

        assertThat(outcome.succeeded()).isTrue();
        assertThat(progress).containsExactly("driving to b", "driving to c", "driving to b");
    }

    @Test
    void aGivenPlanRunsOnlyIfAllOfItCan() {
        assertThat(loop.run(robot.dispatch(new PddlReader().parsePlan("(go a b) (go a c)"))))
                .isEqualTo(new Aborted<>(Cause.CONDITION_UNMET, "(go a c) needs (robot_at a)"));
        assertThat(log).isEmpty();
        assertThat(loop.run(robot.dispatch(new PddlReader().parsePlan("(go a b) (go b c)")))
                        .succeeded())
                .isTrue();
        assertThat(knowledge.snapshot().holds(Atom.of("robot_at", "c"))).isTrue();
    }

    @Test
    void anActionThatNobodyServesIsUnavailable() {
        knowledge
                .actions()
                .save(new Simple("sleep", List.of(), new And(List.of()), List.of(new Add(Atom.of("slept")))));
        assertThat(((Aborted<Done>) robot.run(Mission.of("m", States.achieve("(slept)")))).cause())
                .isEqualTo(Cause.UNAVAILABLE);
    }

    @Test
    void aStepThatSomeoneElseCancelsDoesNotSucceed() {
        robot.actions()
                .register(
                        "(:action sleep :effect (slept))",
                        States.fromSkill(context -> run -> run.end(new Canceled<>())));
        assertThat(robot.run(Mission.of("m", States.achieve("(slept)")))).isInstanceOf(Aborted.class);
        assertThat(knowledge.snapshot().holds(Atom.of("slept"))).isFalse();
    }

    @Test
    void deletingAnObjectThatTheGoalNeedsAbortsWithTheReason() {
        robot.actions()
                .register(
                        "(:action wave :parameters (?w - wp) :precondition (robot_at ?w) :effect (waved ?w))",
                        States.sequence());
        at(2, () -> knowledge.objects().delete(TypedName.of("c", "wp")));
        assertThat(((Aborted<Done>) robot.run(Mission.of("m", States.achieve("(and (waved b) (waved c))"))))
                        .explanation())
                .contains("unknown object 'c'");
    }

    @Test
    void theOldStepEndsBeforeAReplacingGoalsStepStarts() {
        robot.submit(Goal.of("(robot_at b)"));
        at(4, () -> robot.submit(Goal.of("(robot_at c)").replacing()));
        goalsAfterAnHour();
        assertThat(log)
                .containsExactly(
                        "> (go a b)",
                        "< (go a b) canceled",
                        "Goal (robot_at b) canceled",
                        "> (go stopped_here c)",
                        "< (go stopped_here c) succeeded",
                        "Goal (robot_at c) succeeded");
    }

    @Test
    void goalsQueueBehindTheirEqualsAndInterruptLowerOnes() {
        robot.submit(Goal.of("(robot_at b)"));
        robot.submit(Goal.of("(robot_at c)"));
        at(4, () -> robot.submit(Goal.of("(robot_at a)").withPriority(1)));
        assertThat(goalsAfterAnHour())
                .containsExactly(
                        "Goal (robot_at a) succeeded", "Goal (robot_at b) succeeded", "Goal (robot_at c) succeeded");
    }

    @Test
    void thousandsOfGoalsCanceledAtOnceEachEndOnceWithNothingLeftRunning() {
        List<Submission> all = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            int pause = i % 3;
            loop.after(Duration.ofMillis(i), () -> {
                Submission goal = robot.submit(Goal.of("(robot_at b)"));
                all.add(goal);
                List.<Consumer<Runnable>>of(
                                Runnable::run, loop::post, cancel -> loop.after(Duration.ofNanos(1), cancel))
                        .get(pause)
                        .accept(goal::cancel);
            });
        }
        goalsAfterAnHour();
        assertThat(all).hasSize(2000).allMatch(goal -> goal.outcome().getNow(null) instanceof Canceled);
        assertThat(log.stream().filter(line -> line.startsWith(">")).count())
                .isPositive()
                .isEqualTo(log.stream().filter(line -> line.startsWith("<")).count());
    }
}
