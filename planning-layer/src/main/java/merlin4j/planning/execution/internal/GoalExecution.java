package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.State;
import merlin4j.executive.StateMachine;
import merlin4j.executive.States;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Deadline;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.RealWaypoints;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.input.InputException;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.PlanFault;
import merlin4j.planning.PlanResult;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.PlanResult.NoPlan;
import merlin4j.planning.execution.internal.search.Guesses;
import merlin4j.planning.execution.internal.search.Seeking;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.PlanFound;
import merlin4j.reactive.Event.Replanning;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;
import org.jspecify.annotations.Nullable;

/**
 * The executor's state machine for one goal: generate, plan, dispatch, and round again when the world disagrees. Steps
 * belong to the pursuit rather than to a state, so that they can go on running through a replan.
 */
final class GoalExecution implements Step.Observer {
    private static final String REPLAN = "replan";
    private static final String RECOVER = "recover";
    private static final String REACHED = "reached";

    private final DefaultPlanExecutor executor;
    private final RobotComponents components;
    private final Condition asked;
    private final Condition goal;
    private final int depth;
    private final Run<Done> run;
    private final RetryPolicy retries;
    private final Seeking seeking;
    private final RunningSteps running = new RunningSteps();
    private final Set<Long> ownRevisions = new HashSet<>();
    private Snapshot lastSeen;
    private Runnable onNews = () -> {};
    private TaskGenerator.@Nullable Pair task;
    private @Nullable Dispatch dispatch;
    private @Nullable PlanFound unannounced;
    private @Nullable String failure;
    private @Nullable Resumption resumption;
    private List<Entry> closedWays = List.of();
    private long plannedWith;
    private boolean resumed;
    private Timeline.Outlook outlook = Timeline.Outlook.NONE;
    private double generatedAt;
    private boolean unchecked;
    private boolean looking;

    GoalExecution(DefaultPlanExecutor executor, Condition goal, int depth, Run<Done> run) {
        this.executor = executor;
        this.components = executor.components();
        this.asked = goal;
        this.goal = RealWaypoints.only(goal);
        this.depth = depth;
        this.run = run;
        retries = new RetryPolicy(executor.limits());
        seeking = new Seeking(executor.searches(), components, inner -> executor.achieveInside(inner, depth));
        lastSeen = components.known();
    }

    void start() {
        components.watchKnowledge(run, this::knowledgeChanged);
        run.attach(new Intent.Ahead(() -> dispatch == null ? Intent.Forecast.NONE : dispatch.ahead()));
        running.reportTo(run);
        run.keep(executor.timeline().watch(this::poke));
        run.keep(components.doubts().watch(this::poke));
        run.onEnd(() -> executor.unresolved().gate().withdraw());
        StateMachine machine = StateMachine.named("MERLIN2_EXECUTOR")
                .state("GENERATING_PDDL", States.choosing(context -> generate(), State.SUCCEEDED, REACHED))
                .next("GENERATING_PLAN")
                .on(REACHED, State.SUCCEEDED)
                .state("GENERATING_PLAN", state(this::plan, RECOVER))
                .next("DISPATCHING_PLAN")
                .on(RECOVER, "RECOVERING")
                .state("DISPATCHING_PLAN", state(this::dispatch, REPLAN, RECOVER))
                .on(REPLAN, "GENERATING_PDDL")
                .on(RECOVER, "RECOVERING")
                .state("RECOVERING", state(this::recover))
                .next("GENERATING_PDDL")
                .build();
        run.start(
                machine.enter(new BodyContext(components, BodyScheduler.NONE, "executor", Map.of())),
                outcome -> run.end(outcome.done()));
    }

    private State state(Skill<String> skill, String... moreOutcomes) {
        Skill<String> heedful = state -> {
            state.onEnd(() -> onNews = () -> {});
            skill.start(state);
        };
        return new ComposedState(
                context -> heedful,
                Stream.concat(Stream.of(State.SUCCEEDED), Stream.of(moreOutcomes))
                        .collect(Collectors.toSet()),
                Set.of());
    }

    private String generate() {
        Snapshot now = components.known();
        executor.unresolved().gate().withdraw();
        if ((dispatch != null || resumed) && running.isEmpty() && holdsForCertain(now)) {
            return REACHED;
        }
        if (!retries.allowsAnotherPlan()) {
            throw retries.giveUp("one plan after another has brought the goal no nearer.");
        }
        try {
            now.parse(asked.toString());
        } catch (InputException e) {
            throw retries.giveUp("the goal names what is not known: "
                    + e.diagnostics().get(0).message() + ".");
        }
        outlook = executor.timeline().outlook(now, asked);
        generatedAt = components.loop().seconds();
        task = TaskGenerator.generate(now, asked, running.undone(now), retries.setAside(), outlook.literals())
                .avoiding(retries.unreachable(), executor.senses());
        return State.SUCCEEDED;
    }

    /** Where a step is unresolved, only planning tells whether the goal depends on it. */
    private boolean holdsForCertain(Snapshot known) {
        return known.holds(goal)
                && components.doubts().open().isEmpty()
                && seeking.unseen(List.of(goal), true).isEmpty();
    }

    private void plan(Run<String> state) {
        Planning planning = Planning.of(executor, Objects.requireNonNull(task), secondsLeft());
        plannedWith = executor.unresolved().version();
        Guesses guesses = seeking.guesses(() -> running.setOutFrom(executor));
        state.start(Skills.computing(worker -> planning.run(guesses)), outcome -> {
            if (!(outcome instanceof Succeeded<Planning.Guessed> success) || state.isCanceling()) {
                state.fail(outcome.succeeded() ? new Canceled<>() : outcome);
            } else {
                seeking.assume(success.result().assumed());
                state.succeed(adopt(success.result().answer()));
            }
        });
    }

    private double secondsLeft() {
        return run.attached(Deadline.class)
                .map(deadline -> deadline.secondsLeft().getAsDouble())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the outcome of the state that plans. */
    private String adopt(Planning.Answer answer) {
        closedWays = answer.closed().isEmpty() ? List.of() : executor.senses().closedWays(components.known());
        if (answer.dependsOn().isPresent()) {
            resumption = new Resumption(executor, answer.dependsOn().get(), depth);
            RunningSteps.stop(running.all());
            return RECOVER;
        } else if (answer.result() instanceof Found found) {
            dispatch = new Dispatch(executor, answer, outlook, generatedAt);
            unannounced = answer.announcement(0);
            if (Planning.seconds(found.plan()) > secondsLeft()) {
                run.attached(Deadline.class)
                        .ifPresent(
                                deadline -> run.post(() -> deadline.atRisk().accept(Planning.seconds(found.plan()))));
            }
            return State.SUCCEEDED;
        }
        withoutPlan(answer.result(), answer.closed());
        return RECOVER;
    }

    /** Returns only if it is worth another try. */
    private void withoutPlan(PlanResult result, List<Entry> closed) {
        NoPlan none = Planning.requireAnswer(result);
        if (!running.isEmpty()) {
            RunningSteps.stop(running.all());
            return;
        }
        seeking.giveUp().ifPresent(fruitless -> {
            throw fruitless;
        });
        if ((dispatch == null && closed.isEmpty()) || !retries.allowsAnotherLook()) {
            throw retries.giveUp(asked, none, closed);
        }
    }

    private void recover(Run<String> state) {
        failure = null;
        AtomicBoolean rested = new AtomicBoolean();
        onNews = () -> {
            Snapshot now = components.known();
            boolean ready = rested.get()
                    || (running.isEmpty() && holdsForCertain(now))
                    || closedWays.stream().anyMatch(way -> now.provenance(way).isPresent());
            if (ready && !running.any(Step::isStopping)) {
                onNews = () -> {};
                resumeIfNeeded(state);
            }
        };
        state.after(retries.pause(), () -> {
            rested.set(true);
            poke();
        });
    }

    /** Takes up the unresolved step that the goal depends on, if there is one. */
    private void resumeIfNeeded(Run<String> state) {
        Resumption needed = resumption;
        resumption = null;
        if (needed == null || plannedWith != executor.unresolved().version()) {
            state.succeed(State.SUCCEEDED);
            return;
        }
        resumed = true;
        needed.takeUp(state, retries);
    }

    private void dispatch(Run<String> state) {
        Dispatch plan = Objects.requireNonNull(dispatch);
        RunningSteps.stop(plan.adopt(running.all()));
        unchecked = true;
        AtomicReference<Subscription> alarm = new AtomicReference<>(() -> {});
        onNews = () -> {
            List<Double> waits = new ArrayList<>();
            advance(plan, waits::add).ifPresent(state::succeed);
            Objects.requireNonNull(alarm.get()).close();
            waits.stream()
                    .filter(Double::isFinite)
                    .min(Double::compare)
                    .ifPresent(wait ->
                            alarm.set(state.after(Duration.ofNanos((long) Math.ceil(wait * 1e9)), this::poke)));
        };
        plan.improve(state, () -> {
            unchecked = true;
            poke();
        });
        onNews.run();
    }

    /** Concludes and starts all that can be; returns the state's outcome once it has one. */
    private Optional<String> advance(Dispatch plan, DoubleConsumer wake) {
        while (!looking && !run.isCanceling() && !running.any(Step::isStopping)) {
            if (failure != null) {
                return replanning(failure, RECOVER);
            } else if (plannedWith != executor.unresolved().version()) {
                return replanning("what is known of an irreversible step has changed", REPLAN);
            } else if (running.isEmpty()
                    && unannounced == null
                    && (components.known().holds(goal)
                            || (plan.stepsLeft() == 0
                                    && seeking.hoped(components.known()).holds(goal)))) {
                return Optional.of(State.SUCCEEDED).filter(any -> !looksFirst(List.of(goal), true));
            }
            Optional<String> fault = unchecked || plan.stepsLeft() == 0
                    ? plan.fault(seeking.hoped(components.known()), goal)
                    : Optional.empty();
            unchecked = false;
            if (fault.isPresent()) {
                return replanning(fault.get(), REPLAN);
            } else if (unannounced != null) {
                components.events().emit(unannounced);
                unannounced = null;
                continue;
            }
            retries.stepsLeft(plan.stepsLeft());
            Optional<Step> finished = plan.nextToConclude();
            Optional<BoundStep> next = finished.isPresent()
                    ? Optional.empty()
                    : plan.nextToStart(wake).filter(this::mayBegin);
            if (finished.isEmpty() && next.isEmpty()) {
                break;
            }
            try {
                finished.ifPresent(Step::conclude);
                next.ifPresent(planned -> begin(plan, planned));
            } catch (PlanFault cannotStart) {
                next.ifPresent(planned -> executor.unresolved().neverBegan(planned.toString()));
                return replanning(cannotStart.reason(), REPLAN);
            }
        }
        return Optional.empty();
    }

    /** The team is asked last, since it leaves a step that it has admitted to this robot until that has ended. */
    private boolean mayBegin(BoundStep step) {
        return !looksFirst(Dispatch.needs(step), false)
                && executor.unresolved().gate().admits(step.toString(), () -> executor.intent(step), this::poke);
    }

    /** Whether the conditions rely on a place that must be looked at. The look begins once no step is at work. */
    private boolean looksFirst(List<Condition> conditions, boolean onlyHere) {
        Optional<Atom> unseen = seeking.unseen(conditions, onlyHere);
        if (unseen.isPresent() && !running.any(step -> !step.isWorkDone())) {
            looking = true;
            run.start(seeking.look(unseen.get()), outcome -> {
                looking = false;
                unchecked = true;
                if (outcome.equals(new Succeeded<>(false))) {
                    retries.ruledOut();
                }
                if (outcome.succeeded()) {
                    poke();
                } else {
                    run.fail(outcome);
                }
            });
        }
        return unseen.isPresent();
    }

    /** A plan that was overtaken before it was announced is replaced without a word. */
    private Optional<String> replanning(String reason, String outcome) {
        if (unannounced == null || outcome.equals(RECOVER)) {
            components.events().emit(new Replanning(asked.toString(), RealWaypoints.inUsersWords(reason)));
        }
        return Optional.of(outcome);
    }

    private void begin(Dispatch plan, BoundStep planned) {
        Step step = new Step(executor, planned, depth, this);
        running.add(step);
        plan.started(step, planned);
        if (executor.destinations(planned).isEmpty()) {
            seeking.worked();
        }
        run.<Done>start(step::carryOut, outcome -> {});
    }

    private void knowledgeChanged(Commit commit, Snapshot after) {
        Snapshot before = lastSeen;
        lastSeen = after;
        running.all().forEach(Step::checkInvariant);
        String source = commit.source();
        boolean driving = source.equals(SensedKnowledge.ROBOT)
                && commit.changes().stream().allMatch(executor.senses()::isMovement);
        if (!ownRevisions.remove(commit.revision()) && !(driving && running.any(Step::moves))) {
            unchecked = true;
            boolean byOthers = !source.equals(SensedKnowledge.ROBOT) && !DefaultPlanExecutor.isOfSteps(commit);
            if (byOthers && executor.unresolved().bearsOnDoubt(commit)) {
                // Only planning tells whether the plan is still right however the doubt ends.
                plannedWith = -1;
            }
            if (byOthers) {
                running.stopIfNeedless(goal, before, after, components.known());
            }
        }
        onNews.run();
    }

    private void poke() {
        run.post(() -> onNews.run());
    }

    @Override
    public void workDone() {
        poke();
    }

    @Override
    public void committed(long revision) {
        ownRevisions.add(revision);
    }

    @Override
    public void ended(Step step, Outcome<Done> outcome, boolean surprise) {
        running.remove(step);
        unchecked |= surprise;
        if (dispatch != null) {
            dispatch.ended(step);
        }
        if (outcome instanceof Aborted<Done> aborted) {
            failure = retries.stepFailed(step.bound.step(), aborted);
            components
                    .navigator()
                    .filter(navigator -> aborted.cause() != Cause.CONDITION_UNMET)
                    .ifPresent(navigator -> executor.destinations(step.bound)
                            .forEach(place -> retries.driveFailed(place, navigator.waysTo(place))));
            if (executor.isBeyondPlanning(step, aborted)) {
                run.post(() -> run.fail(aborted));
            }
        } else if (outcome.succeeded()) {
            retries.stepSucceeded(step.bound.step(), executor.destinations(step.bound));
        }
        poke();
    }

    @Override
    public List<String> onward() {
        return dispatch == null || unannounced != null ? List.of() : dispatch.onward();
    }
}
