package merlin4j.executive.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Countdown;
import merlin4j.input.spi.Quantities;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/** The ways of combining and limiting states, each of which keeps its place in its {@link Checkpoint}. */
public final class Resumable {
    private static final String INNER = "in";
    private static final String LIMIT = "limit";
    private static final String DONE = "done";

    private Resumable() {}

    /** Up to the first that does not succeed, which is where it stays. */
    public static Skill<Done> sequence(int count, IntFunction<State> step, Context given) {
        BodyContext context = BodyContext.of(given);
        return run -> continueAt(Math.min(count, context.checkpoint().number()), count, step, context, run);
    }

    private static void continueAt(int index, int count, IntFunction<State> step, BodyContext context, Run<Done> run) {
        if (index == count) {
            run.succeed(Done.DONE);
            return;
        }
        run.start(ComposedState.entering(step.apply(index), context.child(INNER)), outcome -> {
            if (outcome.succeeded()) {
                context.checkpoint().moveTo(Integer.toString(index + 1));
                continueAt(index + 1, count, step, context, run);
            } else {
                run.fail(outcome);
            }
        });
    }

    /** A branch that has succeeded is not entered again. */
    public static Skill<Done> parallel(List<State> branches, Context given) {
        return Skills.parallel(IntStream.range(0, branches.size())
                .mapToObj(i -> {
                    BodyContext branch = BodyContext.of(given).child(Integer.toString(i));
                    return branch.checkpoint().value().equals(DONE)
                            ? Skills.of(() -> {})
                            : ComposedState.entering(branches.get(i), branch.child(INNER))
                                    .map(outcome -> {
                                        branch.checkpoint().moveTo(DONE);
                                        return Done.DONE;
                                    });
                })
                .toList());
    }

    /** Time for which the state is suspended does not count. */
    public static State withTimeout(State state, Duration limit, Optional<String> name) {
        String length = Quantities.format(limit.toMillis() / 1000.0);
        return limited(
                state,
                context -> Countdown.ofWork(context, limit),
                new Aborted<>(
                        Cause.TIMEOUT,
                        name.map(step -> step + " was ").orElse("") + "not done within " + length + " s"));
    }

    public static State canceledAfter(State state, Duration limit) {
        return limited(state, context -> Countdown.ofClock(context, limit), new Succeeded<>(State.SUCCEEDED));
    }

    private static State limited(State state, Function<BodyContext, Skill<Done>> limit, Outcome<String> instead) {
        return wrapping(
                state,
                context -> run -> run.start(
                        ComposedState.entering(state, context.child(INNER))
                                .stoppedBy(limit.apply(context.child(LIMIT)), instead),
                        outcome -> {
                            if (outcome instanceof Aborted) {
                                // Another try gets the whole time again.
                                context.checkpoint().child(LIMIT).set("");
                            }
                            run.end(outcome);
                        }));
    }

    /** Each try starts from the top after a pause, unless something irreversible has begun: only its checkpoint tells that. */
    public static State withRetries(State state, int retries) {
        return wrapping(
                state,
                context -> run -> attempt(state, retries, context.checkpoint().number(), context, run));
    }

    private static void attempt(State state, int retries, int failures, BodyContext context, Run<String> run) {
        BodyContext inner = context.child(INNER);
        run.start(ComposedState.entering(state, inner), outcome -> {
            if (!(outcome instanceof Aborted)) {
                run.end(outcome);
            } else if (failures >= retries
                    || (run.isCanceling() && inner.checkpoint().hasBegunIrreversible())) {
                context.checkpoint().set("");
                run.end(outcome);
            } else {
                if (!inner.checkpoint().hasBegunIrreversible()) {
                    context.checkpoint().drop(INNER);
                }
                context.checkpoint().set(Integer.toString(failures + 1));
                run.after(
                        context.components().settings().backOff().after(failures + 1),
                        () -> attempt(state, retries, failures + 1, context, run));
            }
        });
    }

    private static State wrapping(State inner, Function<BodyContext, Skill<String>> body) {
        return new ComposedState(context -> body.apply(BodyContext.of(context)), inner.outcomes(), inner.ports());
    }
}
