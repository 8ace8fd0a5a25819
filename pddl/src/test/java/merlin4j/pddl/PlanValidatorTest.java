package merlin4j.pddl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import merlin4j.pddl.Verdict.Invalid;
import merlin4j.pddl.Verdict.Valid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanValidatorTest {
    private static final PddlReader READER = new PddlReader();
    private static final Domain CELLAR = READER.parseDomain("""
            (define (domain cellar) (:predicates (light) (mended) (hand) (open) (was_open)) (:functions (charge))
              (:durative-action strike :duration (and (>= ?duration 3) (<= ?duration 5))
                :effect (and (at start (light)) (at end (not (light))) (at end (increase (charge) (* 2 ?duration)))
                             (when (at start (open)) (at end (was_open)))))
              (:durative-action mend :duration (= ?duration 2) :condition (and (at start (hand)) (over all (light)))
                :effect (and (at start (not (hand))) (at end (hand)) (at end (mended)))))""");

    private static Verdict verdict(String goal, String plan) {
        return PlanValidator.validate(
                CELLAR,
                READER.parseProblem(
                        "(define (problem p) (:domain cellar) (:init (hand) (open) (= (charge) 0) (at 1 (not (open))))"
                                + "(:goal " + goal + ") (:metric minimize (+ (charge) (total-time))))",
                        CELLAR),
                READER.parsePlan(plan));
    }

    @Test
    void stepsThatMustOverlapAreValidAndTheMetricIsWorkedOut() {
        assertThat(verdict("(mended)", "0: (strike) [4] 0: (mend) [2]")).isEqualTo(new Valid(12));
    }

    @Test
    void anEndEffectMayLookBackToTheStart() {
        assertThat(verdict("(was_open)", "0: (strike) [4]")).isInstanceOf(Valid.class);
        assertThat(verdict("(was_open)", "2: (strike) [4]")).isInstanceOf(Invalid.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "(mended)|0: (strike) [3] 2: (mend) [2]|(mend), needs, throughout, (light)",
                "(mended)|0: (strike) [6] 0: (mend) [2]|must be <= 5",
                "(mended)|0: (strike) [5] 0: (mend) [2] 2: (mend) [2]|interfere over (hand)",
                "(mended)|0: (strike) [5]|without the goal (mended)",
                "(open)|0: (strike) [5]|without the goal (open)",
                "(> (charge) 10)|0: (strike) [5]|where (charge) is 10",
                "(mended)|0: (mnd) [2]|Did you mean 'mend'"
            })
    void aFaultIsNamed(String goal, String plan, String reason) {
        assertThat(((Invalid) verdict(goal, plan)).reason()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(linked a c)|true",
                "(linked c d)|false",
                "(cut d)|true",
                "(cut c)|false",
                "(and (edge a b) (exists (?x) (edge ?x c)))|true",
                "(and (exists (?x) (edge ?x c)) (edge a b))|true",
                "(> (unset) 0)|false",
                "(not (> (unset) 0))|false",
                "(= (+ 0.1 0.2) 0.3)|true"
            })
    void conditionsMeanWhatPddlSays(String goal, boolean holds) {
        Domain graph = READER.parseDomain("""
                (define (domain g) (:constants a) (:predicates (edge ?x ?y) (linked ?x ?y) (cut ?x)) (:functions (unset))
                  (:derived (linked ?x ?y) (or (edge ?x ?y) (exists (?z) (and (linked ?x ?z) (linked ?z ?y)))))
                  (:derived (cut ?x) (not (linked a ?x))))""");
        Problem problem = READER.parseProblem(
                "(define (problem p) (:domain g) (:objects b c d) (:init (edge a b) (edge b c) (edge c a)) (:goal "
                        + goal + "))",
                graph);
        assertThat(PlanValidator.validate(graph, problem, new Plan(List.of(), false)) instanceof Valid)
                .isEqualTo(holds);
    }
}
