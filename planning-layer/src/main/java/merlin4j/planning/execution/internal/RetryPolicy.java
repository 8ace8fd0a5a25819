package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import merlin4j.executive.spi.BackOff;
import merlin4j.executive.spi.RealWaypoints;
import merlin4j.executive.spi.Uninterruptible;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.pddl.Condition;
import merlin4j.pddl.PlanStep;
import merlin4j.planning.ExecutionLimits;
import merlin4j.planning.PlanResult.NoPlan;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Outcome.Aborted;

/** Counts what has gone wrong for one goal, and decides when to wait, what to set aside and when to give up. */
final class RetryPolicy {
    /** How many plans in a row may bring the goal no nearer, for each attempt that a step gets. */
    private static final int PLANS_PER_ATTEMPT = 20;

    private static final int MAX_SENTENCES = 3;
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=\\.) (?=[(A-Z0-9])");

    private final ExecutionLimits limits;
    private final Map<String, Integer> failedResumptions = new HashMap<>();
    private final Map<String, Integer> failures = new HashMap<>();
    private final List<PlanStep> setAside = new ArrayList<>();
    private final Map<String, Integer> failedDrives = new HashMap<>();
    private final Set<String> unreachable = new LinkedHashSet<>();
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
        lastFailure = step + " failed" + (count > 1 ? " " + count + " times" : "") + ": "
                + failure.explanation().replace(Uninterruptible.NOT_KNOWN, "");
        repeats = count < limits.attempts() ? count - 1 : 0;
        if (count == limits.attempts()) {
            setAside.add(step);
        }
        return lastFailure;
    }

    /** Returns whether to try again. A step that is partly done cannot be set aside. */
    boolean allowsAnotherResumption(PlanStep step) {
        repeats = failedResumptions.merge(step.toString(), 1, Integer::sum);
        return repeats < limits.attempts();
    }

    static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }

    void stepSucceeded(PlanStep step, List<String> reached) {
        failures.remove(step.toString());
        reached.forEach(failedDrives::remove);
    }

    /** Each step from another place is a new one, so without this count a closed room would be tried from everywhere. */
    void driveFailed(String destination, int ways) {
        if (failedDrives.merge(destination, 1, Integer::sum) >= (long) ways * limits.attempts()) {
            unreachable.add(destination);
        }
    }

    Set<String> unreachable() {
        return unreachable;
    }

    void stepsLeft(int count) {
        looks = 0;
        if (count < fewestStepsLeft) {
            fewestStepsLeft = count;
            fruitlessPlans = 0;
        }
    }

    /** A place less to look at brings the goal nearer. */
    void ruledOut() {
        fruitlessPlans = 0;
    }

    /** Whether there may be one more plan. */
    boolean allowsAnotherPlan() {
        return ++fruitlessPlans <= (long) PLANS_PER_ATTEMPT * limits.attempts();
    }

    /** There is no plan, where there was one: whether to wait a little for the world to change back. */
    boolean allowsAnotherLook() {
        repeats = ++looks;
        return looks < limits.attempts() && setAside.isEmpty() && unreachable.isEmpty();
    }

    /** None after a first failure, since another way may be open at once. */
    Duration pause() {
        return repeats == 0 ? Duration.ZERO : new BackOff(limits.backOff()).after(repeats);
    }

    AbortException giveUp(String why) {
        return giveUp(cause, why);
    }

    /** A way that closed or a step that failed is a likelier cause than whatever else the planner would wish for. */
    AbortException giveUp(Condition goal, NoPlan result, List<Entry> closed) {
        if (!closed.isEmpty()) {
            Entry way = closed.stream()
                    .filter(FactEntry.class::isInstance)
                    .findFirst()
                    .orElse(closed.get(0));
            String ends = String.join(" and ", Planning.ends(way));
            return giveUp(
                    Cause.BLOCKED,
                    goal + " is out of reach: "
                            + (way instanceof FactEntry
                                    ? "the way between " + ends + " is blocked, so " + way + " does not hold"
                                    : "every way between " + ends + " is blocked")
                            + ".");
        } else if (!unreachable.isEmpty()) {
            return giveUp(
                    cause,
                    goal + " is out of reach: "
                            + unreachable.stream()
                                    .limit(MAX_SENTENCES)
                                    .map(place -> place + " was tried " + failedDrives.get(place)
                                            + (Objects.equals(failedDrives.get(place), 1) ? " time" : " times"))
                                    .collect(Collectors.joining(", and "))
                            + ".");
        } else if (!setAside.isEmpty()) {
            return giveUp(
                    cause,
                    goal + " is out of reach without "
                            + setAside.stream()
                                    .limit(MAX_SENTENCES)
                                    .map(PlanStep::toString)
                                    .collect(Collectors.joining(" or "))
                            + ".");
        }
        return giveUp(
                cause,
                SENTENCE_END
                        .splitAsStream(result.explanation())
                        .limit(MAX_SENTENCES - (lastFailure.isEmpty() ? 0 : 1))
                        .collect(Collectors.joining(" ")));
    }

    private AbortException giveUp(Cause blamed, String why) {
        return new AbortException(
                blamed,
                RealWaypoints.inUsersWords(lastFailure.isEmpty() ? why : sentence(lastFailure) + " Now " + why));
    }
}
