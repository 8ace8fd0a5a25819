package merlin4j.planning.internal.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Expression;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.Problem;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Bindings;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Facts;
import merlin4j.pddl.spi.Situation;
import merlin4j.planning.internal.ground.Lifted.Literal;
import merlin4j.planning.internal.ground.Lifted.SetFact;
import org.jspecify.annotations.Nullable;

/**
 * The reachable ground actions of a domain in one situation. It rests on the objects and the static facts only, so it
 * serves every later situation that starts within what it reached, whatever the goal. One thread uses it at a time.
 */
public final class Grounding {
    /** Goals add helper propositions; past this many, a fresh grounding is cheaper than a bloated one. */
    private static final int SPARE_PROPOSITIONS = 1000;

    private final Domain domain;
    private final List<TypedName> objects;
    private final List<Atom> timedAtoms;
    private final Symbols symbols;
    private final Numbers numbers;
    private final Propositions propositions;
    private final List<GroundAction> actions = new ArrayList<>();
    private final int ownPropositions;

    public Grounding(Domain domain, Problem problem, Budget budget) {
        this.domain = domain;
        objects = problem.objects();
        timedAtoms = problem.timedLiterals().stream().map(TimedLiteral::atom).toList();
        symbols = new Symbols(domain, problem);
        numbers = new Numbers(symbols, problem);
        Explorer explorer = new Explorer(budget);
        for (Collection<Atom> given : List.of(problem.facts(), timedAtoms)) {
            given.forEach(fact ->
                    explorer.reach(symbols.predicate(fact.predicate()), symbols.terms(fact.arguments()), IntList.NONE));
        }
        List<LiftedAction> lifted = domain.actions().stream()
                .map(action -> new LiftedAction(action, symbols, numbers, explorer))
                .toList();
        List<Consumer<Instantiator>> rules =
                domain.derivations().stream().map(rule -> lift(rule, explorer)).toList();
        explorer.run();
        propositions = new Propositions(symbols);
        Instantiator instantiator = new Instantiator(propositions, budget);
        lifted.forEach(action -> action.instantiate(instantiator, actions));
        rules.forEach(rule -> rule.accept(instantiator));
        ownPropositions = propositions.size();
    }

    /** Adds the rule to the exploration, and returns what makes its axioms afterwards. */
    private Consumer<Instantiator> lift(Derivation rule, Explorer explorer) {
        Lifter lifter = new Lifter(symbols, numbers);
        List<TypedName> parameters = rule.head().parameters();
        Map<String, Integer> scope = lifter.declare(parameters, Map.of());
        Literal head = lifter.literal(
                new Atom(
                        rule.head().name(),
                        parameters.stream().map(TypedName::name).toList()),
                true,
                scope);
        Lifted body = lifter.condition(rule.body(), true, scope);
        Tuples instances = new Tuples(rule.head().name(), parameters.size(), 0, false);
        explorer.addRule(instances, body, List.of(new SetFact(head)), lifter);
        return instantiator -> {
            int[] env = new int[lifter.slots.size()];
            for (int row = 0; row < instances.size(); row++) {
                for (int slot = 0; slot < instances.arity; slot++) {
                    env[slot] = instances.get(row, slot);
                }
                int derived = head.table().offset + head.table().find(head.terms(), env);
                instantiator.alternatives(body, env).forEach(literals -> propositions.derive(derived, literals));
            }
        };
    }

    /** Whether this grounding holds all that the other situation can reach, under the same static facts. */
    public boolean serves(Domain otherDomain, Problem problem) {
        if (propositions.size() > ownPropositions + SPARE_PROPOSITIONS
                || !objects.equals(problem.objects())
                || !domain.equals(otherDomain)
                || !problem.timedLiterals().stream().allMatch(literal -> timedAtoms.contains(literal.atom()))
                || !numbers.suit(problem)) {
            return false;
        }
        int statics = symbols.predicates.values().stream()
                .filter(table -> table.isStatic)
                .mapToInt(Tuples::size)
                .sum();
        for (Atom fact : problem.facts()) {
            Tuples table = symbols.predicate(fact.predicate());
            if (table.find(symbols.terms(fact.arguments()), IntList.NONE) < 0) {
                return false;
            }
            statics -= table.isStatic ? 1 : 0;
        }
        return statics == 0;
    }

    public Evaluator evaluator() {
        return symbols.evaluator;
    }

    public Propositions propositions() {
        return propositions;
    }

    public List<GroundAction> actions() {
        return actions;
    }

    /** The number of a fact that was given or reached; -1 if it is static. */
    public int proposition(Atom fact) {
        Tuples table = symbols.predicate(fact.predicate());
        return table.isStatic ? -1 : table.offset + table.find(symbols.terms(fact.arguments()), IntList.NONE);
    }

    /** The literals of a condition without free variables; null if it can never hold. */
    public int @Nullable [] literals(Condition condition, Budget budget) {
        Lifter lifter = new Lifter(symbols, numbers);
        Lifted lifted = lifter.condition(condition, true, Map.of());
        return new Instantiator(propositions, budget).literals(lifted, new int[lifter.slots.size()]);
    }

    public Num number(Expression expression) {
        return new Lifter(symbols, numbers).quantity(expression, Map.of()).ground(IntList.NONE);
    }

    /** The value of each variable in the problem's initial state. */
    public double[] values(Problem problem) {
        Situation start = evaluator().in(Facts.of(problem.facts(), problem.values()));
        return numbers.variables.stream()
                .mapToDouble(fluent -> start.value(fluent, Bindings.NONE))
                .toArray();
    }

    public PlanStep step(GroundAction action, double time, double duration) {
        return new PlanStep(
                action.schema().name(),
                Arrays.stream(action.objects()).mapToObj(symbols.names::get).toList(),
                time,
                duration);
    }
}
