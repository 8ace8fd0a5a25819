package merlin4j.reactive;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import merlin4j.reactive.Outcome.Aborted;

/** Ready skills, and ways to combine them. */
public final class Skills {
    private Skills() {}

    /** Does a quick task on the event loop. */
    public static Skill<Done> of(Runnable task) {
        return run -> {
            task.run();
            run.succeed(Done.DONE);
        };
    }

    /** Makes the skill anew at each start. */
    public static <T> Skill<T> deferred(Supplier<Skill<T>> maker) {
        return run -> maker.get().start(run);
    }

    /** Waits on the loop's clock. */
    public static Skill<Done> sleep(Duration duration) {
        return run -> run.after(duration, () -> run.succeed(Done.DONE));
    }

    /** Runs straight-line code on a worker. Virtual time waits for it for up to a second, then flows at real speed. */
    public static <T> Skill<T> blocking(Worker.Job<T> job) {
        return Worker.skill(job, false);
    }

    /** As {@link #blocking}, for work that is sure to end and takes no virtual time however long it runs. */
    public static <T> Skill<T> computing(Worker.Job<T> job) {
        return Worker.skill(job, true);
    }

    /** Runs {@code count} skills one after another, up to the first that does not succeed. */
    public static Skill<Done> sequence(int count, IntFunction<Skill<?>> step) {
        return run -> continueAt(0, count, step, run);
    }

    private static void continueAt(int index, int count, IntFunction<Skill<?>> step, Run<Done> run) {
        if (index == count) {
            run.succeed(Done.DONE);
            return;
        }
        run.start(step.apply(index), outcome -> {
            if (outcome.succeeded()) {
                continueAt(index + 1, count, step, run);
            } else {
                run.fail(outcome);
            }
        });
    }

    /** Runs all at once and succeeds when all have. The first that does not succeed stops the others. */
    public static Skill<Done> parallel(List<? extends Skill<?>> skills) {
        return run -> {
            AtomicInteger left = new AtomicInteger(skills.size());
            skills.forEach(skill -> run.start(skill, outcome -> {
                if (!outcome.succeeded() || left.decrementAndGet() == 0) {
                    run.end(outcome.done());
                }
            }));
            if (skills.isEmpty()) {
                run.succeed(Done.DONE);
            }
        };
    }

    static <T> void retry(Skill<T> skill, int left, Run<T> run) {
        run.start(skill, outcome -> {
            if (outcome instanceof Aborted && left > 0) {
                retry(skill, left - 1, run);
            } else {
                run.end(outcome);
            }
        });
    }

    static String describe(Duration duration) {
        return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
