package merlin4j.planning.internal.improve;

import java.util.Arrays;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.task.PlanEvaluator;
import merlin4j.planning.internal.task.Task;

/**
 * Operators that reach a task's goal, and the way to look for better ones.
 *
 * @param work about how much work that is
 */
public record FirstPlan(Task task, int[] operators, long work, Improvement improvement) {
    /** Gives operators that reach the goal, though perhaps no better. */
    @FunctionalInterface
    public interface Improvement {
        int[] attempt(boolean keepFirst, Budget budget);
    }

    public static FirstPlan settled(Task task, int[] operators) {
        return new FirstPlan(task, operators, 0, (keepFirst, budget) -> operators);
    }

    /** The operators of a plan that is at least as good. With {@code keepFirst}, it begins with the same one. */
    public int[] improved(boolean keepFirst, Budget budget, PlanEvaluator judge) {
        try {
            int[] other = improvement.attempt(keepFirst, budget);
            return Arrays.equals(other, operators) || judge.value(other) > judge.value(operators) ? operators : other;
        } catch (Budget.Exceeded late) {
            // A plan that could have been better is still a plan.
            return operators;
        }
    }
}
