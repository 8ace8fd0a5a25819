package merlin4j.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.spi.Sketch;
import merlin4j.testing.GridBuilding;
import merlin4j.testing.GridBuilding.Extra;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuildingPlansTest {
    private static final int ERRANDS = 30;

    private static PlanRequest request(Set<Extra> extras, String problem) {
        PddlReader reader = new PddlReader();
        Domain domain = reader.parseDomain(GridBuilding.domain(extras));
        return new PlanRequest(domain, reader.parseProblem(problem, domain), Duration.ofMinutes(2));
    }

    private static Plan plan(PlanResult result) {
        assertThat(result).isInstanceOf(Found.class);
        return ((Found) result).plan();
    }

    private static double metres(Plan plan) {
        return GridBuilding.SPACING
                * plan.steps().stream()
                        .filter(step -> step.action().equals("navigate"))
                        .count();
    }

    static Stream<Set<Extra>> extras() {
        return Stream.of(Set.of(), Set.of(Extra.BATTERY), Set.of(Extra.DOORS), Set.of(Extra.DEADLINES));
    }

    @ParameterizedTest
    @MethodSource("extras")
    void theRouteIsWithinATenthOfALowerBound(Set<Extra> extras) {
        GridBuilding building = new GridBuilding(16, ERRANDS, 7);
        Plan plan = plan(Planners.named("native").plan(request(extras, building.problem(extras))));
        assertThat(metres(plan) / building.lowerBound(ERRANDS)).isBetween(1.0, 1.1);
    }

    @Test
    void aBatteryDoorsAndDeadlinesAreMetTogether() {
        Set<Extra> all = EnumSet.allOf(Extra.class);
        assertThat(plan(Planners.named("auto").plan(request(all, new GridBuilding(16, ERRANDS, 8).problem(all))))
                        .steps())
                .extracting(PlanStep::action)
                .contains("charge", "open");
    }

    @Test
    void aPlannerThatHasPlannedBeforeGivesThePlanThatANewOneDoes() {
        Set<Extra> extras = Set.of(Extra.DOORS, Extra.DEADLINES);
        String problem = new GridBuilding(12, 8, 9).problem(extras);
        PlanRequest later = request(
                extras,
                problem.replace("(:init (robot_at w0)", "(:init (robot_at w77)")
                        .replaceAll("\\(at (\\d+) ", "(at 1$1 ")
                        .replaceAll("\\(has p[0-4] i.\\)", ""));
        Planner used = Planners.named("native");
        plan(used.plan(request(extras, problem)));
        assertThat(plan(used.plan(later)).makespan())
                .isCloseTo(plan(Planners.named("native").plan(later)).makespan(), within(0.1));
    }

    @Test
    void aLongImprovementIsOfferedAndKeepsTheFirstStep() {
        Sketch sketch =
                Sketch.of(Planners.named("native"), request(Set.of(), new GridBuilding(12, 70, 11).problem(Set.of())));
        Plan first = plan(sketch.result());
        Plan better = plan(sketch.improvement().orElseThrow().finish(true));
        assertThat(better.steps().get(0)).isEqualTo(first.steps().get(0));
        assertThat(better.makespan()).isLessThan(first.makespan());
    }

    @Test
    void aWayThatShutsEarlyIsDrivenRound() {
        String problem = new GridBuilding(10, 5, 11)
                .problem(Set.of())
                .replace(
                        "(tray_free)",
                        "(tray_free)"
                                + PlannerContract.each(9, "(at 12 (not (connected w%1$d4 w%1$d5)))")
                                        .replace("w0", "w"));
        assertThat(plan(Planners.named("native").plan(request(Set.of(), problem)))
                        .steps())
                .extracting(PlanStep::toString)
                .contains("(navigate w94 w95)");
    }

    private static String crossing() {
        return new GridBuilding(10, 1, 11).problem(Set.of()).replace("(has p0 i0)", "(robot_at w9)");
    }

    @Test
    void aRobotThatHasLostItsPlaceSinceTheLastPlanIsToldWhyItHasNone() {
        Planner used = Planners.named("native");
        plan(used.plan(request(Set.of(), crossing())));
        assertThat(used.plan(request(Set.of(), crossing().replace("(robot_at w0)", ""))))
                .isInstanceOf(PlanResult.NoPlan.class);
    }

    @Test
    void aWayThatHasGrownLongerSinceTheLastPlanIsDrivenRound() {
        PddlReader reader = new PddlReader();
        Domain domain = reader.parseDomain(GridBuilding.domain(Set.of())
                .replace(
                        "(:durative-action charge",
                        "(:action block :parameters (?a ?b - wp) :precondition (door ?a ?b)"
                                + " :effect (increase (distance ?a ?b) 1)) (:durative-action charge"));
        Planner used = Planners.named("native");
        assertThat(Stream.of(crossing(), crossing().replace("(distance w4 w5) 2", "(distance w4 w5) 200"))
                        .map(text -> new PlanRequest(domain, reader.parseProblem(text, domain), Duration.ofMinutes(2)))
                        .map(request -> metres(plan(used.plan(request)))))
                .containsExactly(18.0, 22.0);
    }
}
