package merlin4j.runtime.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.executive.spi.Query;
import merlin4j.input.spi.Quantities;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.spi.Formulas;

/** One condition under {@code always}. It must hold for every object that its free variables can stand for. */
public record Invariant(Query query) {
    /** The part that a health fault names. */
    public static final String PART = "always";

    private static final String MUST = " must always hold";

    /** Says how it is broken, if it is. */
    public Optional<String> breach(Snapshot known) {
        Set<Map<String, String>> fine = Set.copyOf(query.answers(known));
        return new Query(new Condition.And(List.of()), query.variables())
                .answers(known).stream()
                        .filter(answer -> !fine.contains(answer))
                        .findFirst()
                        .map(query::answered)
                        .map(broken -> broken + MUST + ", but " + state(broken, known));
    }

    /** The condition of a breach, without the circumstances. */
    public static String conditionOf(String breach) {
        return breach.substring(0, breach.indexOf(MUST));
    }

    /** The numbers in the condition, or else that it is false. */
    public static String state(Condition broken, Snapshot known) {
        String numbers = Formulas.find(broken, Fluent.class).stream()
                .distinct()
                .filter(fluent -> fluent.arguments().stream().noneMatch(term -> term.startsWith("?")))
                .map(fluent -> fluent
                        + (Double.isNaN(known.valueOf(fluent))
                                ? " has no value"
                                : " is " + Quantities.format(known.valueOf(fluent))))
                .collect(Collectors.joining(" and "));
        return numbers.isEmpty() ? "it is false" : numbers;
    }
}
