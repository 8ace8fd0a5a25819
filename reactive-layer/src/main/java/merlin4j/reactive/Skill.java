package merlin4j.reactive;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;

/**
 * Anything that takes time: a motion, a state, a step, a goal, a mission. A skill is a recipe, and can be started any
 * number of times; each start gets a {@link Run} of its own, and must end it exactly once.
 */
@FunctionalInterface
public interface Skill<T> {
    /** Called on the event loop, which it must not block. If it throws, the run aborts with {@link Cause#ERROR}. */
    void start(Run<T> run);

    /** The same skill, with its result changed if it succeeds. */
    default <U> Skill<U> map(Function<T, U> change) {
        return run -> run.start(this, outcome -> run.end(outcome.map(change)));
    }

    /** Goes on, after success, with the skill that {@code next} makes from the result. */
    default <U> Skill<U> then(Function<T, Skill<U>> next) {
        return run -> run.start(this, first -> {
            if (first instanceof Succeeded<T> success) {
                run.start(next.apply(success.result()), run::end);
            } else {
                run.fail(first);
            }
        });
    }

    /** Stops the skill at the limit, and then aborts with {@link Cause#TIMEOUT}. */
    default Skill<T> withTimeout(Duration limit) {
        return stoppedAfter(limit, new Aborted<>(Cause.TIMEOUT, "not done within " + Skills.describe(limit)));
    }

    /** Stops the skill at the limit, and then ends as {@code instead}. */
    default Skill<T> stoppedAfter(Duration limit, Outcome<T> instead) {
        return run -> {
            AtomicBoolean late = new AtomicBoolean();
            Run<T> child = run.startChild(
                    this, outcome -> run.end(late.get() && outcome instanceof Canceled ? instead : outcome));
            run.after(limit, () -> {
                late.set(!run.isCanceling());
                child.cancelFor(instead);
            });
        };
    }

    /** Stops the skill once {@code limit} has succeeded, and then ends as {@code instead}. */
    default Skill<T> stoppedBy(Skill<?> limit, Outcome<T> instead) {
        return run -> {
            AtomicBoolean late = new AtomicBoolean();
            Run<T> child = run.startChild(
                    this, outcome -> run.end(late.get() && outcome instanceof Canceled ? instead : outcome));
            run.start(limit, reached -> {
                if (reached.succeeded()) {
                    late.set(!run.isCanceling());
                    child.cancelFor(instead);
                }
            });
        };
    }

    /** Starts the skill again when it aborts, up to {@code retries} more times. */
    default Skill<T> withRetries(int retries) {
        return run -> Skills.retry(this, retries, run);
    }
}
