package merlin4j.planning.execution.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import merlin4j.executive.spi.Deadline;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Condition;
import merlin4j.pddl.spi.Delta;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;

/** The steps of one goal that are under way, oldest first. */
final class RunningSteps {
    private final List<Step> steps = new ArrayList<>();

    void add(Step step) {
        steps.add(step);
    }

    void remove(Step step) {
        steps.remove(step);
    }

    List<Step> all() {
        return List.copyOf(steps);
    }

    boolean isEmpty() {
        return steps.isEmpty();
    }

    boolean any(Predicate<Step> test) {
        return steps.stream().anyMatch(test);
    }

    static void stop(List<Step> steps) {
        steps.forEach(step -> step.stop(new Outcome.Canceled<>()));
    }

    /** What would make the knowledge as if none had started. */
    Delta undone(Snapshot now) {
        Delta delta = new Delta();
        for (int i = steps.size() - 1; i >= 0; i--) {
            delta.include(steps.get(i).undone(delta.over(now), now));
        }
        return delta;
    }

    /** To the duty that the goal's run belongs to, if it does. */
    void reportTo(Run<?> run) {
        run.attached(Deadline.class).ifPresent(deadline -> {
            Supplier<Deadline.Underway> underway = this::underway;
            deadline.goals().add(underway);
            run.onEnd(() -> deadline.goals().remove(underway));
        });
    }

    private Deadline.Underway underway() {
        return any(Step::isIrreversible)
                ? Deadline.Underway.IRREVERSIBLE_STEP
                : isEmpty() ? Deadline.Underway.NOTHING : Deadline.Underway.STEP;
    }

    /** Where the robot was before the steps that are driving it. */
    Optional<String> setOutFrom(DefaultPlanExecutor executor) {
        return undone(executor.components().known()).facts().entrySet().stream()
                .filter(Map.Entry::getValue)
                .flatMap(fact -> executor.senses().placeIn(fact.getKey()).stream())
                .findFirst();
    }

    private boolean holdsWithout(Condition goal, Snapshot known, Snapshot now) {
        return known.evaluator().in(undone(now).over(known)).holds(goal);
    }

    /** Stops them if someone else's change has made the goal hold without them. */
    void stopIfNeedless(Condition goal, Snapshot before, Snapshot after, Snapshot now) {
        if (!isEmpty() && holdsWithout(goal, after, now) && !holdsWithout(goal, before, now)) {
            stop(all());
        }
    }
}
