package merlin4j.planning.internal;

import fr.uga.pddl4j.encoding.CodedProblem;
import fr.uga.pddl4j.encoding.CodedProblems;
import fr.uga.pddl4j.heuristics.relaxation.Heuristic;
import fr.uga.pddl4j.planners.statespace.search.strategy.AStar;
import fr.uga.pddl4j.planners.statespace.search.strategy.EnforcedHillClimbing;
import fr.uga.pddl4j.planners.statespace.search.strategy.Node;
import fr.uga.pddl4j.planners.statespace.search.strategy.StateSpaceStrategy;
import fr.uga.pddl4j.util.BitExp;
import fr.uga.pddl4j.util.BitOp;
import fr.uga.pddl4j.util.BitState;
import fr.uga.pddl4j.util.CondBitExp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.planning.internal.ground.Axiom;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.Operator;
import merlin4j.planning.internal.task.PlanEvaluator;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/**
 * PDDL4J's searches and heuristics, on a task that we have grounded. Its parser and encoder, where its wrong answers,
 * its static state and its temporary files come from, are never called. It ignores interrupts, so the operators that
 * it is handed count its work and throw to stop it.
 */
final class Pddl4jSearch {
    private static final int MAX_VARIANTS = 256;
    private static final long BRIEF_WORK = 2_000_000;
    private static final long CLIMB_WORK = 50_000_000;
    private static final int BYTES_PER_NODE = 200;

    /** The search has used up its share. */
    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Enough() {
            super(null, null, false, false);
        }
    }

    private final Task task;
    private final Budget budget;
    private final List<BitOp> operators = new ArrayList<>();
    private final IntList owners = new IntList();
    private final Map<Integer, List<int[]>> disjunctions = new HashMap<>();
    private boolean conditional;
    private long until;
    private long nodes;

    private Pddl4jSearch(Task task, Budget budget) {
        this.task = task;
        this.budget = budget;
        for (Axiom axiom : task.axioms) {
            disjunctions
                    .computeIfAbsent(axiom.head(), head -> new ArrayList<>())
                    .add(axiom.body());
        }
    }

    static Optional<String> lackedFeature(Task task) {
        if (task.stateVariables.length > 0) {
            return Optional.of("numeric fluents");
        } else if (task.hasDeadlines()) {
            return Optional.of("timed initial literals");
        } else if (Arrays.stream(task.axioms).anyMatch(axiom -> task.predicate(axiom.head()) >= 0)) {
            return Optional.of("derived predicates");
        } else if (Arrays.stream(task.operators)
                .anyMatch(operator -> operator.second().length > 0
                        && (operator.midway().length > 0 || operator.consequences().length > 2))) {
            return Optional.of("conditional effects in durative actions");
        }
        Pddl4jSearch search = new Pddl4jSearch(task, new Budget(Duration.ZERO));
        Stream<int[]> conditions = Arrays.stream(task.operators)
                .flatMap(operator -> Stream.concat(
                        Stream.of(operator.precondition()),
                        Arrays.stream(operator.first()).map(Consequence::condition)));
        return task.axioms.length > 0
                        && Stream.concat(Stream.of(task.goal), conditions)
                                .anyMatch(set -> search.variants(set).size() > MAX_VARIANTS)
                ? Optional.of("disjunctions with more than " + MAX_VARIANTS + " cases")
                : Optional.empty();
    }

    /** A short search for a good plan. */
    static Optional<int[]> briefly(Task task, Budget budget) {
        return new Pddl4jSearch(task, budget)
                .run(
                        heuristic -> new AStar(Integer.MAX_VALUE, heuristic, 2),
                        new WorldState(task),
                        task.goal,
                        BRIEF_WORK);
    }

    /** Climbs hills, which takes no conditional effect into account; then takes the goals one by one; then all at once. */
    static Optional<int[]> atLength(Task task, Budget budget) {
        Pddl4jSearch search = new Pddl4jSearch(task, budget);
        WorldState initial = new WorldState(task);
        return search.run(
                        heuristic -> new EnforcedHillClimbing(Integer.MAX_VALUE, heuristic, 1),
                        initial,
                        task.goal,
                        CLIMB_WORK)
                .filter(plan -> Double.isFinite(new PlanEvaluator(task, budget).value(plan)))
                .or(search::goalByGoal)
                .or(() -> search.run(Pddl4jSearch::greedy, initial, task.goal, Long.MAX_VALUE / 2));
    }

    private Optional<int[]> goalByGoal() {
        WorldState state = new WorldState(task);
        IntList plan = new IntList();
        for (int goals = 1; goals <= task.goal.length; goals++) {
            Optional<int[]> part = run(Pddl4jSearch::greedy, state, Arrays.copyOf(task.goal, goals), CLIMB_WORK);
            if (part.isEmpty()) {
                return part;
            }
            plan.addAll(part.get());
            Arrays.stream(part.get()).forEach(state::apply);
        }
        return Optional.of(plan.toArray());
    }

    /** Its own greedy search never looks at its closed list, and so may circle for ever. */
    private static StateSpaceStrategy greedy(Heuristic.Type heuristic) {
        return new AStar(Integer.MAX_VALUE, heuristic, 10);
    }

    /** Its FF heuristic indexes operators by effect, and so fails on conditional effects. */
    private Heuristic.Type heuristic() {
        return conditional ? Heuristic.Type.SUM : Heuristic.Type.FAST_FORWARD;
    }

    private Optional<int[]> run(
            Function<Heuristic.Type, StateSpaceStrategy> strategy, WorldState initial, int[] goal, long work) {
        CodedProblem problem = encode(initial, goal);
        until = budget.spent() + work;
        nodes = 0;
        Node end;
        try {
            end = strategy.apply(heuristic()).searchSolutionNode(problem);
        } catch (Enough enough) {
            return Optional.empty();
        }
        IntList plan = new IntList();
        for (Node node = end; node != null && node.getParent() != null; node = node.getParent()) {
            if (owners.get(node.getOperator()) >= 0) {
                plan.add(owners.get(node.getOperator()));
            }
        }
        plan.reverse(0, plan.size());
        return end == null ? Optional.empty() : Optional.of(plan.toArray());
    }

    /** The goal is a last operator, which takes care of disjunctive goals and of a goal that holds already. */
    private CodedProblem encode(WorldState initial, int[] goal) {
        operators.clear();
        owners.clear();
        int done = task.facts;
        for (int owner = 0; owner < task.operators.length; owner++) {
            Operator operator = task.operators[owner];
            for (int[] variant : variants(operator.precondition())) {
                add(
                        owner,
                        variant,
                        operator.first().length == 1
                                ? List.of(new CondBitExp(effect(task.adds[owner], task.deletes[owner])))
                                : conditionalEffects(operator));
            }
        }
        for (int[] variant : variants(goal)) {
            add(-1, variant, List.of(new CondBitExp(effect(new int[] {done}, IntList.NONE))));
        }
        return CodedProblems.of(
                task.facts + 1,
                operators,
                effect(IntStream.range(0, task.facts).filter(initial::has).toArray(), IntList.NONE),
                effect(new int[] {done}, IntList.NONE));
    }

    /** It applies effects in order, so deletes go first and adds outrank them. */
    private List<CondBitExp> conditionalEffects(Operator operator) {
        conditional = true;
        List<CondBitExp> effects = new ArrayList<>();
        for (Consequence consequence : operator.first()) {
            for (int[] variant : variants(consequence.condition())) {
                effects.add(0, new CondBitExp(condition(variant), effect(IntList.NONE, consequence.deletes())));
                effects.add(new CondBitExp(condition(variant), effect(consequence.adds(), IntList.NONE)));
            }
        }
        return effects;
    }

    private void add(int owner, int[] precondition, List<CondBitExp> effects) {
        BitOp operator = new BitOp("", 0) {
            @Override
            public boolean isApplicable(BitState state) {
                boolean applies = super.isApplicable(state);
                budget.spend(applies ? 200 + 10L * operators.size() : 10);
                nodes += applies ? 1 : 0;
                if (budget.spent() > until || nodes * (BYTES_PER_NODE + task.facts / 8) > Budget.memory()) {
                    throw new Enough();
                }
                return applies;
            }
        };
        operator.setPreconditions(condition(precondition));
        effects.forEach(operator::addCondBitEffect);
        operators.add(operator);
        owners.add(owner);
    }

    /** The condition as alternatives over plain facts; it stops growing just past {@link #MAX_VARIANTS}. */
    private List<int[]> variants(int[] literals) {
        List<int[]> variants = List.of(Arrays.stream(literals)
                .filter(literal -> literal >> 1 < task.facts)
                .toArray());
        for (int literal : literals) {
            if (literal >> 1 >= task.facts) {
                List<int[]> sofar = variants;
                variants = disjunctions.getOrDefault(literal >> 1, List.of()).stream()
                        .flatMap(body -> variants(body).stream())
                        .flatMap(choice -> sofar.stream()
                                .map(start -> IntStream.concat(Arrays.stream(start), Arrays.stream(choice))
                                        .toArray()))
                        .limit(MAX_VARIANTS + 1)
                        .toList();
            }
        }
        return variants;
    }

    private static BitExp condition(int[] literals) {
        BitExp bits = new BitExp();
        for (int literal : literals) {
            ((literal & 1) == 0 ? bits.getPositive() : bits.getNegative()).set(literal >> 1);
        }
        return bits;
    }

    private static BitExp effect(int[] adds, int[] deletes) {
        BitExp bits = new BitExp();
        Arrays.stream(adds).forEach(bits.getPositive()::set);
        Arrays.stream(deletes).forEach(bits.getNegative()::set);
        return bits;
    }
}
