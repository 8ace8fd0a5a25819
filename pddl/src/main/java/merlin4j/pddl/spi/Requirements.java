package merlin4j.pddl.spi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import merlin4j.pddl.Action.DurationBound;
import merlin4j.pddl.Action.Durative;
import merlin4j.pddl.Assignment;
import merlin4j.pddl.Condition.Comparison;
import merlin4j.pddl.Condition.Exists;
import merlin4j.pddl.Condition.Forall;
import merlin4j.pddl.Condition.Imply;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Condition.Or;
import merlin4j.pddl.Condition.Same;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Effect.ForEach;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Effect.When;
import merlin4j.pddl.Effect.WhenStarted;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Relation;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.TypedName;

/** The {@code :requirements} that a model needs. */
public final class Requirements {
    private static final Map<String, List<String>> IMPLIED = Map.of(
            ":adl",
                    List.of(
                            ":typing",
                            ":negative-preconditions",
                            ":disjunctive-preconditions",
                            ":equality",
                            ":existential-preconditions",
                            ":universal-preconditions",
                            ":conditional-effects"),
            ":quantified-preconditions", List.of(":existential-preconditions", ":universal-preconditions"),
            ":numeric-fluents", List.of(":fluents", ":action-costs"),
            ":fluents", List.of(":action-costs"),
            ":timed-initial-literals", List.of(":durative-actions"));

    /** Every requirement of PDDL 2.2, and the action costs of PDDL 3.1. */
    public static final Set<String> SUPPORTED = Set.of(
            ":strips",
            ":typing",
            ":negative-preconditions",
            ":disjunctive-preconditions",
            ":equality",
            ":existential-preconditions",
            ":universal-preconditions",
            ":quantified-preconditions",
            ":conditional-effects",
            ":adl",
            ":fluents",
            ":numeric-fluents",
            ":action-costs",
            ":durative-actions",
            ":duration-inequalities",
            ":derived-predicates",
            ":timed-initial-literals");

    private Requirements() {}

    /** What these types, actions, rules, conditions and timed literals need, in the usual order. */
    public static List<String> of(List<?> parts) {
        Map<String, Predicate<Object>> tests = new LinkedHashMap<>();
        tests.put(
                ":typing",
                node -> node instanceof TypedName name && !name.type().equals(TypedName.OBJECT));
        tests.put(":negative-preconditions", node -> node instanceof Not not && !(not.negated() instanceof Same));
        tests.put(":disjunctive-preconditions", node -> node instanceof Or || node instanceof Imply);
        tests.put(":equality", Same.class::isInstance);
        tests.put(":existential-preconditions", Exists.class::isInstance);
        tests.put(":universal-preconditions", Forall.class::isInstance);
        tests.put(
                ":conditional-effects",
                node -> node instanceof When || node instanceof WhenStarted || node instanceof ForEach);
        tests.put(
                ":fluents",
                node -> node instanceof Comparison
                        || (node instanceof Update update && !isCost(update))
                        || (node instanceof DurationBound bound && !(bound.limit() instanceof Constant)));
        tests.put(":action-costs", node -> node instanceof Update update && isCost(update));
        tests.put(":durative-actions", Durative.class::isInstance);
        tests.put(
                ":duration-inequalities",
                node -> node instanceof DurationBound bound && bound.relation() != Relation.EQUAL);
        tests.put(":derived-predicates", Derivation.class::isInstance);
        tests.put(":timed-initial-literals", TimedLiteral.class::isInstance);
        List<Object> nodes = Formulas.find(parts, Object.class);
        return tests.entrySet().stream()
                .filter(test -> nodes.stream().anyMatch(test.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The domain, declaring just what it and the problem need. */
    public static Domain declaredFor(Domain domain, Problem problem) {
        List<String> needed = new ArrayList<>(List.of(":strips"));
        needed.addAll(of(List.of(
                domain.types(),
                domain.predicates(),
                domain.derivations(),
                domain.actions(),
                problem.objects(),
                problem.goal(),
                problem.timedLiterals())));
        if (!domain.types().isEmpty() && !needed.contains(":typing")) {
            needed.add(":typing");
        }
        if (!domain.functions().isEmpty() && !needed.contains(":fluents") && !needed.contains(":action-costs")) {
            needed.add(":fluents");
        }
        return new Domain(
                domain.name(),
                needed,
                domain.types(),
                domain.constants(),
                domain.predicates(),
                domain.functions(),
                domain.derivations(),
                domain.actions());
    }

    public static List<String> missing(List<?> parts, List<String> declared) {
        Set<String> granted = new HashSet<>(declared);
        declared.forEach(requirement -> granted.addAll(IMPLIED.getOrDefault(requirement, List.of())));
        return of(parts).stream().filter(needed -> !granted.contains(needed)).toList();
    }

    private static boolean isCost(Update update) {
        return update.fluent().equals(Fluent.TOTAL_COST) && update.assignment() == Assignment.INCREASE;
    }
}
