package merlin4j.pddl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.pddl.Effect.Add;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PddlReaderTest {
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final PddlReader reader = new PddlReader(warnings::add);

    private Domain domain(String sections) {
        return reader.parseDomain("(define (domain d) (:predicates (p) (q) (r ?x)) (:functions (f)) " + sections + ")");
    }

    @Test
    void namesIgnoreCaseAndMayHaveAccents() {
        Domain domain = reader.parseDomain(
                "(define (domain D) (:predicates (isFree ?R)) (:ACTION Move :parameters (?r) :effect (ISFREE ?R)))");
        Problem problem = reader.parseProblem(
                "(define (problem p) (:domain d) (:objects SALÓN) (:init (isfree salón)) (:goal (and)))", domain);
        assertThat(domain.action("MOVE").orElseThrow().endEffects()).containsExactly(new Add(Atom.of("isfree", "?r")));
        assertThat(problem.facts()).containsExactly(Atom.of("IsFree", "Salón"));
    }

    @Test
    void bracketsInACommentAreIgnored() {
        assertThat(domain("(:action a :effect (and (p) ; ))\n (q)))")
                        .actions()
                        .get(0)
                        .endEffects())
                .hasSize(2);
    }

    @Test
    void aTimedConjunctionIsTwoTimedConditions() {
        String action = "(:durative-action a :duration (= ?duration 1) :condition %s)";
        assertThat(domain(action.formatted("(at start (and (p) (q)))")))
                .isEqualTo(domain(action.formatted("(and (at start (p)) (at start (q)))")));
    }

    @Test
    void aMissingRequirementIsOnlyAWarning() {
        domain("(:action a :precondition (not (p)) :effect (q))");
        assertThat(warnings)
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains(":negative-preconditions"));
    }

    @Test
    void theLibertiesThatRealFilesTakeAreRead() {
        Domain domain = reader.parseDomain(
                "(define (domain d) (:types object person cup - item) (:predicates (at ?p -person ?o - (either cup person))) (:functions))");
        assertThat(domain.predicates().get(0)).hasToString("(at ?p - person ?o - (either cup person))");
        assertThat(domain.types()).extracting(TypedName::name).containsExactly("person", "cup", "item");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(:durative-action a :duration (= ?duration 1) :effect (increase (f) (* #t 2)))|continuous effects",
                "(:action a :precondition (preference x (p)))|preferences",
                "(:constraints (always (p)))|trajectory constraints",
                "(:process a :effect (p))|processes",
                "(:functions (g) - object)|object fluents",
                "(:action a :effect (probabilistic 0.5 (p)))|uncertain effects"
            })
    void whatLiesBeyondIsRefusedByName(String section, String feature) {
        assertThatThrownBy(() -> domain(section)).hasMessageContaining(feature).hasMessageContaining("not supported");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "(:action a :effect (r))|'r' takes 1 argument, not 0",
                "(:action a :effect (r ?y))|unknown variable '?y'",
                "(:action a) (:action A)|defined twice",
                "(:types a - b b - a)|descends from itself",
                "(:derived (p) (not (q))) (:derived (q) (p))|cycle through a negation",
                "(:derived (p) (q)) (:action a :effect (p))|'p' is derived",
                "(:durative-action a :duration (= ?duration 1) :condition (p))|needs a time",
                "(:action a :effect (and (p) (q)) (:action b)|still open where ':action' begins"
            })
    void aMistakeIsNamed(String section, String message) {
        assertThatThrownBy(() -> domain(section)).hasMessageContaining(message);
    }

    @Test
    void everyErrorIsReportedWithItsPlace() {
        InputException refusal = catchThrowableOfType(
                InputException.class, () -> domain("\n(:action a :precondition (pp)\n :effect (and (qq) (r nobody)))"));
        assertThat(refusal.diagnostics())
                .extracting(error -> error.line() + ":" + error.column())
                .containsExactly("2:27", "3:16", "3:23");
    }

    @Test
    void plansAreReadWithAndWithoutTimes() {
        assertThat(reader.parsePlan("; a plan\n0.5: (Go A b) [2.000]\n1 : (stop) [ 1 ]")
                        .steps())
                .containsExactly(new PlanStep("go", List.of("a", "b"), 0.5, 2), new PlanStep("stop", List.of(), 1, 1));
        assertThat(reader.parsePlan("(go a b)\n(stop)")).hasToString("(go a b)\n(stop)\n");
    }
}
