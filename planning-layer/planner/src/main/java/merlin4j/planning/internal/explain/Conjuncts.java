package merlin4j.planning.internal.explain;

import java.util.ArrayList;
import java.util.List;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Condition.Imply;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Condition.Same;
import merlin4j.pddl.spi.Bindings;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Formulas;

/** Takes a ground condition apart by one level of meaning. */
final class Conjuncts {
    private Conjuncts() {}

    /** What must all hold. */
    static List<Condition> of(Condition condition, Evaluator evaluator) {
        List<Condition> parts = split(condition, true, evaluator);
        return parts.isEmpty() && !(condition instanceof And)
                ? List.of(condition)
                : parts.stream()
                        .flatMap(part -> of(part, evaluator).stream())
                        .distinct()
                        .toList();
    }

    /** What one of must hold; none if the condition is no disjunction. */
    static List<Condition> choices(Condition condition, Evaluator evaluator) {
        return split(condition, false, evaluator);
    }

    private static List<Condition> split(Condition condition, boolean all, Evaluator evaluator) {
        boolean positive = !(condition instanceof Not);
        Condition inner = condition instanceof Not not ? not.negated() : condition;
        List<Condition> parts = Formulas.parts(inner);
        List<Condition> found = new ArrayList<>();
        if (Formulas.needsAll(inner, positive) == all) {
            evaluator.each(Formulas.quantified(inner), Bindings.NONE, bindings -> {
                for (int i = 0; i < parts.size(); i++) {
                    Condition part = withoutEqualities(bindings.apply(parts.get(i)));
                    found.add(
                            positive != Formulas.negates(inner, i)
                                    ? part
                                    : part instanceof Not not ? not.negated() : new Not(part));
                }
            });
        }
        return found;
    }

    /** An implication whose premise only says that two different objects differ is its conclusion. */
    private static Condition withoutEqualities(Condition condition) {
        return condition instanceof Imply imply
                        && Formulas.conjuncts(imply.premise()).stream()
                                .allMatch(part -> part instanceof Not not
                                        && not.negated() instanceof Same same
                                        && !same.left().equals(same.right()))
                ? imply.conclusion()
                : condition;
    }
}
