package merlin4j.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Plan;
import merlin4j.planning.PlanResult.Crashed;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.PlanResult.GaveUp;
import org.junit.jupiter.api.Test;

/** What every planner must do. */
abstract class PlannerContract {
    static final String PATROL = """
            (:types wp) (:predicates (at ?w - wp) (checked ?w - wp) (road ?a ?b - wp))
            (:action go :parameters (?a ?b - wp) :precondition (and (at ?a) (road ?a ?b)) :effect (and (not (at ?a)) (at ?b)))
            (:action check :parameters (?w - wp) :precondition (at ?w) :effect (checked ?w))""";
    static final String LINE = "(:objects a b salón far - wp) (:init (at a) (road a b) (road b a) (road b salón))";

    abstract Planner planner();

    static PlanRequest request(String domain, String problem) {
        PddlReader reader = new PddlReader();
        Domain read = reader.parseDomain("(define (domain d) " + domain + ")");
        return new PlanRequest(
                read,
                reader.parseProblem("(define (problem p) (:domain d) " + problem + ")", read),
                Duration.ofMinutes(2));
    }

    Plan plan(String domain, String problem) {
        PlanResult result = planner().plan(request(domain, problem));
        assertThat(result).isInstanceOf(Found.class);
        return ((Found) result).plan();
    }

    /** A pigeon more than there are holes: hopeless, and far too large to exhaust. */
    static PlanRequest hopeless(Duration timeout) {
        PlanRequest request = request(
                """
                (:types pigeon hole) (:predicates (free ?h - hole) (placed ?p - pigeon))
                (:action put :parameters (?p - pigeon ?h - hole) :precondition (free ?h) :effect (and (placed ?p) (not (free ?h))))""",
                "(:objects " + each(25, "p%d") + " - pigeon " + each(24, "h%d") + " - hole) (:init "
                        + each(24, "(free h%d)") + ") (:goal (forall (?p - pigeon) (placed ?p)))");
        return new PlanRequest(request.domain(), request.problem(), timeout);
    }

    static String each(int count, String format) {
        return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining(" "));
    }

    @Test
    void itFindsAPlan() {
        assertThat(plan(PATROL, LINE + "(:goal (checked salón))"))
                .hasToString("(go a b)\n(go b salón)\n(check salón)\n");
    }

    @Test
    void aGoalThatHoldsNeedsNoStep() {
        assertThat(plan(PATROL, LINE + "(:goal (at a))").steps()).isEmpty();
    }

    @Test
    void goalsMayBeNegativeDisjunctiveAndQuantified() {
        assertThat(plan(PATROL, LINE + "(:goal (and (not (at a)) (or (checked far) (exists (?w - wp) (checked ?w)))))")
                        .steps())
                .hasSize(2);
    }

    @Test
    void constantsQuantifiedConditionsAndConditionalEffectsPlan() {
        assertThat(plan("""
                (:types door) (:constants front - door) (:predicates (closed ?d - door) (armed) (pair ?a ?b - door))
                (:action close :parameters (?a ?b - door) :effect (and (closed ?a) (pair ?a ?b)))
                (:action arm :precondition (forall (?d - door) (closed ?d)) :effect (when (pair front front) (armed)))""", "(:objects back - door) (:init) (:goal (armed))").steps())
                .hasSize(3);
    }

    @Test
    void independentDurativeStepsOverlap() {
        assertThat(plan(
                                "(:predicates (done ?x)) (:durative-action work :parameters (?x) :duration (= ?duration 5) :effect (at end (done ?x)))",
                                "(:objects a b) (:init) (:goal (and (done a) (done b)))")
                        .makespan())
                .isEqualTo(5);
    }

    @Test
    void anUnreachableGoalIsNeverDropped() {
        assertThat(planner().plan(request(PATROL, LINE + "(:goal (and (checked b) (checked far)))")))
                .isNotInstanceOfAny(Found.class, Crashed.class);
    }

    @Test
    void runningOutOfTimeIsNotNoPlan() {
        assertThat(planner().plan(hopeless(Duration.ofMillis(300)))).isInstanceOf(GaveUp.class);
    }

    @Test
    void anInterruptStopsItAndTheNextPlanIsNotHeldUp() throws Exception {
        Planner planner = planner();
        FutureTask<PlanResult> stuck = new FutureTask<>(() -> planner.plan(hopeless(Duration.ofDays(1))));
        Thread thread = new Thread(stuck);
        thread.start();
        assertThat(planner.plan(request(PATROL, LINE + "(:goal (checked b))"))).isInstanceOf(Found.class);
        thread.interrupt();
        assertThat(stuck.get()).isEqualTo(new GaveUp("planning was canceled"));
    }

    @Test
    void onePlannerFollowsAChangingWorld() {
        Planner planner = planner();
        List<String> worlds = List.of(
                LINE,
                LINE.replace("(at a)", "(at b)"),
                LINE.replace("(road a b)", "(road a salón)"),
                LINE.replace("(at a)", "(at far) (road far b)"));
        assertThat(worlds.stream()
                        .map(world -> ((Found) planner.plan(request(PATROL, world + "(:goal (at salón))")))
                                .plan()
                                .steps()
                                .size()))
                .containsExactly(2, 1, 1, 2);
    }
}
