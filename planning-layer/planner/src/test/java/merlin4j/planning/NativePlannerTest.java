package merlin4j.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.planning.PlanResult.NoPlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NativePlannerTest extends PlannerContract {
    private static final String TOUR = """
            (:types wp) (:constants w0 - wp) (:predicates (at ?w - wp) (checked ?w - wp)) (:functions (d ?a ?b - wp) (battery))
            (:durative-action go :parameters (?a ?b - wp) :duration (= ?duration (d ?a ?b))
              :condition (and (at start (at ?a)) (at start (>= (battery) (d ?a ?b))))
              :effect (and (at start (not (at ?a))) (at end (at ?b)) (at end (decrease (battery) (d ?a ?b)))))
            (:durative-action check :parameters (?w - wp) :duration (= ?duration 1) :condition (over all (at ?w)) :effect (at end (checked ?w)))
            (:durative-action charge :duration (= ?duration 5) :condition (over all (at w0)) :effect (at end (assign (battery) 150)))""";

    @Override
    Planner planner() {
        return Planners.named("native");
    }

    private String why(String domain, String problem) {
        return ((NoPlan) planner().plan(request(domain, problem))).explanation();
    }

    /** Waypoints at seeded places on a circle of radius 30, in shuffled order. */
    private static String circle(int count, double battery, int seed) {
        double[] angles = new Random(seed).doubles(count, 0, 2 * Math.PI).toArray();
        StringBuilder distances = new StringBuilder();
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                distances.append(String.format(
                        Locale.ROOT,
                        "(= (d w%d w%d) %.2f)",
                        a,
                        b,
                        0.01 + 60 * Math.abs(Math.sin((angles[a] - angles[b]) / 2))));
            }
        }
        return "(:objects " + each(count, "w%d").substring(3) + " - wp) (:init (at w0) (= (battery) " + battery + ")"
                + distances + ") (:goal (and (at w0) (forall (?w - wp) (checked ?w))))";
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 40})
    void aPatrolTakesAShortTour(int count) {
        assertThat(plan(TOUR, circle(count, 1e6, count)).makespan()).isLessThan(count * 1.02 + 2 * Math.PI * 30);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 15, 30, 50})
    void aPatrolRechargesOnTheWay(int count) {
        assertThat(plan(TOUR, circle(count, 70, count)).steps())
                .extracting(PlanStep::action)
                .contains("charge");
    }

    @Test
    void aLongCountIsNoPlateau() {
        assertThat(plan(
                                "(:functions (n)) (:action add :effect (increase (n) 1))",
                                "(:init (= (n) 0)) (:goal (>= (n) 300))")
                        .steps())
                .hasSize(300);
    }

    @Test
    void stepsThatMustOverlapDo() {
        Plan plan = plan("""
                (:predicates (empty) (loaded ?x))
                (:durative-action load :parameters (?x) :duration (= ?duration 4) :condition (at start (empty)) :effect (and (at end (not (empty))) (at end (loaded ?x))))""", "(:objects a b) (:init (empty)) (:goal (and (loaded a) (loaded b)))");
        assertThat(plan.makespan()).isLessThan(4.01);
    }

    @Test
    void aStepWaitsForAWindowThatIsLongEnough() {
        String domain =
                "(:predicates (open) (done)) (:durative-action visit :duration (= ?duration 10) :condition (over all (open)) :effect (at end (done)))";
        String windows = "(:init (at 5 (open)) (at 12 (not (open))) %s) (:goal (done))";
        assertThat(plan(domain, windows.formatted("(at 20 (open)) (at 30 (not (open)))")))
                .hasToString("20.000: (visit) [10.000]\n");
        assertThat(planner().plan(request(domain, windows.formatted(""))))
                .isEqualTo(new NoPlan("a deadline cannot be met: the earliest is 15 s, and (open) ends at 12 s."));
    }

    @Test
    void aFreeDurationIsStretchedOrChosenAsNeeded() {
        assertThat(plan("""
                (:predicates (held) (through)) (:functions (charge))
                (:durative-action hold :duration (<= ?duration 60) :effect (and (at start (held)) (at end (not (held)))))
                (:durative-action fill :duration (<= ?duration (- 100 (charge))) :effect (at end (increase (charge) ?duration)))
                (:durative-action pass :duration (= ?duration 20) :condition (and (over all (held)) (at start (> (charge) 90))) :effect (at end (through)))""", "(:init (= (charge) 10)) (:goal (through))").steps())
                .extracting(PlanStep::action)
                .contains("hold", "fill", "pass");
    }

    @Test
    void theChainToAMissingFactIsGiven() {
        assertThat(why(PATROL, LINE + "(:goal (and (checked b) (checked far)))"))
                .isEqualTo(
                        "(checked far) is out of reach: (check far) needs (at far); "
                                + "(go a far) needs (road a far); no action can make (road a far) true. It would be within reach if (road a far) held.");
    }

    @Test
    void onlyTheGoalsThatExcludeEachOtherAreNamed() {
        assertThat(why(PATROL, LINE + "(:goal (and (checked a) (at a) (checked b) (checked salón)))"))
                .startsWith("the goals (at a) and (checked salón) exclude each other");
    }

    @Test
    void aNumberThatCannotBeReachedIsGivenWithItsValue() {
        assertThat(why(
                        "(:predicates (there)) (:functions (battery)) (:action go :precondition (>= (battery) 50) :effect (and (there) (decrease (battery) 50)))",
                        "(:init (= (battery) 10)) (:goal (there))"))
                .contains("(go) needs (>= (battery) 50)", "(battery) is 10");
    }

    @Test
    void conditionsThatNeverHoldTogetherAreNamed() {
        assertThat(why(
                        PATROL.replace("(:predicates", "(:constants a b - wp) (:predicates (both)")
                                + "(:action span :precondition (and (at a) (at b)) :effect (both))",
                        LINE + "(:goal (both))"))
                .isEqualTo("(both) is out of reach: (span) needs (at a) and (at b); these never hold together.");
    }

    @Test
    void aDurativeRobotCannotBeInTwoPlacesEither() {
        assertThat(why(TOUR, circle(6, 1e6, 1).replace("(:goal (and", "(:goal (and (at w3)")))
                .contains("(at w3) and (at w0) exclude each other");
    }
}
