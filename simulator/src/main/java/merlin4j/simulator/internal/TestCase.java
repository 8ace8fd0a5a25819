package merlin4j.simulator.internal;

import static merlin4j.input.spi.Shape.Scalar.ANYTHING;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.mapOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import merlin4j.input.spi.Assignment;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.pddl.spi.Vocabulary;

/**
 * One entry of {@code tests}.
 *
 * @param simulation keys that replace those of the file's section
 * @param changes to the rest of the file
 */
public record TestCase(String name, Yaml simulation, List<Assignment> changes, Expectation expect) {
    private static final Section TEST = Section.named("test")
            .key("name", TEXT)
            .key("simulation", ScriptReader.KEYS, "These keys replace the file's.")
            .key("set", mapOf(ANYTHING), "Other values, each under a path such as execution.attempts.")
            .key("expect", Expectation.KEYS);

    static final Section KEYS = Section.EMPTY.key("tests", oneOrMore(TEST), "What 'merlin test' runs.");

    /** For a file that has none. */
    public static TestCase usual(Yaml root) {
        Yaml nothing = root.withFields(List.of());
        return new TestCase("the mission succeeds", nothing, List.of(), Expectation.read(nothing));
    }

    static List<TestCase> readAll(Yaml root, Vocabulary vocabulary, Diagnostics diagnostics) {
        Set<String> names = new HashSet<>();
        return diagnostics.each(root.items("tests"), item -> {
            TestCase test = read(item.allow(TEST), "test " + (names.size() + 1));
            if (!names.add(test.name())) {
                throw item.find("name").orElse(item).error("another test is called '" + test.name() + "'");
            }
            if (test.changes().isEmpty()) {
                item.find("expect")
                        .ifPresent(expect -> expect.items("facts")
                                .forEach(fact -> diagnostics.check(() -> Expectation.checkFact(fact, vocabulary))));
            }
            return test;
        });
    }

    private static TestCase read(Yaml item, String otherName) {
        Yaml nothing = item.withFields(List.of());
        return new TestCase(
                item.find("name").map(Yaml::text).orElse(otherName),
                item.find("simulation").orElse(nothing).allow(ScriptReader.KEYS),
                item.find("set").orElse(nothing).fields().stream()
                        .map(field -> new Assignment(field.key(), field.value()))
                        .toList(),
                Expectation.read(item.find("expect").orElse(nothing)));
    }
}
