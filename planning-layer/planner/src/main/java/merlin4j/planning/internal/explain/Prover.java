package merlin4j.planning.internal.explain;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Problem;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.GroundAction;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.search.GreedySearch;
import merlin4j.planning.internal.search.Mutexes;
import merlin4j.planning.internal.search.RelaxedGraph;
import merlin4j.planning.internal.search.Style;
import merlin4j.planning.internal.task.Draft;
import merlin4j.planning.internal.task.Operator;
import merlin4j.planning.internal.task.Origin.OfAction;
import merlin4j.planning.internal.task.Origin.Part;
import merlin4j.planning.internal.task.Overlap;
import merlin4j.planning.internal.task.Reach;
import merlin4j.planning.internal.task.Task;

/** Tries to prove that a goal cannot be reached. It may fail to, but it is never wrong. */
public final class Prover {
    private final Grounding grounding;
    private final Problem problem;
    private final Budget budget;

    public Prover(Grounding grounding, Problem problem, Budget budget) {
        this.grounding = grounding;
        this.problem = problem;
        this.budget = budget;
    }

    /** What may be reached, with steps free to overlap in any way. */
    public Reach reach() {
        return new Reach(new Draft(grounding, problem, Overlap.UNBOUNDED, action -> true, budget), budget);
    }

    /** Whether the goal is proved out of reach, by a search of at most {@code work} if nothing quicker does it. */
    public boolean refutes(Condition goal, long work) {
        Set<GroundAction> repeating = Collections.newSetFromMap(new IdentityHashMap<>());
        while (true) {
            Reach reach = new Reach(
                    new Draft(grounding, problem.withGoal(goal), Overlap.UNBOUNDED, repeating::contains, budget),
                    budget);
            if (!reach.hasGoal()) {
                return true;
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
                return mutexes.map(table -> !table.allow(task.goal)).orElse(false)
                        || (work > 0
                                && !task.guessesDurations()
                                && new GreedySearch(new RelaxedGraph(task, budget), Style.EXHAUSTIVE, budget)
                                                .advance(work)
                                        == GreedySearch.Status.EXHAUSTED);
            }
        }
    }
}
