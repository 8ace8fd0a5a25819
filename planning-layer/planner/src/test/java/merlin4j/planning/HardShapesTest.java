package merlin4j.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Plan;
import merlin4j.pddl.Problem;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.search.RelaxedGraph;
import merlin4j.planning.internal.search.Search;
import merlin4j.planning.internal.search.WidthSearch;
import merlin4j.planning.internal.task.Draft;
import merlin4j.planning.internal.task.Overlap;
import merlin4j.planning.internal.task.Reach;
import merlin4j.planning.internal.task.Task;
import merlin4j.testing.RandomTasks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small tasks of the shapes on which a search or a grounding that is too simple takes for ever. */
class HardShapesTest {
    private static Plan plan(String domain, String problem) {
        PlanResult result = Planners.named("native").plan(PlannerContract.request(domain, problem));
        assertThat(result).isInstanceOf(Found.class);
        return ((Found) result).plan();
    }

    @Test
    void manyEqualStepsOnLinkedNumbersAreCounted() {
        Plan plan = plan("""
                (:predicates (found ?t)) (:functions (x) (y) (speed) (tx ?t) (ty ?t))
                (:action up_right :effect (and (increase (x) (speed)) (increase (y) (speed))))
                (:action up_left :effect (and (decrease (x) (speed)) (increase (y) (speed))))
                (:action down :effect (decrease (y) (speed)))
                (:action faster :precondition (< (speed) 3) :effect (increase (speed) 1))
                (:action slower :precondition (> (speed) 1) :effect (decrease (speed) 1))
                (:action find :parameters (?t) :precondition (and (>= (+ (x) (y)) (tx ?t)) (<= (+ (x) (y)) (+ (tx ?t) 9))
                  (>= (- (y) (x)) (ty ?t)) (<= (- (y) (x)) (+ (ty ?t) 9)) (<= (speed) 1)) :effect (found ?t))""", """
                (:objects a b c) (:init (= (x) 0) (= (y) 0) (= (speed) 1)
                (= (tx a) 170) (= (ty a) -240) (= (tx b) -90) (= (ty b) 310) (= (tx c) 40) (= (ty c) 20)) (:goal (forall (?t) (found ?t)))""");
        assertThat(plan.steps())
                .filteredOn(step -> step.action().equals("find"))
                .hasSize(3);
    }

    @Test
    void equalitiesInADisjunctionNarrowTheGrounding() {
        String row = IntStream.range(0, 79)
                .mapToObj(i -> "(next c%d c%d)".formatted(i, i + 1))
                .collect(Collectors.joining());
        assertThat(plan(
                                """
                                (:predicates (at ?x ?y) (next ?a ?b))
                                (:action step :parameters (?x ?y ?u ?v)
                                  :precondition (and (at ?x ?y) (or (and (= ?x ?u) (next ?y ?v)) (and (= ?y ?v) (next ?x ?u))))
                                  :effect (and (not (at ?x ?y)) (at ?u ?v)))""",
                                "(:objects " + PlannerContract.each(80, "c%d") + ") (:init (at c0 c0) " + row
                                        + ") (:goal (at c3 c4))")
                        .steps())
                .hasSize(7);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void widthSearchAloneAgreesWithThePlannerOnWhetherThereIsAPlan(boolean byLandmarks) {
        PddlReader reader = new PddlReader();
        Set<Search.Status> endings = new HashSet<>();
        for (int seed = 0; seed < 400; seed++) {
            RandomTasks texts = new RandomTasks(seed, false);
            Domain domain = reader.parseDomain(texts.domain());
            Problem problem = reader.parseProblem(texts.problem(), domain);
            Budget budget = Budget.unlimited();
            Reach reach = new Reach(
                    new Draft(new Grounding(domain, problem, budget), problem, Overlap.NONE, action -> false, budget),
                    budget);
            if (reach.hasGoal()) {
                Search.Status status = new WidthSearch(
                                new RelaxedGraph(new Task(reach, budget), budget), byLandmarks, budget)
                        .advance(1_000_000_000);
                endings.add(status);
                boolean found = Planners.named("native").plan(new PlanRequest(domain, problem, Duration.ofMinutes(1)))
                        instanceof Found;
                assertThat(status)
                        .as("seed %d", seed)
                        .isEqualTo(found ? Search.Status.SOLVED : Search.Status.EXHAUSTED);
            }
        }
        assertThat(endings).hasSize(2);
    }
}
