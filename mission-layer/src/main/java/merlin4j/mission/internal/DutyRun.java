package merlin4j.mission.internal;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Delegation;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.input.spi.Quantities;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.ReactionFinished;
import merlin4j.reactive.Event.ReactionStarted;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/** One duty of a reaction or a job, tried from the step that failed until it succeeds, is missed, or is no longer called for. */
final class DutyRun implements DutyDeadline.Pursuit {
    private static final String MISSED = "missed";
    private static final String DELEGATED = "delegated";

    /**
     * What is owed, and for how long.
     *
     * @param when the condition of a reaction, for its events
     * @param triesAgain given how often it has failed
     * @param nanosLeft until the deadline, if there is a {@code within}
     * @param followsMiss whether the last duty for the same call was missed. This one is then not given up early, or the robot might never set off
     */
    record Terms(
            State body,
            Optional<Duration> within,
            Optional<State> otherwise,
            Optional<String> when,
            IntPredicate triesAgain,
            LongSupplier nanosLeft,
            boolean followsMiss) {}

    private final Duty duty;
    private final Terms terms;
    private final DutyContext context;
    private final RobotComponents components;
    private final Checkpoint checkpoint;
    private final Consumer<Outcome<Done>> close;
    private final Run<Done> run;
    private final DutyDeadline deadline;
    private Running current = () -> {};
    private Optional<Aborted<Done>> waitingAfter = Optional.empty();
    private Optional<Aborted<Done>> lastFailure = Optional.empty();
    /** Why it is being stopped: as missed, or as canceled by a person. */
    private Optional<Outcome<Done>> stopping = Optional.empty();

    private Optional<Intent.Forecast> forecast = Optional.empty();
    private int failures;
    private boolean failedInDoubt;
    private boolean resting;
    private boolean requeuing;
    private boolean dismissed;

    /** {@code close} is told the duty's end before any other work has its turn; after a cancel of the run it is not. */
    DutyRun(Duty duty, Terms terms, DutyContext context, Consumer<Outcome<Done>> close, Run<Done> run) {
        this.duty = duty;
        this.terms = terms;
        this.context = context;
        this.components = context.components();
        this.close = close;
        this.run = run;
        checkpoint = Checkpoint.keptIn(components.ledger(), duty.checkpointKey());
        deadline = new DutyDeadline(duty, terms, context, this);
    }

    void start() {
        context.duties().follow(duty.id(), this, run);
        // In a durable store, a duty that is cut short is still owed.
        run.onEnd(() -> {
            if (!components.ledger().isDurable()) {
                context.duties().close(duty, wasMissed() ? stopping.orElse(late()) : new Canceled<>());
            }
        });
        run.attach(deadline.attached());

        if (wasMissed() || deadline.isMissed()) {
            miss(late());
        } else {
            deadline.watch(run);
            attempt();
        }
    }

    DutyDeadline deadline() {
        return deadline;
    }

    @Override
    public boolean wasMissed() {
        return checkpoint.value().equals(MISSED);
    }

    static boolean wasMissed(Duty duty, Ledger ledger) {
        return Checkpoint.read(ledger.get(duty.checkpointKey()).orElse(""), () -> {})
                .value()
                .equals(MISSED);
    }

    /** Whether it was missed, and no person has canceled it since. */
    boolean isUnanswered() {
        return wasMissed() && !dismissed;
    }

    @Override
    public boolean isResting() {
        return resting;
    }

    @Override
    public void expire() {
        stop(late());
    }

    @Override
    public void giveUp(String reason) {
        stop(new Aborted<>(Cause.TIMEOUT, reason));
    }

    @Override
    public void requeue() {
        requeuing = true;
        current.cancel();
    }

    private Aborted<Done> late() {
        return new Aborted<>(
                Cause.TIMEOUT,
                "it was not done within " + Quantities.inWords(terms.within().orElse(Duration.ZERO)) + hindrance());
    }

    private String hindrance() {
        return !delegated().isEmpty()
                ? "; the team has not achieved" + delegated()
                : lastFailure
                        .filter(failure -> !failedInDoubt || components.doubts().explains(failure))
                        .map(failure -> "; the last try failed: " + failure.explanation())
                        .or(() -> context.scheduler().hold().map(hold -> "; " + hold))
                        .orElse("");
    }

    /** A person's word. */
    void cancel() {
        dismissed = true;
        stop(new Canceled<>());
    }

    private void stop(Outcome<Done> reason) {
        if (stopping.isEmpty() && (!wasMissed() || reason instanceof Canceled)) {
            stopping = Optional.of(reason);
            current.cancel();
        } else if (reason instanceof Canceled) {
            current.cancel();
        }
    }

    /** Told when its job is due again. One without a deadline that is only waiting for another try is then missed. */
    void dueAgain() {
        if (resting && terms.within().isEmpty()) {
            stop(new Aborted<>(Cause.TIMEOUT, "it was not done before it was due again" + hindrance()));
        }
    }

    /** Told when a reaction's answer has ceased to hold. */
    void lapse() {
        waitingAfter.ifPresent(this::end);
    }

    private void end(Outcome<Done> outcome) {
        waitingAfter = Optional.empty();
        close.accept(outcome);
        run.end(outcome);
    }

    private Skill<Intent.Forecast> forecast() {
        return Skills.deferred(() -> forecast.<Skill<Intent.Forecast>>map(known -> done -> done.succeed(known))
                .orElseGet(() -> context.forecast(terms.body(), duty.values()).map(found -> {
                    forecast = Optional.of(found);
                    return found;
                })));
    }

    /** The body, after whatever must come first, such as charging. */
    private State prepared() {
        return ComposedState.around(
                OutlinedBody.plain(terms.body()),
                (given, body) -> context.duties()
                        .preparation()
                        .filter(any -> terms.body() instanceof OutlinedBody)
                        .map(preparation -> forecast()
                                .then(found -> preparation
                                        .apply(found)
                                        .map(first -> ComposedState.entering(
                                                        first,
                                                        BodyContext.of(given).opaque())
                                                .then(ready -> body))
                                        .orElse(body)))
                        .orElse(body));
    }

    private PriorityScheduler.Work work(State body) {
        return new PriorityScheduler.Work(
                body, duty.isScheduled() ? "schedule" : "reaction", duty.values(), checkpoint);
    }

    private void attempt() {
        deadline.queued();
        terms.when().ifPresent(when -> components.events().emit(new ReactionStarted(when, duty.priority())));
        String group = !(terms.body() instanceof OutlinedBody) ? "" : duty.isScheduled() ? Duty.JOB : duty.reaction();
        current = run.start(
                context.scheduler()
                        .run(
                                deadline.rank(),
                                Optional.of(new Errand(group, forecast(), deadline)),
                                work(delegating(prepared())),
                                outcome -> {
                                    terms.when()
                                            .ifPresent(when ->
                                                    components.events().emit(new ReactionFinished(when, outcome)));
                                    if (outcome.succeeded() && delegated().isEmpty()) {
                                        close.accept(outcome);
                                    }
                                }),
                this::tried);
    }

    private State delegating(State body) {
        return !duty.isScheduled()
                ? body
                : ComposedState.around(body, (given, skill) -> own -> {
                    own.attach(
                            new Delegation(goal -> checkpoint.child(DELEGATED).set(delegated() + " " + goal)));
                    own.start(skill, own::end);
                });
    }

    private String delegated() {
        return checkpoint.child(DELEGATED).value();
    }

    /** Outside its lane, so that this robot may take the tasks too. */
    private void awaitTeam() {
        resting = true;
        current = run.start(
                States.until("(and" + delegated() + ")")
                        .enter(new BodyContext(components, BodyScheduler.NONE, "schedule", Map.of())),
                outcome -> {
                    resting = false;
                    if (run.isCanceling()) {
                        run.end(outcome.done());
                    } else if (stopping.isPresent() && !outcome.succeeded()) {
                        stopped();
                    } else {
                        end(outcome.done());
                    }
                });
    }

    private void tried(Outcome<Done> outcome) {
        boolean requeued = requeuing && outcome instanceof Canceled;
        requeuing = false;
        if (outcome.succeeded() && !run.isCanceling() && !delegated().isEmpty()) {
            awaitTeam();
        } else if (outcome.succeeded() || run.isCanceling()) {
            run.end(outcome);
        } else if (stopping.isPresent()) {
            stopped();
        } else if (outcome instanceof Aborted<Done> failure) {
            failed(failure);
        } else if (requeued) {
            attempt();
        } else {
            end(outcome);
        }
    }

    /** With a step in doubt the duty is half done, and stays owed whatever becomes of its condition. */
    private void failed(Aborted<Done> failure) {
        boolean inDoubt = components.doubts().explains(failure);
        lastFailure = Optional.of(failure);
        failedInDoubt = inDoubt;
        failures += inDoubt ? 0 : 1;
        if (inDoubt || terms.triesAgain().test(failures)) {
            waitingAfter = Optional.of(failure).filter(any -> !inDoubt);
            resting = true;
            current = run.start(RetryWait.after(failure, failures, components), waited -> {
                resting = false;
                if (!run.isCanceling()) {
                    waitingAfter = Optional.empty();
                    if (stopping.isPresent()) {
                        stopped();
                    } else {
                        attempt();
                    }
                }
            });
        } else if (duty.isScheduled()) {
            miss(failure);
        } else {
            end(failure);
        }
    }

    private void stopped() {
        if (stopping.orElseThrow() instanceof Aborted<Done> reason) {
            miss(reason);
        } else {
            end(new Canceled<>());
        }
    }

    /** Without an {@code otherwise} there is no turn to wait for. */
    private void miss(Aborted<Done> missed) {
        if (!wasMissed()) {
            checkpoint.moveTo(MISSED);
        }
        context.duties().watchers.tell(Runnable::run);
        if (terms.otherwise().isEmpty()) {
            end(missed);
            return;
        }
        current = run.start(
                context.scheduler()
                        .run(
                                duty.rank().aheadOfEquals(),
                                Optional.empty(),
                                work(terms.otherwise().get()),
                                outcome -> {
                                    if (!run.isCanceling()) {
                                        close.accept(
                                                outcome instanceof Aborted<Done> failure
                                                        ? new Aborted<>(
                                                                missed.cause(),
                                                                missed.explanation()
                                                                        + ", and its 'otherwise' failed too: "
                                                                        + failure.explanation())
                                                        : missed);
                                    }
                                }),
                outcome -> run.end(missed));
    }
}
