package merlin4j.simulator.internal;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.FLAG;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import merlin4j.input.InputException;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.reactive.Cause;

/**
 * What a test expects of its run.
 *
 * @param outcomes any one of these
 * @param said each of these, in this order, among all that is said
 * @param twice whether an irreversible step may be repeated
 */
public record Expectation(
        List<String> outcomes,
        Optional<String> cause,
        Optional<String> explanation,
        List<String> facts,
        List<String> said,
        List<String> notSaid,
        Optional<Duration> within,
        Optional<Integer> missed,
        boolean twice) {
    static final Section KEYS = Section.named("expect")
            .key("outcome", oneOrMore(TEXT), "succeeded (the default), aborted or canceled.")
            .key("cause", TEXT)
            .key("explanation", TEXT, "A part of the reason for the abort.")
            .key("facts", oneOrMore(TEXT), "Conditions that hold at the end.")
            .keys(oneOrMore(TEXT), "said", "not_said")
            .key("within", DURATION)
            .key("missed", NUMBER, "How many duties are missed.")
            .key("twice", FLAG, "Whether an irreversible step may be done again.");

    static Expectation read(Yaml expect) {
        expect.allow(KEYS);
        List<String> causes = Arrays.stream(Cause.values()).map(Cause::toString).toList();
        Optional<String> cause = expect.find("cause").map(name -> name.among("cause", causes));
        Optional<String> explanation = expect.find("explanation").map(Yaml::text);
        boolean aborts = cause.isPresent() || explanation.isPresent();
        List<String> outcomes = expect.items("outcome").stream()
                .map(name -> name.among("outcome", List.of("succeeded", "aborted", "canceled")))
                .toList();
        if (aborts && !outcomes.isEmpty() && !outcomes.contains("aborted")) {
            throw expect.get("outcome").error("only a run that aborts has a cause and an explanation");
        }
        return new Expectation(
                outcomes.isEmpty() ? List.of(aborts ? "aborted" : "succeeded") : outcomes,
                cause,
                explanation,
                texts(expect, "facts"),
                texts(expect, "said"),
                texts(expect, "not_said"),
                expect.find("within").map(Yaml::duration),
                expect.find("missed").map(Yaml::count),
                expect.find("twice").map(Yaml::flag).orElse(false));
    }

    private static List<String> texts(Yaml expect, String key) {
        return expect.items(key).stream().map(text -> text.text().strip()).toList();
    }

    /** An object that is not known may still come to be during the run. */
    static void checkFact(Yaml fact, Vocabulary vocabulary) {
        try {
            new Fragments(vocabulary).condition(fact.excerpt());
        } catch (InputException e) {
            if (!e.diagnostics().stream().allMatch(fault -> fault.message().startsWith("unknown object"))) {
                throw e;
            }
        }
    }
}
