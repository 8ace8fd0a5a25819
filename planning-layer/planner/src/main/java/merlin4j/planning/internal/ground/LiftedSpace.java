package merlin4j.planning.internal.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import merlin4j.pddl.Action;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.Problem;
import merlin4j.planning.internal.ground.Lifted.Junction;
import merlin4j.planning.internal.ground.Lifted.Literal;
import merlin4j.planning.internal.ground.Lifted.Result;
import merlin4j.planning.internal.ground.Lifted.SetFact;
import merlin4j.planning.internal.ground.Lifted.SetNumber;

/**
 * The states of a task that is never made ground: each is a set of facts, numbered as they turn up, and its steps are
 * found by joins over those facts. It follows no numbers. One thread uses it.
 */
public final class LiftedSpace {
    private record Schema(Action action, Join join, int[] env, List<Literal> adds, List<Literal> deletes) {}

    /** The rows that a predicate has had in any state, and the number of each as a fact. */
    private record Met(Tuples rows, IntList facts) {}

    private final Symbols symbols;
    private final Budget budget;
    private final List<Schema> schemas = new ArrayList<>();
    private final Map<Tuples, Met> met = new HashMap<>();
    private final List<Literal> facts = new ArrayList<>();
    private final BitSet initial = new BitSet();
    private final BitSet wanted = new BitSet();
    private final BitSet unwanted = new BitSet();

    private LiftedSpace(Domain domain, Problem problem, Budget budget) {
        this.budget = budget;
        symbols = new Symbols(domain, problem);
        problem.facts().forEach(atom -> {
            Literal fact = new Literal(symbols.predicate(atom.predicate()), symbols.terms(atom.arguments()), true);
            fill(fact);
            if (!fact.table().isStatic) {
                initial.set(number(fact, IntList.NONE));
            }
        });
    }

    /** Empty unless the actions take no time, and they and the goal are plain lists of facts and absent facts. */
    public static Optional<LiftedSpace> of(Domain domain, Problem problem, Budget budget) {
        LiftedSpace space = new LiftedSpace(domain, problem, budget);
        Numbers numbers = new Numbers(space.symbols, problem);
        Optional<List<Literal>> goal =
                literals(new Lifter(space.symbols, numbers).condition(problem.goal(), true, Map.of()));
        goal.ifPresent(literals -> literals.forEach(space::want));
        return Optional.of(space)
                .filter(any -> goal.isPresent()
                        && domain.derivations().isEmpty()
                        && problem.timedLiterals().isEmpty()
                        && domain.actions().stream().allMatch(action -> space.compile(action, numbers)));
    }

    private static Optional<List<Literal>> literals(Lifted formula) {
        List<Lifted> parts =
                formula instanceof Junction junction && junction.all() ? junction.parts() : List.of(formula);
        return parts.stream().allMatch(Literal.class::isInstance)
                ? Optional.of(parts.stream().map(Literal.class::cast).toList())
                : Optional.empty();
    }

    private static List<Literal> signed(List<Literal> literals, boolean positive) {
        return literals.stream()
                .filter(literal -> literal.positive() == positive)
                .toList();
    }

    private void want(Literal goal) {
        int fact = number(goal, IntList.NONE);
        (goal.positive() ? wanted : unwanted).set(fact);
        initial.set(fact, goal.table().find(goal.terms(), IntList.NONE) >= 0);
    }

    private boolean compile(Action action, Numbers numbers) {
        Lifter lifter = new Lifter(symbols, numbers);
        Map<String, Integer> scope = lifter.declare(action.parameters(), Map.of());
        Optional<List<Literal>> needs = literals(lifter.condition(action.atStart(), true, scope));
        List<Result> results = new ArrayList<>(lifter.results(action.startEffects(), scope));
        results.addAll(lifter.results(action.endEffects(), scope));
        results.removeIf(SetNumber.class::isInstance);
        if (action instanceof Action.Durative
                || needs.isEmpty()
                || !results.stream().allMatch(SetFact.class::isInstance)) {
            return false;
        }
        List<Literal> effects =
                results.stream().map(result -> ((SetFact) result).literal()).toList();
        int[] parameters = IntStream.range(0, action.parameters().size()).toArray();
        Join join =
                new Join(signed(needs.get(), true), signed(needs.get(), false), new BitSet(), parameters, lifter.slots);
        schemas.add(
                new Schema(action, join, new int[parameters.length], signed(effects, true), signed(effects, false)));
        return true;
    }

    private int number(Literal atom, int[] env) {
        Met known = met.computeIfAbsent(
                atom.table(), table -> new Met(new Tuples(table.name, table.arity, 0, false), new IntList()));
        if (known.rows().add(atom.terms(), env)) {
            known.facts().add(facts.size());
            facts.add(new Literal(
                    atom.table(),
                    Arrays.stream(atom.terms())
                            .map(term -> ~Tuples.object(term, env))
                            .toArray(),
                    true));
        }
        return known.facts().get(known.rows().find(atom.terms(), env));
    }

    private static void fill(Literal fact) {
        fact.table().add(fact.terms(), IntList.NONE);
        fact.table().visible = fact.table().size();
    }

    public BitSet initial() {
        return (BitSet) initial.clone();
    }

    /** How many parts of the goal do not hold. */
    public int unmet(BitSet state) {
        BitSet missing = (BitSet) wanted.clone();
        missing.andNot(state);
        BitSet surplus = (BitSet) unwanted.clone();
        surplus.and(state);
        return missing.cardinality() + surplus.cardinality();
    }

    /**
     * Shows the visitor each state that one step leads to, until it returns true; returns whether it did. The step is
     * named only if the visitor asks, and while it runs.
     */
    public boolean anySuccessor(BitSet state, BiPredicate<BitSet, Supplier<PlanStep>> visitor) {
        symbols.predicates.values().stream().filter(table -> !table.isStatic).forEach(Tuples::clear);
        state.stream().mapToObj(facts::get).forEach(LiftedSpace::fill);
        budget.spend(20L * state.cardinality());
        return schemas.stream()
                .anyMatch(schema -> schema.join().any(schema.env(), budget, () -> {
                    budget.spend(100);
                    BitSet next = (BitSet) state.clone();
                    schema.deletes().forEach(atom -> next.clear(number(atom, schema.env())));
                    schema.adds().forEach(atom -> next.set(number(atom, schema.env())));
                    return visitor.test(next, () -> step(schema));
                }));
    }

    private PlanStep step(Schema schema) {
        return new PlanStep(
                schema.action().name(),
                Arrays.stream(schema.env()).mapToObj(symbols.names::get).toList(),
                0,
                0);
    }
}
