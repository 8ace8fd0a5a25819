package merlin4j.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanValidator;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Verdict;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.ground.LiftedSpace;
import merlin4j.planning.internal.search.DeadEnds;
import merlin4j.planning.internal.search.GreedySearch;
import merlin4j.planning.internal.search.LiftedSearch;
import merlin4j.planning.internal.search.RelaxedGraph;
import merlin4j.planning.internal.search.Search;
import merlin4j.planning.internal.search.Style;
import merlin4j.planning.internal.task.Draft;
import merlin4j.planning.internal.task.Overlap;
import merlin4j.planning.internal.task.Reach;
import merlin4j.planning.internal.task.Task;
import merlin4j.testing.RandomTasks;
import org.junit.jupiter.api.Test;

/** Leaving out dead ends, and searching with no grounding, change no answer. */
class SearchShortcutsTest {
    private static final int SEEDS = 1000;

    private record Pair(Domain domain, Problem problem) {
        static Pair of(String domain, String problem) {
            Domain read = new PddlReader().parseDomain(domain);
            return new Pair(read, new PddlReader().parseProblem(problem, read));
        }

        Optional<Task> ground() {
            Budget budget = Budget.unlimited();
            Reach reach = new Reach(
                    new Draft(new Grounding(domain, problem, budget), problem, Overlap.NONE, action -> false, budget),
                    budget);
            return reach.hasGoal() ? Optional.of(new Task(reach, budget)) : Optional.empty();
        }
    }

    private static boolean hasPlan(Task task) {
        Budget budget = Budget.unlimited();
        return new GreedySearch(new RelaxedGraph(task, budget), Style.EXHAUSTIVE, budget).advance(1_000_000_000)
                == Search.Status.SOLVED;
    }

    /** A painter on one-way streets, who paints a neighbour and cannot step on paint. */
    private static Pair painter(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String streets = IntStream.range(0, 36)
                .filter(i -> i / 6 != i % 6 && random.nextInt(5) < 2)
                .mapToObj(i -> "(next c%d c%d)".formatted(i / 6, i % 6))
                .collect(Collectors.joining());
        String painted =
                random.ints(3, 0, 6).mapToObj("(painted c%d)"::formatted).collect(Collectors.joining());
        return Pair.of(
                """
                (define (domain d) (:requirements :adl) (:predicates (at ?c) (clear ?c) (painted ?c) (next ?a ?b) (dry))
                (:action move :parameters (?a ?b) :precondition (and (at ?a) (next ?a ?b) (clear ?b))
                  :effect (and (not (at ?a)) (at ?b) (clear ?a) (not (clear ?b))))
                (:action dip :precondition (dry) :effect (not (dry)))
                (:action paint :parameters (?a ?b) :precondition (and (at ?a) (next ?a ?b) (clear ?b) (not (dry)))
                  :effect (and (painted ?b) (not (clear ?b)) (dry))))""",
                "(define (problem p) (:domain d) (:objects c0 c1 c2 c3 c4 c5) (:init (at c0) (clear c1) (clear c2)"
                        + " (clear c3) (clear c4) (clear c5) " + streets + ") (:goal (and " + painted + ")))");
    }

    @Test
    void leavingOutDeadEndsLosesNoPlan() {
        int shrunkAndSolved = 0;
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            RandomTasks texts = new RandomTasks(seed, false);
            Pair pair = seed < SEEDS ? Pair.of(texts.domain(), texts.problem()) : painter(seed);
            Optional<Task> solvable = pair.ground().filter(SearchShortcutsTest::hasPlan);
            if (solvable.isPresent()) {
                BitSet dead = DeadEnds.in(solvable.get(), Budget.unlimited());
                assertThat(hasPlan(solvable.get().without(dead)))
                        .as("seed %d", seed)
                        .isTrue();
                shrunkAndSolved += dead.isEmpty() ? 0 : 1;
            }
        }
        assertThat(shrunkAndSolved).isGreaterThan(SEEDS / 10);
    }

    @Test
    void theSearchWithNoGroundingFindsAValidPlanWhereverThereIsOne() {
        int found = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Pair pair = painter(seed);
            Optional<Plan> plan = LiftedSearch.plan(LiftedSpace.of(pair.domain(), pair.problem(), Budget.unlimited())
                    .orElseThrow());
            assertThat(plan.isPresent())
                    .as("seed %d", seed)
                    .isEqualTo(
                            pair.ground().filter(SearchShortcutsTest::hasPlan).isPresent());
            if (plan.isPresent()) {
                found++;
                assertThat(PlanValidator.validate(pair.domain(), pair.problem(), plan.get()))
                        .isInstanceOf(Verdict.Valid.class);
            }
        }
        assertThat(found).isBetween(SEEDS / 10, SEEDS - SEEDS / 10);
    }

    @Test
    void aTaskWithTooManyGroundActionsIsPlannedAllTheSame() {
        PlanResult result = Planners.named("auto")
                .plan(PlannerContract.request(
                        """
                        (:predicates (held ?a) (next ?a ?b) (mixed ?a ?b ?c ?d ?e))
                        (:action swap :parameters (?a ?b) :precondition (and (held ?a) (next ?a ?b))
                          :effect (and (not (held ?a)) (held ?b)))
                        (:action mix :parameters (?a ?b ?c ?d ?e)
                          :precondition (and (held ?a) (held ?b) (held ?c) (held ?d) (held ?e))
                          :effect (and (not (held ?a)) (mixed ?a ?b ?c ?d ?e)))""",
                        "(:objects " + PlannerContract.each(60, "c%d") + ") (:init (held c0) "
                                + IntStream.range(0, 59)
                                        .mapToObj(i -> "(next c%d c%d)".formatted(i, i + 1))
                                        .collect(Collectors.joining())
                                + ") (:goal (mixed c2 c2 c2 c2 c2))"));
        assertThat(result)
                .isInstanceOfSatisfying(
                        PlanResult.Found.class,
                        found -> assertThat(found.plan().steps()).hasSize(3));
    }
}
