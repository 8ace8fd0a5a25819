package merlin4j.planning.internal.task;

import java.util.stream.IntStream;
import merlin4j.pddl.Plan;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.task.Origin.OfAction;

/** Plays a sequence of operators through, to say what it is worth and to make a plan of it. */
public final class PlanEvaluator {
    /** Between plans of one objective, the one with less work and fewer steps is better. */
    private static final double TIE_BREAK = 1e-7;

    private final Task task;
    private final Budget budget;
    private final WorldState initial;
    private final WorldState state;
    private final Scheduler scheduler;

    public PlanEvaluator(Task task, Budget budget) {
        this.task = task;
        this.budget = budget;
        initial = new WorldState(task);
        state = new WorldState(task);
        scheduler = new Scheduler(task, budget);
    }

    /** Less is better; infinite if the sequence does not reach the goal or has no schedule. */
    public double value(int[] sequence) {
        budget.spend((long) state.effort() * sequence.length);
        state.copyFrom(initial);
        scheduler.clear();
        double work = 0;
        for (int operator : sequence) {
            if (!state.allows(operator) || !state.apply(operator)) {
                return Double.POSITIVE_INFINITY;
            }
            scheduler.append(operator, state.shortest(), state.longest());
            work += task.costs[operator] + 1;
        }
        if (!state.holdsAll(task.goal)) {
            return Double.POSITIVE_INFINITY;
        }
        double makespan = task.isTemporal() ? scheduler.schedule() / 1000.0 : sequence.length;
        return makespan < 0 ? Double.POSITIVE_INFINITY : task.objective(state.values, makespan) + TIE_BREAK * work;
    }

    public Plan plan(int[] sequence) {
        if (value(sequence) == Double.POSITIVE_INFINITY) {
            throw new IllegalStateException("the search gave a sequence that does not reach the goal");
        }
        return task.isTemporal()
                ? scheduler.plan()
                : new Plan(
                        IntStream.range(0, sequence.length)
                                .mapToObj(i -> task.draft.grounding.step(
                                        ((OfAction) task.operators[sequence[i]].origin()).action(), i, 0))
                                .toList(),
                        false);
    }
}
