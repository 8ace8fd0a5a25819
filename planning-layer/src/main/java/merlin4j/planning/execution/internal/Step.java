package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import merlin4j.executive.spi.ActionBody;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Deadline;
import merlin4j.executive.spi.RealWaypoints;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.Unmet;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Action;
import merlin4j.pddl.Condition;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Facts;
import merlin4j.pddl.spi.PlanFault;
import merlin4j.pddl.spi.Situation;
import merlin4j.planning.execution.spi.StepEffects;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.StepFinished;
import merlin4j.reactive.Event.StepStarted;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Port;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.spi.Driving;
import org.jspecify.annotations.Nullable;

/**
 * One step under way. Its end effects apply only if its body succeeds and its conditions still hold; otherwise its
 * start effects are taken back. It belongs to the event loop.
 */
final class Step implements BodyScheduler {
    /** How the source of a step's effects starts, and that of what its body writes. */
    static final String EFFECTS = "step ";

    static final String BODY = "body of ";

    /** Told at once, from inside the step's own callbacks. */
    interface Observer {
        void workDone();

        /** {@code surprise} is whether the senses say other than the plan expected. */
        void ended(Step step, Outcome<Done> outcome, boolean surprise);

        void committed(long revision);

        /** The waypoints that the steps after this one do nothing but drive to. */
        default List<String> onward() {
            return List.of();
        }
    }

    final BoundStep bound;
    final Set<Port> ports;
    private final DefaultPlanExecutor executor;
    private final RobotComponents components;
    final ActionBody body;
    private final StepProgress progress;
    private final Facts stateAtStart;
    private final int depth;
    private final Observer observer;
    private final Situation atStart;
    private final SensedView sensed;
    private final StartEffects startEffects;
    private final Queue<Commit> unseen = new ConcurrentLinkedQueue<>();
    private final KnowledgeBase.Watch watch;
    private @Nullable Run<Done> run;
    private @Nullable Outcome<Done> stopReason;
    private Running work = () -> {};
    private boolean workDone;
    private Optional<Watchdog> watchdog = Optional.empty();

    /** Checks the step's conditions and commits its start effects; throws a {@link PlanFault} if it cannot start. */
    Step(DefaultPlanExecutor executor, BoundStep bound, int depth, Observer observer) {
        this(executor, bound, depth, observer, null);
    }

    /** With {@code unresolved}, it goes on from where that was left, and its start effects are in the knowledge already. */
    Step(
            DefaultPlanExecutor executor,
            BoundStep bound,
            int depth,
            Observer observer,
            @Nullable UnresolvedStep unresolved) {
        this.executor = executor;
        this.components = executor.components();
        this.bound = bound;
        this.depth = depth;
        this.observer = observer;

        if (unresolved == null && executor.unresolved().find(bound.toString()).isPresent()) {
            throw new PlanFault(bound + " was begun before, and is not yet settled");
        }
        body = executor.bodies().apply(bound.step());
        ports = body.ports();
        progress = new StepProgress(executor, Optional.ofNullable(unresolved));
        Action action = bound.action();
        Snapshot before;
        SensedView view;
        Delta delta;
        Map<Object, Long> expiries;
        Optional<Commit> commit;
        watch = components.knowledge().watch((later, after) -> unseen.add(later));
        try {
            do {
                before = components.known();
                delta = unresolved == null ? startDelta(before) : new Delta();
                require(before.evaluator().in(delta.over(before)), action.overAll(), bound + " needs, throughout, ");
                view = new SensedView(executor.senses(), bound, before, delta, ports.contains(Port.BASE));
                expiries = StartEffects.expiries(delta, before, components);
                commit = commit(delta, before, InterruptedSteps.remember(delta, before, expiries));
            } while (commit.isEmpty());
        } catch (PlanFault fault) {
            watch.close();
            throw fault;
        }
        stateAtStart =
                unresolved == null ? before : unresolved.undo().on(before).over(before);
        atStart = before.evaluator().in(stateAtStart);
        sensed = view;
        StepEffects made = unresolved == null ? StepEffects.of(action.startEffects(), delta, before) : StepEffects.NONE;
        startEffects = new StartEffects(bound, made, commit.get(), before, expiries);
    }

    private Delta startDelta(Snapshot before) {
        bound.checkArguments(before.evaluator());
        Situation now = before.situation();
        require(now, bound.action().atStart(), bound + " needs ");
        return now.changes(bound.action().startEffects(), bound.bindings(), now);
    }

    private void require(Situation situation, Condition condition, String complaint) {
        situation.unmet(condition, bound.bindings()).ifPresent(part -> {
            throw new PlanFault(complaint + part);
        });
    }

    /** Empty if another thread has changed the knowledge since {@code basis}, so that the work must be redone. */
    private Optional<Commit> commit(Delta delta, Snapshot basis, List<Change> bookkeeping) {
        try {
            Commit commit = components
                    .ledger()
                    .commit(Batch.of(FactChanges.of(delta))
                            .and(Batch.of(bookkeeping))
                            .from(EFFECTS + bound)
                            .ifRevision(basis.revision()));
            if (!commit.changes().isEmpty()) {
                observer.committed(commit.revision());
            }
            return Optional.of(commit);
        } catch (KnowledgeException e) {
            if (e.kind() != KnowledgeException.Kind.CONFLICT) {
                throw new PlanFault("the effects of " + bound + " were refused: " + e.reason());
            }
            return Optional.empty();
        }
    }

    /** The skill of a step whose start effects are made; it must be started at once. */
    void carryOut(Run<Done> own) {
        run = own;
        components.events().emit(new StepStarted(bound.toString()));
        if (bound.step().arguments().contains(Navigator.STOP)) {
            own.keep(executor.senses().holdStop());
        }
        own.onCancel(() -> stop(new Canceled<>()));
        progress.note();
        watchdog = Optional.of(
                new Watchdog(own, bound.step().duration(), executor.limits().watchdog(), this::stop));
        body.drivesTo().ifPresent(parameter -> own.attach(new Driving.Onward(observer::onward)));
        work = own.start(
                ComposedState.entering(
                        body,
                        new BodyContext(
                                components,
                                this,
                                BODY + bound,
                                DefaultPlanExecutor.arguments(bound),
                                progress.checkpoint,
                                false)),
                outcome -> {
                    watchdog.ifPresent(Watchdog::close);
                    workDone = outcome.succeeded() && !executor.unresolved().isInDoubt(bound.toString());
                    if (!workDone) {
                        fail(!(outcome instanceof Aborted) && stopReason != null ? stopReason : outcome.done());
                    } else if (stopReason != null) {
                        conclude();
                    } else {
                        observer.workDone();
                    }
                });
    }

    boolean isWorkDone() {
        return workDone;
    }

    boolean isIrreversible() {
        return progress.kept().isPresent();
    }

    boolean isStopping() {
        return stopReason != null;
    }

    boolean moves() {
        return sensed.moves();
    }

    Situation atStart() {
        return atStart;
    }

    /** Stops the body; the step then ends for this reason, unless the body fails by itself or has already done its work. */
    void stop(Outcome<Done> reason) {
        if (stopReason == null) {
            stopReason = reason;
            work.cancel();
            if (workDone) {
                conclude();
            }
        }
    }

    /** Stops the step if its over-all condition has become false. */
    void checkInvariant() {
        catchUp();
        Snapshot now = components.known();
        now.evaluator()
                .in(sensed.forConditions(now).over(now))
                .unmet(bound.action().overAll(), bound.bindings())
                .ifPresent(
                        part -> stop(new Aborted<>(Cause.CONDITION_UNMET, Unmet.sentence(part, "stopped being true"))));
    }

    /** Ends a step whose body has succeeded. */
    void conclude() {
        Action action = bound.action();
        try {
            Snapshot now;
            Delta delta;
            boolean surprise;
            do {
                now = components.known();
                Situation view = now.evaluator().in(sensed.forConditions(now).over(now));
                require(view, action.overAll(), "it needs, throughout, ");
                require(view, action.atEnd(), "it needs, at its end, ");
                delta = view.changes(action.endEffects(), bound.bindings(), atStart);
                surprise = sensed.settle(delta, now);
            } while (commit(delta, now, forget()).isEmpty());
            executor.unresolved()
                    .gate()
                    .ended(
                            bound.toString(),
                            progress.kept()
                                    .map(UnresolvedStep::start)
                                    .orElse(startEffects.made)
                                    .then(StepEffects.of(action.endEffects(), delta, now)));
            finish(new Succeeded<>(Done.DONE), surprise);
        } catch (PlanFault fault) {
            fail(stopReason != null ? stopReason : new Aborted<>(Cause.CONDITION_UNMET, fault.reason()));
        }
    }

    private void fail(Outcome<Done> outcome) {
        Optional<UnresolvedStep> left = progress.irreversible();
        if (left.isPresent()) {
            startEffects.noteRemoval().forEach(components.ledger()::stageNote);
            executor.unresolved().leave(left.get());
        } else {
            takeBack();
            executor.unresolved().gate().ended(bound.toString(), StepEffects.NONE);
        }
        finish(outcome, true);
    }

    private void takeBack() {
        Snapshot now;
        List<Change> lasting;
        do {
            Snapshot known = components.known();
            catchUp();
            lasting = InterruptedSteps.restoreExpiring(
                    FactChanges.of(startEffects.reversal(known, known.vocabulary())),
                    startEffects.expiries(),
                    components,
                    EFFECTS + bound);
            now = startEffects.expiries().isEmpty() ? known : components.known();
        } while (commit(
                        new Delta(),
                        now,
                        Stream.concat(lasting.stream(), forget().stream()).toList())
                .isEmpty());
    }

    /** Call it just before the commit that ends the step. */
    private List<Change> forget() {
        progress.forget();
        return startEffects.noteRemoval();
    }

    private void finish(Outcome<Done> ending, boolean surprise) {
        Outcome<Done> outcome = RealWaypoints.inUsersWords(ending);
        watch.close();
        boolean asked = stopReason != null || Objects.requireNonNull(run).isCanceling();
        stopReason = outcome;
        workDone = false;
        components.events().emit(new StepFinished(bound.toString(), outcome));
        Objects.requireNonNull(run).end(outcome);
        observer.ended(
                this,
                outcome instanceof Canceled && !asked
                        ? new Aborted<>(Cause.UNAVAILABLE, "someone else canceled it")
                        : outcome,
                surprise);
    }

    private void catchUp() {
        for (Commit commit = unseen.poll(); commit != null; commit = unseen.poll()) {
            startEffects.noteLater(commit);
        }
    }

    /** What would make {@code facts}, a view of {@code now}, as if the step had not started. */
    Delta undone(Facts facts, Snapshot now) {
        catchUp();
        return startEffects.reversal(facts, now.vocabulary()).include(sensed.beforeStart(now));
    }

    /** What makes the knowledge as the plan pictures it while the step runs. */
    Delta asPlanned(Snapshot now) {
        return sensed.forProjection(now);
    }

    @Override
    public Optional<String> step() {
        return Optional.of(bound.toString());
    }

    @Override
    public Optional<Duration> untilWatchdog() {
        return watchdog.map(Watchdog::left);
    }

    /** From now on a crash leaves the step unresolved, where before it would have been taken back. */
    @Override
    public void irreversibleBegins() {
        startEffects.noteRemoval().forEach(components.ledger()::stageNote);
        progress.keep(progress.kept()
                .orElseGet(() -> new UnresolvedStep(
                        bound.toString(),
                        Optional.ofNullable(run)
                                .flatMap(own -> own.attached(Deadline.class))
                                .map(Deadline::duty)
                                .orElse(0L),
                        bound.step().duration(),
                        startEffects.made,
                        startEffects.made.reversed(stateAtStart),
                        executor.endEffects(bound, components.known(), atStart),
                        components.waypoint().orElse(""),
                        Optional.empty())));
    }

    @Override
    public void irreversibleFailed(Aborted<Done> failure) {
        stop(failure);
    }

    @Override
    public Skill<Done> achieve(Condition goal) {
        return executor.achieveInside(goal, depth);
    }

    @Override
    public void uses(Port port) {
        if (port == Port.BASE) {

            sensed.noteDriving();
        }
    }
}
