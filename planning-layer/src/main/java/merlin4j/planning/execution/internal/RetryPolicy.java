package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import merlin4j.pddl.PlanStep;
import merlin4j.planning.ExecutionLimits;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Outcome.Aborted;

/** Counts what has gone wrong for one goal, and decides when to wait, what to set aside and when to give up. */
final class RetryPolicy {
    /** How many plans in a row may bring the goal no nearer, for each attempt that a step gets. */
    private static final int PLANS_PER_ATTEMPT = 20;

    private static final int MAX_DOUBLINGS = 6;

    private final ExecutionLimits limits;
    private final Map<String, Integer> failures = new HashMap<>();
    private final List<PlanStep> setAside = new ArrayList<>();
    private Cause cause = Cause.CONDITION_UNMET;
    private String lastFailure = "";
    private int repeats;
    private int looks;
    private int fruitlessPlans;
    private int fewestStepsLeft = Integer.MAX_VALUE;

    RetryPolicy(ExecutionLimits limits) {
        this.limits = limits;
    }

    List<PlanStep> setAside() {
        return setAside;
    }

    /** Returns how to tell of it. */
    String stepFailed(PlanStep step, Aborted<?> failure) {
        int count = failures.merge(step.toString(), 1, Integer::sum);
        cause = failure.cause();
        lastFailure = step + " failed" + (count > 1 ? " " + count + " times" : "") + ": " + failure.explanation();
        repeats = count < limits.attempts() ? count - 1 : 0;
        if (count == limits.attempts()) {
            setAside.add(step);
        }
        return lastFailure;
    }

    void stepSucceeded(PlanStep step) {
        failures.remove(step.toString());
    }

    void stepsLeft(int count) {
        looks = 0;
        if (count < fewestStepsLeft) {
            fewestStepsLeft = count;
            fruitlessPlans = 0;
        }
    }

    /** Whether there may be one more plan. */
    boolean allowsAnotherPlan() {
        return ++fruitlessPlans <= (long) PLANS_PER_ATTEMPT * limits.attempts();
    }

    /** There is no plan, where there was one: whether to wait a little for the world to change back. */
    boolean allowsAnotherLook() {
        repeats = ++looks;
        return looks < limits.attempts() && setAside.isEmpty();
    }

    /** None after a first failure, since another way may be open at once. */
    Duration pause() {
        return repeats == 0 ? Duration.ZERO : limits.backOff().multipliedBy(1L << Math.min(MAX_DOUBLINGS, repeats - 1));
    }

    AbortException giveUp(String why) {
        return new AbortException(
                cause,
                lastFailure.isEmpty() ? why : lastFailure + (lastFailure.endsWith(".") ? " " : ". ") + "Now " + why);
    }
}
