package merlin4j.mission.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.input.spi.Quantities;
import merlin4j.mission.Reaction;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.ReactionFinished;
import merlin4j.reactive.Event.ReactionStarted;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;

/** One duty of a reaction, tried from the step that failed until it succeeds, is missed, or is no longer called for. */
final class ReactionDuty {
    private static final String MISSED = "missed";

    /** The reaction with its condition for one answer, and whether that still holds. */
    record Call(Reaction reaction, String when, BooleanSupplier holds) {}

    private final Duty duty;
    private final Call call;
    private final RobotComponents components;
    private final PriorityScheduler scheduler;
    private final Checkpoint checkpoint;
    private final Consumer<Outcome<Done>> close;
    private final Run<Done> run;
    private Running current = () -> {};
    private Optional<Aborted<Done>> waitingAfter = Optional.empty();
    private int failures;
    private boolean late;

    /** {@code close} is told the duty's end before any other work has its turn; after a cancel it is not. */
    ReactionDuty(
            Duty duty,
            Call call,
            RobotComponents components,
            PriorityScheduler scheduler,
            Consumer<Outcome<Done>> close,
            Run<Done> run) {
        this.duty = duty;
        this.call = call;
        this.components = components;
        this.scheduler = scheduler;
        this.close = close;
        this.run = run;
        checkpoint = Checkpoint.keptIn(components.ledger(), duty.checkpointKey());
    }

    void start() {
        long left = duty.deadline() - components.ledger().now();
        if (left <= 0 || wasMissed()) {
            miss();
            return;
        }
        if (duty.deadline() != Long.MAX_VALUE) {
            run.after(Duration.ofNanos(left), () -> {
                late = true;
                current.cancel();
            });
        }
        attempt();
    }

    boolean wasMissed() {
        return checkpoint.value().equals(MISSED);
    }

    /** Told when the answer has ceased to hold. */
    void lapse() {
        waitingAfter.ifPresent(this::end);
    }

    private void end(Outcome<Done> outcome) {
        waitingAfter = Optional.empty();
        close.accept(outcome);
        run.end(outcome);
    }

    private PriorityScheduler.Work work(State body) {
        return new PriorityScheduler.Work(body, "reaction", duty.values(), checkpoint);
    }

    private void attempt() {
        components.events().emit(new ReactionStarted(call.when(), duty.priority()));
        current = run.start(
                scheduler.run(duty.rank(), work(call.reaction().body()), outcome -> {
                    components.events().emit(new ReactionFinished(call.when(), outcome));
                    if (outcome.succeeded()) {
                        close.accept(outcome);
                    }
                }),
                this::tried);
    }

    private void tried(Outcome<Done> outcome) {
        if (outcome.succeeded() || run.isCanceling()) {
            run.end(outcome);
        } else if (late) {
            miss();
        } else if (outcome instanceof Aborted<Done> failure
                && (call.holds().getAsBoolean() || components.doubts().explains(failure))) {
            // With a step in doubt the duty is half done, and stays owed whatever becomes of its condition.
            waitingAfter =
                    Optional.of(failure).filter(reason -> !components.doubts().explains(reason));
            current = run.start(RetryWait.after(failure, ++failures, components), waited -> {
                if (!run.isCanceling()) {
                    waitingAfter = Optional.empty();
                    if (late) {
                        miss();
                    } else {
                        attempt();
                    }
                }
            });
        } else {
            end(outcome);
        }
    }

    private void miss() {
        if (!wasMissed()) {
            checkpoint.moveTo(MISSED);
        }
        String limit =
                Quantities.format(call.reaction().within().orElse(Duration.ZERO).toMillis() / 1000.0);
        Aborted<Done> missed = new Aborted<>(Cause.TIMEOUT, "it was not done within " + limit + " s");
        run.start(
                scheduler.run(duty.rank(), work(call.reaction().otherwise().orElseGet(States::sequence)), outcome -> {
                    if (!run.isCanceling()) {
                        close.accept(
                                outcome instanceof Aborted<Done> failure
                                        ? new Aborted<>(
                                                Cause.TIMEOUT,
                                                missed.explanation() + ", and its 'otherwise' failed too: "
                                                        + failure.explanation())
                                        : missed);
                    }
                }),
                outcome -> run.end(missed));
    }
}
