package merlin4j.planning;

import static org.assertj.core.api.Assertions.assertThat;

import merlin4j.pddl.PddlReader;
import merlin4j.planning.PlanResult.Crashed;
import merlin4j.planning.PlanResult.Found;
import org.junit.jupiter.api.Test;

class AutoPlannerTest extends PlannerContract {
    @Override
    Planner planner() {
        return Planners.named("auto");
    }

    @Test
    void smallTasksOfEqualStepsGoToPddl4jAndThoseWithCostsDoNot() {
        assertThat(((Found) planner().plan(request(PATROL, LINE + "(:goal (checked b))"))).planner())
                .isEqualTo("pddl4j");
        Found cheap = (Found) planner().plan(request("""
                (:predicates (half) (there)) (:functions (total-cost))
                (:action dear :effect (and (there) (increase (total-cost) 100)))
                (:action one :effect (and (half) (increase (total-cost) 1)))
                (:action two :precondition (half) :effect (and (there) (increase (total-cost) 1)))""", "(:init) (:goal (there)) (:metric minimize (total-cost))"));
        assertThat(cheap.planner()).isEqualTo("native");
        assertThat(cheap.plan()).hasToString("(one)\n(two)\n");
    }

    @Test
    void aPlanThatIsNotValidIsNeverPassedOn() {
        Planner liar = request -> new Found(new PddlReader().parsePlan("(check b)"), "liar");
        assertThat(Planners.validated(liar).plan(request(PATROL, LINE + "(:goal (checked b))")))
                .isEqualTo(new Crashed("liar gave a plan that is not valid: step 1, (check b), needs (at b)"));
    }
}
