package merlin4j.planning.execution.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import merlin4j.executive.spi.ActionBody;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.Doubts;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.Search;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Facts;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.PlanFault;
import merlin4j.pddl.spi.Situation;
import merlin4j.planning.ExecutionLimits;
import merlin4j.planning.Planner;
import merlin4j.planning.execution.internal.search.Searches;
import merlin4j.planning.execution.internal.search.Seeking;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.planning.execution.spi.StepEffects;
import merlin4j.planning.execution.spi.StepGate;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.GoalFinished;
import merlin4j.reactive.Event.GoalStarted;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;

/**
 * What a robot needs to achieve goals. It belongs to the event loop.
 *
 * @param bodies the body that carries out a step
 */
public record DefaultPlanExecutor(
        RobotComponents components,
        SensedKnowledge senses,
        Timeline timeline,
        UnresolvedSteps unresolved,
        Searches searches,
        Planner planner,
        ExecutionLimits limits,
        Function<PlanStep, ActionBody> bodies)
        implements PlanExecutor {
    private static final int MAX_DEPTH = 8;

    public DefaultPlanExecutor(
            RobotComponents components,
            SensedKnowledge senses,
            Planner planner,
            ExecutionLimits limits,
            Function<PlanStep, ActionBody> bodies) {
        this(
                components,
                senses,
                new Timeline(components),
                new UnresolvedSteps(components),
                new Searches(components),
                planner,
                limits,
                bodies);
    }

    @Override
    public Skill<Done> achieve(Condition goal) {
        return achieve(goal, 0);
    }

    Skill<Done> achieve(Condition goal, int depth) {
        return run -> new GoalExecution(this, goal, depth, run).start();
    }

    /** For a body that runs at this depth, inside a goal. */
    Skill<Done> achieveInside(Condition goal, int depth) {
        return depth < MAX_DEPTH
                ? announced(goal, achieve(goal, depth + 1))
                : nested -> nested.abort(Cause.ERROR, "goals nest inside actions more than " + MAX_DEPTH + " deep");
    }

    @Override
    public Subscription search(Search search, IntSupplier hourOfDay) {
        return searches.add(search, hourOfDay);
    }

    @Override
    public List<List<Atom>> guesses() {
        return new Seeking(searches, components, BodyScheduler.NONE)
                .guesses(() -> components
                        .navigator()
                        .flatMap(navigator -> navigator.waypoints().stream().findFirst()))
                .unknown();
    }

    public static boolean isOfSteps(Commit commit) {
        return commit.source().startsWith(Step.EFFECTS) || commit.source().startsWith(Step.BODY);
    }

    @Override
    public Skill<Done> wanting(Skill<Done> pursuit) {
        return unresolved.wanting(pursuit);
    }

    @Override
    public void expect(List<TimedLiteral> literals) {
        timeline.add(literals);
    }

    @Override
    public void foresee(List<TimedLiteral> literals) {
        timeline.foresee(literals);
    }

    @Override
    public Skill<Intent.Forecast> forecast(List<Intent> intents) {
        return Skills.deferred(() -> {
            Forecaster forecaster = new Forecaster(this);
            return intents.stream().noneMatch(Intent.Achieves.class::isInstance)
                    ? run -> run.succeed(forecaster.of(intents))
                    : Skills.computing(worker -> forecaster.of(intents));
        });
    }

    @Override
    public Skill<Done> dispatch(Plan plan) {
        return GivenPlan.dispatch(this, plan);
    }

    @Override
    public Skill<Done> announced(Condition goal, Skill<Done> pursuit) {
        return run -> {
            components.events().emit(new GoalStarted(goal.toString()));
            run.start(pursuit, outcome -> {
                components
                        .events()
                        .emit(new GoalFinished(
                                goal.toString(),
                                outcome instanceof Canceled ? run.cancelReason().orElse(outcome) : outcome));
                run.end(outcome);
            });
        };
    }

    public static boolean isOfBodies(Commit commit) {
        return commit.source().startsWith(Step.BODY);
    }

    @Override
    public void recover(Supplier<List<Commit>> history) {
        InterruptedSteps.takeBack(components, history);
        components.doubts().recover();
        unresolved.recover();
        timeline.recover();
    }

    @Override
    public void distrustCheckpoints() {
        unresolved.distrustCheckpoints();
    }

    @Override
    public boolean settle(String step, boolean done) {
        return unresolved.settle(Doubts.nameOf(step), done);
    }

    @Override
    public boolean hasHalfDone(long duty) {
        return unresolved.hasHalfDone(duty);
    }

    @Override
    public void setGate(StepGate gate) {
        unresolved.setGate(gate);
    }

    @Override
    public void doubt(String step, StepEffects effects) {
        unresolved.doubt(step, effects);
    }

    @Override
    public void dismiss(String step, boolean done) {
        unresolved.dismiss(step, done);
    }

    /** What the step's end would change in this state, but for what is sensed. */
    StepEffects endEffects(BoundStep step, Facts state, Situation atStart) {
        return effects(step, step.action().endEffects(), state, atStart);
    }

    private StepEffects effects(BoundStep step, List<Effect> effects, Facts state, Situation atStart) {
        try {
            return StepEffects.of(
                            effects,
                            components.known().evaluator().in(state).changes(effects, step.bindings(), atStart),
                            state)
                    .keeping(entry -> !senses.isSensed(entry));
        } catch (PlanFault undefined) {
            return StepEffects.NONE;
        }
    }

    StepGate.Intent intent(BoundStep step) {
        Snapshot now = components.known();
        Action action = step.action();
        StepEffects start = effects(step, action.startEffects(), now, now.situation());
        StepEffects whole = start.then(endEffects(step, start.on(now).over(now), now.situation()));
        List<Condition> needs = Dispatch.needs(step);
        Stream<Entry> facts = Formulas.find(needs, Atom.class).stream()
                .filter(fact -> whole.facts().containsKey(fact))
                .map(FactEntry::new);
        Stream<Entry> numbers = Formulas.find(needs, Fluent.class).stream()
                .filter(fluent ->
                        whole.values().containsKey(fluent) || whole.shifts().containsKey(fluent))
                .map(fluent -> new ValueEntry(fluent, 0));
        return new StepGate.Intent(
                step.toString(),
                Stream.concat(facts, numbers).distinct().toList(),
                bodies.apply(step.step()).irreversible(),
                whole);
    }

    /** The waypoints at which the step is to leave the robot. */
    List<String> destinations(BoundStep step) {
        return Formulas.find(step.action(), Effect.Add.class).stream()
                .map(add -> step.bindings().apply(add.atom()))
                .filter(senses::isPosition)
                .flatMap(fact -> senses.placeIn(fact).stream())
                .toList();
    }

    /** The objects of a step, by the names of its action's parameters. */
    static Map<String, String> arguments(BoundStep bound) {
        Map<String, String> arguments = new HashMap<>();
        bound.action()
                .parameters()
                .forEach(parameter -> arguments.put(
                        parameter.name().substring(1), bound.bindings().resolve(parameter.name())));
        return arguments;
    }

    /** No other plan can mend a step in doubt that a goal inside the body needs, or a base that has been waited for in vain. */
    boolean isBeyondPlanning(Step step, Aborted<Done> aborted) {
        return components.doubts().explains(aborted)
                ? !unresolved.isInDoubt(step.bound.toString())
                : aborted.cause() == Cause.UNAVAILABLE
                        && step.moves()
                        && components
                                .navigator()
                                .filter(Navigator::waitsOutFaults)
                                .flatMap(Navigator::fault)
                                .isPresent();
    }
}
