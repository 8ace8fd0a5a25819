package merlin4j.planning.execution.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.Relation;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.PlanFault;
import merlin4j.pddl.spi.Projection;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import org.jspecify.annotations.Nullable;

/** Carries out someone else's steps, one at a time and without replanning. The first that fails ends it. */
final class GivenPlan implements Step.Observer {
    private final DefaultPlanExecutor executor;
    private final Run<Done> run;
    private @Nullable Step step;

    private GivenPlan(DefaultPlanExecutor executor, Run<Done> run) {
        this.executor = executor;
        this.run = run;
    }

    /** No step starts unless all of them can be taken from what is known now. */
    static Skill<Done> dispatch(DefaultPlanExecutor executor, Plan plan) {
        return Skills.deferred(() -> {
            List<BoundStep> steps = checked(executor.components().known(), plan);
            return Skills.sequence(steps.size(), i -> (Skill<Done>) run ->
                    new GivenPlan(executor, run).take(observer -> new Step(executor, steps.get(i), 0, observer)));
        });
    }

    /** The rest of one step that was interrupted after its irreversible part. */
    static Skill<Done> resume(DefaultPlanExecutor executor, BoundStep bound, UnresolvedStep unresolved, int depth) {
        return run ->
                new GivenPlan(executor, run).take(observer -> new Step(executor, bound, depth, observer, unresolved));
    }

    private static List<BoundStep> checked(Snapshot known, Plan plan) {
        Projection projection = new Projection(known.evaluator(), known);
        List<BoundStep> steps = new ArrayList<>();
        try {
            for (BoundStep given : BoundStep.bind(known.evaluator(), plan)) {
                double least = given.action().duration().stream()
                        .filter(bound -> bound.relation() != Relation.AT_MOST)
                        .mapToDouble(bound -> projection.now().value(bound.limit(), given.bindings()))
                        .filter(Double::isFinite)
                        .reduce(given.step().duration(), Math::max);
                BoundStep step = BoundStep.of(
                        steps.size(),
                        new PlanStep(given.step().action(), given.step().arguments(), 0, least),
                        given.action());
                projection.begin(step);
                projection.finish(step);
                steps.add(step);
            }
        } catch (PlanFault fault) {
            throw new AbortException(Cause.CONDITION_UNMET, fault.reason());
        }
        return steps;
    }

    private void take(Function<Step.Observer, Step> maker) {
        try {
            Step started = maker.apply(this);
            step = started;
            executor.components().watchKnowledge(run, (commit, known) -> started.checkInvariant());
            run.start(started::carryOut, run::end);
        } catch (PlanFault fault) {
            run.abort(Cause.CONDITION_UNMET, fault.reason());
        }
    }

    @Override
    public void workDone() {
        Objects.requireNonNull(step).conclude();
    }

    @Override
    public void ended(Step ended, Outcome<Done> outcome, boolean surprise) {}

    @Override
    public void committed(long revision) {}
}
