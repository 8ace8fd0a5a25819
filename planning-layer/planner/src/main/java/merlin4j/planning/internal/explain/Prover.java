package merlin4j.planning.internal.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.Problem;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.spi.Formulas;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.GroundAction;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.search.GreedySearch;
import merlin4j.planning.internal.search.Mutexes;
import merlin4j.planning.internal.search.RelaxedGraph;
import merlin4j.planning.internal.search.Search;
import merlin4j.planning.internal.search.Style;
import merlin4j.planning.internal.task.Draft;
import merlin4j.planning.internal.task.Operator;
import merlin4j.planning.internal.task.Origin.OfAction;
import merlin4j.planning.internal.task.Origin.Part;
import merlin4j.planning.internal.task.Overlap;
import merlin4j.planning.internal.task.Reach;
import merlin4j.planning.internal.task.Task;
import org.jspecify.annotations.Nullable;

/** Tries to prove that a goal cannot be reached. It may fail to, but it is never wrong. */
public final class Prover {
    private final Grounding grounding;
    private final Problem problem;
    private final Budget budget;
    private @Nullable Grounding looser;

    public Prover(Grounding grounding, Problem problem, Budget budget) {
        this.grounding = grounding;
        this.problem = problem;
        this.budget = budget;
    }

    /** What may be reached, with steps free to overlap in any way. */
    public Reach reach() {
        return new Reach(new Draft(grounding, problem, Overlap.UNBOUNDED, action -> true, budget), budget);
    }

    /** Whether the goal is proved out of reach, by searches of about {@code work} each if nothing quicker does it. */
    public boolean refutes(Condition goal, long work) {
        Set<GroundAction> repeating = Collections.newSetFromMap(new IdentityHashMap<>());
        Optional<Task> found = task(goal, repeating);
        if (found.isEmpty() || work == 0) {
            return found.isEmpty();
        }
        Task task = found.get();
        RelaxedGraph graph = new RelaxedGraph(task, budget);
        if (Stocks.runOut(graph, work, budget)) {
            return true;
        }
        boolean timed = !problem.timedLiterals().isEmpty();
        Search.Status status = task.guessesDurations()
                ? Search.Status.SEARCHING
                : new GreedySearch(graph, Style.EXHAUSTIVE, budget)
                        .advance(timed || task.thresholds.length > 0 ? work / 4 : work);
        return status == Search.Status.EXHAUSTED
                || ((timed || (status != Search.Status.SOLVED && task.thresholds.length > 0))
                        && (new BoundSearch(task, budget).refutes(work / 2) || refutesLoosely(goal, repeating, work)));
    }

    /** Tries the parts of the goal one by one, each with those that say where things must end up, and then all. */
    private boolean refutesLoosely(Condition goal, Set<GroundAction> repeating, long work) {
        Loosening loose = new Loosening(grounding.evaluator().domain(), goal);
        if (looser == null || !looser.evaluator().domain().equals(loose.domain)) {
            looser = new Grounding(loose.domain, problem, budget);
        }
        Map<Boolean, List<Condition>> parts = Conjuncts.of(goal, grounding.evaluator()).stream()
                .collect(Collectors.partitioningBy(
                        part -> part instanceof Atom fact && loose.moving.contains(fact.predicate())));
        List<Condition> ends = parts.getOrDefault(true, List.of());
        List<Condition> tries = new ArrayList<>();
        parts.getOrDefault(false, List.of()).stream()
                .sorted(Comparator.comparingDouble(this::firstTurn))
                .forEach(part -> tries.add(
                        new And(Stream.concat(Stream.of(part), ends.stream()).toList())));
        if (tries.size() != 1) {
            tries.add(goal);
        }
        Set<PlanStep> steps =
                repeating.stream().map(action -> grounding.step(action, 0, 0)).collect(Collectors.toSet());
        Predicate<GroundAction> repeats = action -> steps.contains(grounding.step(action, 0, 0));
        long until = budget.spent() + 2 * work;
        for (int i = 0; i < tries.size() && budget.spent() < until; i++) {
            Reach reach = new Reach(
                    new Draft(looser, problem.withGoal(tries.get(i)), Overlap.UNBOUNDED, repeats, budget), budget);
            if (!reach.hasGoal() || new BoundSearch(new Task(reach, budget), budget).refutes(until - budget.spent())) {
                return true;
            }
        }
        return false;
    }

    /** When the first timed literal comes that is about one of the condition's objects. */
    private double firstTurn(Condition condition) {
        Set<String> objects = Formulas.objects(condition);
        return problem.timedLiterals().stream()
                .filter(literal -> !Collections.disjoint(literal.atom().arguments(), objects))
                .mapToDouble(TimedLiteral::time)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** All that plans for the goal can do, and more; empty if that is plainly not enough. It fills {@code repeating}. */
    private Optional<Task> task(Condition goal, Set<GroundAction> repeating) {
        while (true) {
            Reach reach = new Reach(
                    new Draft(grounding, problem.withGoal(goal), Overlap.UNBOUNDED, repeating::contains, budget),
                    budget);
            if (!reach.hasGoal()) {
                return Optional.empty();
            }
            Task task = new Task(reach, budget);
            Optional<Mutexes> mutexes = Mutexes.of(task, budget);
            // One fact says whether a step runs. Where a step could start again meanwhile, its end must be able to
            // recur.
            boolean more = false;
            for (Operator operator : task.operators) {
                if (operator.origin() instanceof OfAction step
                        && step.part() == Part.START
                        && !repeating.contains(step.action())) {
                    int[] whileRunning = Arrays.stream(operator.precondition())
                            .map(literal -> task.isRunningFact(literal >> 1) ? literal & ~1 : literal)
                            .toArray();
                    more |= mutexes.map(table -> table.allow(whileRunning)).orElse(true)
                            && repeating.add(step.action());
                }
            }
            if (!more) {
                return Optional.of(task)
                        .filter(any ->
                                mutexes.map(table -> table.allow(task.goal)).orElse(true));
            }
        }
    }
}
