package merlin4j.executive.spi;

import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.executive.State;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.spi.Arbiter;

/**
 * An act that cannot be taken back. Its start is in the store before it begins, and it finishes despite a cancel: only
 * the emergency stop and the watchdog overrule that. Unless it succeeds it is in doubt, and it never runs again unasked.
 */
public final class Uninterruptible {
    /** How the explanation of its failure ends. */
    public static final String NOT_KNOWN = ", so whether it was done is not known";

    private static final String DONE = "done ";

    private final State state;
    private final BodyContext context;
    private final Checkpoint checkpoint;
    private final Doubts doubts;
    private final String step;
    private final Run<String> run;
    private Optional<Aborted<String>> overruled = Optional.empty();

    private Uninterruptible(State state, BodyContext context, String name, Run<String> run) {
        this.state = state;
        this.context = context;
        this.run = run;
        checkpoint = context.checkpoint();
        doubts = context.components().doubts();
        step = context.scheduler().step().orElse(name);
    }

    /** {@code name} is what it is called when it is no part of a plan's step. */
    public static State of(State state, String name) {
        return new ComposedState(
                given -> {
                    BodyContext context = BodyContext.of(given);
                    return context.inPlace(run -> new Uninterruptible(state, context, name, run).start());
                },
                state.outcomes(),
                state.ports());
    }

    private void start() {
        String mark = checkpoint.value();
        if (mark.startsWith(DONE)) {
            run.succeed(mark.substring(DONE.length()));
        } else if (doubts.wasDone(mark)) {
            finish(mark, State.SUCCEEDED);
        } else if (doubts.open().contains(step)) {
            run.abort(Cause.CONDITION_UNMET, Doubts.explain(step));
        } else {
            announce();
        }
    }

    private void announce() {
        Ledger ledger = context.components().ledger();
        String act = doubts.announce(step);
        context.scheduler().irreversibleBegins();
        checkpoint.set(act);
        ledger.flush();
        run.start(ledger.stored(), stored -> {
            if (stored.succeeded() && !run.isCanceling()) {
                perform(act);
            } else {
                ledger.remove(act);
                run.fail(stored.succeeded() ? new Canceled<>() : stored);
            }
        });
    }

    private void perform(String act) {
        Probe.of(context.components())
                .irreversible(
                        step,
                        state,
                        run.attached(Deadline.class).map(Deadline::duty).orElse(0L));
        Arbiter arbiter = context.components().arbiter();
        Running detached = run.loop().start(ComposedState.entering(state, context.holdingTurn()), outcome -> {
            if (outcome instanceof Succeeded<String> success) {
                finish(act, success.result());
            } else {
                fail(act, outcome);
            }
        });
        Consumer<Aborted<String>> overrule = reason -> {
            overruled = overruled.or(() -> Optional.of(reason));
            detached.cancel();
        };
        Runnable ifStopped = () -> {
            if (arbiter.isStopped() && run.isCanceling()) {
                overrule.accept(new Aborted<>(Cause.SAFETY, "the emergency stop cut it short"));
            }
        };
        run.onCancel(ifStopped);
        run.keep(arbiter.watch(ifStopped));
        run.after(
                context.scheduler().untilWatchdog().orElse(context.components().watchdog()),
                () -> overrule.accept(new Aborted<>(Cause.TIMEOUT, "the watchdog stopped it")));
    }

    private void finish(String act, String outcome) {
        context.components().ledger().stageRemoval(act);
        checkpoint.passIrreversible(DONE + outcome);
        context.components().ledger().flush();
        run.succeed(outcome);
    }

    private void fail(String act, Outcome<String> outcome) {
        Aborted<String> reason = overruled.orElse(
                outcome instanceof Aborted<String> own
                        ? own
                        : new Aborted<>(Cause.UNAVAILABLE, "someone else canceled it"));
        Aborted<Done> failure = new Aborted<>(reason.cause(), reason.explanation() + NOT_KNOWN);
        doubts.raise(act, step);
        run.fail(failure);
        context.scheduler().irreversibleFailed(failure);
    }
}
