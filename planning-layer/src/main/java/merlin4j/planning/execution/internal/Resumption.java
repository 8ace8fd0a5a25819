package merlin4j.planning.execution.internal;

import java.util.Optional;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Doubts;
import merlin4j.executive.spi.RealWaypoints;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.PlanFault;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/** Takes an unresolved step up again, at the place where it was left: first a look if it is in doubt, then the rest of its body. */
record Resumption(DefaultPlanExecutor executor, UnresolvedStep unresolved, int depth) {
    /** The state succeeds once it is worth planning again. */
    void takeUp(Run<String> state, RetryPolicy retries) {
        if (needsPerson()) {
            throw new AbortException(Cause.CONDITION_UNMET, Doubts.explain(unresolved.step()));
        }
        PlanStep step = bound().step();
        state.start(skill(), outcome -> {
            if (!(outcome instanceof Aborted<Done> aborted) || state.isCanceling()) {
                state.end(outcome.map(done -> State.SUCCEEDED));
            } else if (executor.components().doubts().explains(aborted)) {
                state.fail(aborted);
            } else if (retries.allowsAnotherResumption(step)) {
                state.after(retries.pause(), () -> state.succeed(State.SUCCEEDED));
            } else {
                throw giveUp(aborted);
            }
        });
    }

    /** Whether only a person can help. */
    private boolean needsPerson() {
        return executor.unresolved().isInDoubt(unresolved.step())
                && (unresolved.checkpoint().isEmpty()
                        || executor.bodies().apply(bound().step()).verify().isEmpty());
    }

    private BoundStep bound() {
        try {
            return unresolved.bind(executor.components().known().evaluator());
        } catch (PlanFault fault) {
            throw new AbortException(
                    Cause.CONDITION_UNMET, unresolved.step() + " cannot be taken up again: " + fault.reason());
        }
    }

    private Skill<Done> skill() {
        BoundStep bound = bound();
        BodyScheduler goals = goal -> executor.announced(goal, executor.achieve(goal, depth + 1));
        BodyContext context =
                new BodyContext(executor.components(), goals, Step.BODY + bound, DefaultPlanExecutor.arguments(bound));
        boolean there = unresolved.place().isEmpty()
                || executor.components().waypoint().equals(Optional.of(unresolved.place()));
        return (there ? Skills.of(() -> {}) : context.navigate(unresolved.place()))
                .then(back -> executor.unresolved().isInDoubt(unresolved.step())
                        ? verify(bound, context)
                        : executor.unresolved()
                                .find(unresolved.step())
                                .map(current -> GivenPlan.resume(executor, bound, current, depth))
                                .orElse(Skills.of(() -> {})));
    }

    private Skill<Done> verify(BoundStep bound, BodyContext context) {
        State look = executor.bodies().apply(bound.step()).verify().orElseThrow();
        return run -> run.start(
                ComposedState.entering(look, context)
                        .withTimeout(executor.limits().watchdog()),
                outcome -> {
                    if (outcome.succeeded()
                            || (outcome instanceof Aborted<String> failure
                                    && failure.cause() == Cause.CONDITION_UNMET)) {
                        if (executor.unresolved().isInDoubt(unresolved.step())) {
                            executor.unresolved().decide(unresolved.step(), outcome.succeeded());
                        }
                        run.succeed(Done.DONE);
                    } else {
                        run.fail(outcome);
                    }
                });
    }

    /** Leaves the step to a person, after it has failed too often. */
    private AbortException giveUp(Aborted<Done> failure) {
        String step = unresolved.step();
        boolean looking = executor.unresolved().isInDoubt(step);
        executor.unresolved().find(step).filter(found -> !looking).ifPresent(executor.unresolved()::leaveToPerson);
        return new AbortException(
                failure.cause(),
                RealWaypoints.inUsersWords((looking
                                        ? "the 'verify' of " + step + " could not tell: "
                                        : "the rest of " + step + " failed: ")
                                + RetryPolicy.sentence(failure.explanation()))
                        + " " + Doubts.explain(step));
    }
}
