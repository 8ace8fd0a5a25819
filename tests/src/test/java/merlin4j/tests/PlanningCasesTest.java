package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Durations, missing numbers, other planners' output and several domain files. */
class PlanningCasesTest {
    private static final String WIPING =
            "(:predicates (done ?x)) (:action wipe :parameters (?x) :precondition (and) :effect (done ?x))";
    private static final String DESK = "(:objects desk) (:init) (:goal (done desk))";
    private static final String MOVING = "(:types room) (:predicates (at ?r - room))\n"
            + "(:action go :parameters (?a ?b - room) :precondition (at ?a) :effect (and (not (at ?a)) (at ?b)))";

    @TempDir
    Path folder;

    private Path domain(String name, String body) throws IOException {
        return Files.writeString(
                folder.resolve(name + ".pddl"),
                "(define (domain d) (:requirements :adl :fluents :durative-actions :duration-inequalities)\n" + body
                        + ")");
    }

    private Merlin plan(String domain, String problem, String planner) throws IOException {
        Path file = Files.writeString(folder.resolve("p.pddl"), "(define (problem p) (:domain d) " + problem + ")");
        return Merlin.run("plan", domain("d", domain), file, "--planner", planner);
    }

    @ParameterizedTest
    @CsvSource({
        "(and (>= (level) 60) (<= (level) 100)), [25.000]",
        "(= (level) 37), [13.500]",
        "(and (> (level) 60) (< (level) 61)), [25.001]"
    })
    void aDurationInARangeIsSolvedFor(String need, String duration) throws IOException {
        Merlin run = plan(
                "(:predicates (plugged) (sent)) (:functions (level))"
                        + " (:durative-action charge :parameters () :duration (and (>= ?duration 1) (<= ?duration 100))"
                        + " :condition (at start (plugged)) :effect (and (at start (not (plugged))) (at end (increase (level) (* ?duration 2)))))"
                        + " (:durative-action send :parameters () :duration (= ?duration 2) :condition (at start "
                        + need
                        + ") :effect (at end (sent)))",
                "(:init (plugged) (= (level) 10)) (:goal (sent))",
                "auto");
        assertThat(run.out()).contains("(charge) " + duration);
    }

    @Test
    void checkWarnsOfANumberThatNothingCanGiveAValue() throws IOException {
        Path domain = domain(
                "d",
                "(:functions (held ?p) (gap ?a ?b) (set ?p))"
                        + " (:action fetch :parameters (?p) :precondition (> (gap ?p ?p) 0) :effect (and (increase (held ?p) 1) (assign (set ?p) 1)))");
        Path problem = Files.writeString(
                folder.resolve("p.pddl"),
                "(define (problem p) (:domain d) (:objects nut bolt) (:init (= (held nut) 0)) (:goal (> (held nut) 0)))");
        assertThat(Merlin.run("check", domain, problem).err())
                .contains("warning: (held bolt) has no value")
                .doesNotContain("gap", "set");
    }

    @Test
    void aStepOfNoDurationIsPrintedSo() throws IOException {
        Merlin run = plan(
                "(:predicates (ready) (done)) (:durative-action arm :parameters () :duration (= ?duration 0) :condition (and) :effect (at end (ready)))"
                        + " (:durative-action work :parameters () :duration (= ?duration 5) :condition (at start (ready)) :effect (at end (done)))",
                "(:init) (:goal (done))",
                "auto");
        assertThat(run.out()).contains("(arm) [0.000]", "(work) [5.000]");
    }

    @Test
    void aNumberThatIsOnlyEverAddedToAndHasNoValueIsNamedAsTheReasonForNoPlan() throws IOException {
        Merlin run = plan(
                "(:predicates (built)) (:functions (held ?p)) (:action fetch :parameters (?p) :precondition (and) :effect (increase (held ?p) 1))"
                        + " (:action build :parameters () :precondition (forall (?p) (>= (held ?p) 1)) :effect (built))",
                "(:objects nut bolt) (:init (= (held nut) 0)) (:goal (built))",
                "auto");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out() + run.err()).contains("(held bolt)", "no value");
    }

    @Test
    void aValueOfAFunctionThatTheDomainLacksIsAWarning() throws IOException {
        Merlin run = plan(WIPING, DESK.replace("(:init)", "(:init (= (shine desk) 3))"), "auto");
        assertThat(run.out()).contains("(wipe desk)");
        assertThat(run.err()).contains("warning", "'shine'");
    }

    private Merlin answered(String output) throws IOException {
        Path script = Files.writeString(folder.resolve("planner.sh"), "printf '" + output + "'");
        return plan(WIPING, DESK, "external:sh " + script);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"found legal plan\\n\\nstep    0: WIPE DESK\\n", " 0.0000: (WIPE DESK) [D:1.00; C:1.00]\\n"})
    void thePlansOfFfAndLpgAreRead(String output) throws IOException {
        assertThat(answered(output).out()).contains("(wipe desk)");
    }

    @Test
    void outputThatIsNotUnderstoodIsCalledThat() throws IOException {
        Merlin run = answered("<plan><wipe/></plan>");
        assertThat(run.err()).contains("not understood", "<plan>").doesNotContain("found no plan");
    }

    private Merlin runWith(String second) throws IOException {
        domain("move", MOVING);
        domain("clean", second);
        return Merlin.run(
                "run",
                Files.writeString(
                        folder.resolve("m.yaml"),
                        "{domain: [move.pddl, clean.pddl], objects: {room: [hall, lab]}, facts: (at hall), mission: {achieve: (clean lab)}}"));
    }

    @Test
    void severalDomainsAreMerged() throws IOException {
        Merlin run = runWith(
                "(:types room) (:predicates (at ?x - room) (clean ?r - room)) (:action mop :parameters (?a - room) :precondition (at ?a) :effect (clean ?a))");
        assertThat(run.out()).contains("(go hall lab) succeeded", "(mop lab) succeeded");
    }

    @Test
    void aClashBetweenDomainsNamesBothPlaces() throws IOException {
        Merlin run = runWith(
                "(:predicates (clean ?r))\n\n(:action go :parameters (?a) :precondition (and) :effect (clean ?a))");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("clean.pddl:4:", "the action 'go' differs", "move.pddl:3");
    }
}
