package merlin4j.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.PlanResult.NoPlan;
import merlin4j.testing.GridBuilding;
import merlin4j.testing.GridBuilding.Extra;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rooms stand in a row from the dock, so the least battery and the earliest return can be worked out by hand. */
class ShortfallTest {
    private static final String ROOMS = """
            (:types room) (:constants dock - room) (:predicates (at ?r - room) (seen ?r - room) (open ?r - room))
            (:functions (battery) (full) (dist ?a ?b - room))
            (:durative-action go :parameters (?a ?b - room) :duration (= ?duration (dist ?a ?b))
              :condition (and (at start (at ?a)) (at start (>= (battery) (dist ?a ?b))) (at end (open ?b)))
              :effect (and (at start (not (at ?a))) (at start (decrease (battery) (dist ?a ?b))) (at end (at ?b))))
            (:durative-action look :parameters (?r - room) :duration (= ?duration 2) :condition (over all (at ?r)) :effect (at end (seen ?r)))
            (:durative-action charge :duration (= ?duration 5)
              :condition (and (at start (< (battery) (full))) (over all (at dock))) :effect (at end (assign (battery) (full))))""";

    private static PlanResult plan(String domain, String problem) {
        return Planners.named("native").plan(PlannerContract.request(domain, problem));
    }

    private static String why(PlanResult result) {
        assertThat(result).isInstanceOf(NoPlan.class);
        return ((NoPlan) result).explanation();
    }

    private static String round(int[] positions, int battery, String timed) {
        StringBuilder facts = new StringBuilder(timed);
        IntFunction<String> name = room -> room == 0 ? "dock" : "r" + room;
        for (int a = 0; a < positions.length; a++) {
            facts.append("(open %s)".formatted(name.apply(a)));
            for (int b = 0; b < positions.length; b++) {
                if (a != b) {
                    facts.append("(= (dist %s %s) %d)"
                            .formatted(name.apply(a), name.apply(b), Math.abs(positions[a] - positions[b])));
                }
            }
        }
        return "(:objects r1 r2 r3 - room) (:init (at dock) (= (battery) %1$d) (= (full) %1$d) %2$s) (:goal (and (seen r1) (seen r2) (seen r3) (at dock)))"
                .formatted(battery, facts);
    }

    private static int[] positions(int seed) {
        return IntStream.concat(
                        IntStream.of(0),
                        new SplittableRandom(seed)
                                .ints(5, 60)
                                .distinct()
                                .limit(3)
                                .sorted())
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aBatteryThatCannotLastIsNamedWithWhatItLacks(int seed) {
        int[] positions = positions(seed);
        int needed = 2 * positions[3];
        assertThat(plan(ROOMS, round(positions, needed, ""))).isInstanceOf(Found.class);
        assertThat(why(plan(ROOMS, round(positions, needed - 3, ""))))
                .isEqualTo(
                        "(battery) is too small: it is %d, and the goal needs at least %d, so it is short by 3.",
                        needed - 3, needed);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aDeadlineThatCannotBeMetIsNamedWithTheEarliestTime(int seed) {
        int[] positions = positions(seed);
        int earliest = 2 * positions[3] + 6;
        IntFunction<PlanResult> shutting =
                time -> plan(ROOMS, round(positions, 1000, "(at %d (not (open dock)))".formatted(time)));
        assertThat(shutting.apply(earliest + 1)).isInstanceOf(Found.class);
        assertThat(why(shutting.apply(earliest - 4)))
                .startsWith("a deadline cannot be met: ")
                .endsWith(" %d s, and (open dock) ends at %d s.".formatted(earliest, earliest - 4));
    }

    @Test
    void ofSeveralDeadlinesOnlyThoseThatClashAreNamed() {
        assertThat(why(plan(
                        ROOMS,
                        round(
                                new int[] {0, -20, 20, 1},
                                1000,
                                "(at 30 (not (open r1))) (at 35 (not (open r2))) (at 500 (not (open r3)))"))))
                .isEqualTo(
                        "the deadlines cannot all be met: (open r1) ends at 30 s and (open r2) ends at 35 s, and one is missed by at least 27 s.");
    }

    @ParameterizedTest
    @CsvSource({
        "(>= (stock) 2), (decrease (stock) 2), (stock) is too small: it is 51",
        "(<= (+ (used) 2) (stock)), (increase (used) 2), (stock) is too small: it is 51"
    })
    void aStockThatCannotGoRoundIsProvedShortWithoutTryingEveryWay(String need, String use, String reason) {
        assertThat(why(plan(
                        "(:predicates (fixed ?p)) (:functions (stock) (used)) (:action fix :parameters (?p) :precondition %s :effect (and (fixed ?p) %s))"
                                .formatted(need, use),
                        "(:objects " + PlannerContract.each(30, "p%d")
                                + ") (:init (= (stock) 51) (= (used) 0)) (:goal (forall (?p) (fixed ?p)))")))
                .startsWith(reason)
                .contains("at least 60");
    }

    @Test
    void inABuildingAnErrandBeyondTheBatteryIsProvedOutOfReach() {
        Set<Extra> extras = Set.of(Extra.BATTERY);
        PddlReader reader = new PddlReader();
        Domain domain = reader.parseDomain(GridBuilding.domain(extras));
        String problem = new GridBuilding(8, 12, 3).problem(extras).replace(") 96)", ") 8)");
        assertThat(why(Planners.named("native")
                        .plan(new PlanRequest(domain, reader.parseProblem(problem, domain), Duration.ofMinutes(2)))))
                .startsWith("(battery) is too small: it is 8, and the goal needs at least");
    }

    @Test
    void aCountThatIsPastItsGoalIsResetAndCountedUpAgain() {
        assertThat(plan("""
                        (:functions (cups))
                        (:action empty :effect (assign (cups) 0))
                        (:action load :effect (increase (cups) 1))""", "(:init (= (cups) 5)) (:goal (= (cups) 3))")).isInstanceOf(Found.class);
    }

    @Test
    void whatOnlyTheRoundingOfADurationMissesIsNotCalledImpossible() {
        assertThat(plan("""
                        (:predicates (fresh)) (:functions (level))
                        (:durative-action fill :duration (= ?duration (/ 10 3)) :condition (at start (fresh))
                          :effect (and (at start (not (fresh))) (at end (increase (level) (* 3 ?duration)))))""", "(:init (fresh) (= (level) 0)) (:goal (>= (level) 10))"))
                .isInstanceOfAny(Found.class, PlanResult.GaveUp.class);
    }

    @Test
    void aGoalThatATimedLiteralTakesAwayIsBlamedOnIt() {
        assertThat(why(plan(
                        "(:predicates (open) (done)) (:action work :precondition (open) :effect (done))",
                        "(:init (open) (at 100 (not (open)))) (:goal (and (open) (done)))")))
                .startsWith("(open) ends at 100 s");
    }
}
