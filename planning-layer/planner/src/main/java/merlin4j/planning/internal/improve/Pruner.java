package merlin4j.planning.internal.improve;

import java.util.Arrays;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.PlanEvaluator;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/** Drops steps that a plan can do without, each along with the steps that then no longer apply. */
final class Pruner {
    private final Task task;
    private final PlanEvaluator judge;
    private final Budget budget;
    private final WorldState initial;
    private final WorldState before;
    private final WorldState state;
    private final IntList kept = new IntList();

    Pruner(Task task, PlanEvaluator judge, Budget budget) {
        this.task = task;
        this.judge = judge;
        this.budget = budget;
        initial = new WorldState(task);
        before = new WorldState(task);
        state = new WorldState(task);
    }

    Candidate prune(Candidate plan, long until) {
        Candidate best = plan;
        before.copyFrom(initial);
        int at = 0;
        while (at < best.operators().length && budget.spent() < until) {
            Candidate shorter = without(best.operators(), at);
            if (shorter != null && shorter.beats(best)) {
                best = shorter;
            } else {
                before.apply(best.operators()[at++]);
            }
        }
        return best;
    }

    private @Nullable Candidate without(int[] operators, int dropped) {
        state.copyFrom(before);
        kept.clear();
        budget.spend(4L * (operators.length - dropped));
        for (int at = dropped + 1; at < operators.length; at++) {
            if (state.allows(operators[at])) {
                budget.spend(state.effort());
                kept.add(operators[at]);
                if (!state.apply(operators[at])) {
                    return null;
                }
            }
        }
        if (!state.holdsAll(task.goal)) {
            return null;
        }
        IntList all = IntList.of(Arrays.copyOf(operators, dropped));
        all.addAll(kept.toArray());
        return Candidate.of(all.toArray(), judge);
    }
}
