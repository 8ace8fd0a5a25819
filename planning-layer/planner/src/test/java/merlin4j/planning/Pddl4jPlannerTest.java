package merlin4j.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import merlin4j.planning.PlanResult.Refused;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Pddl4jPlannerTest extends PlannerContract {
    @Override
    Planner planner() {
        return Planners.named("pddl4j");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(:action a :precondition (< (f) 3) :effect (and (p) (increase (f) 1)))||numeric fluents",
                "(:derived (p) (q)) (:action a :effect (q))||derived predicates",
                "(:action a :precondition (q) :effect (p))|(at 5 (q))|timed initial literals"
            })
    void whatItLacksIsRefusedByName(String action, String init, String feature) {
        assertThat(planner()
                        .plan(request(
                                "(:predicates (p) (q)) (:functions (f)) " + action,
                                "(:init (= (f) 0) " + Objects.toString(init, "") + ") (:goal (p))")))
                .isInstanceOfSatisfying(
                        Refused.class, refused -> assertThat(refused.reason()).contains(feature));
    }
}
