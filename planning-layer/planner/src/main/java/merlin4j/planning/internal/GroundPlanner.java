package merlin4j.planning.internal;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanValidator;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Verdict;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.PlanResult.GaveUp;
import merlin4j.planning.PlanResult.NoPlan;
import merlin4j.planning.PlanResult.Refused;
import merlin4j.planning.internal.errands.ErrandPlanner;
import merlin4j.planning.internal.explain.Explainer;
import merlin4j.planning.internal.explain.Prover;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.ground.LiftedSpace;
import merlin4j.planning.internal.improve.FirstPlan;
import merlin4j.planning.internal.improve.Improver;
import merlin4j.planning.internal.search.LiftedSearch;
import merlin4j.planning.internal.task.Overlap;
import merlin4j.planning.internal.task.PlanEvaluator;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.spi.Sketch;
import org.jspecify.annotations.Nullable;

/**
 * The built-in planners. They share the grounding, the proofs, the scheduler and the improvement of plans, and differ
 * in who searches: PDDL4J, our own search, or whichever suits the task.
 */
final class GroundPlanner implements Sketch.Source {
    /** Who searches. */
    enum Engine {
        PDDL4J,
        NATIVE,
        AUTO
    }

    /** Up to this many operators, {@code auto} asks PDDL4J first. */
    private static final int SMALL = 200;

    private static final long PROOF_WORK = 100_000_000;

    /** The library is optional, so that the planner can be had with nothing but our own PDDL reader. */
    private static final boolean HAS_PDDL4J =
            GroundPlanner.class.getResource("/fr/uga/pddl4j/util/BitOp.class") != null;

    /** Improvement that is more work than this, about a tenth of a second, is left for the caller to ask for. */
    private static final long A_MOMENT = 15_000_000;

    /** What is kept from one plan to the next. */
    private record Kept(Grounding grounding, Optional<ErrandPlanner> errands) {}

    private final Engine engine;
    /** Taken out while in use, so that two threads never share it. */
    private final AtomicReference<@Nullable Kept> last = new AtomicReference<>();

    GroundPlanner(Engine engine) {
        this.engine = engine;
    }

    @Override
    public PlanResult plan(PlanRequest request) {
        return sketch(request, Long.MAX_VALUE).result();
    }

    @Override
    public Sketch sketch(PlanRequest request) {
        return sketch(request, A_MOMENT);
    }

    private Sketch sketch(PlanRequest request, long patience) {
        Budget budget = new Budget(request.timeout());
        try {
            budget.spend(1);
            Kept earlier = last.getAndSet(null);
            Call call = new Call(
                    earlier != null && earlier.grounding().serves(request.domain(), request.problem())
                            ? earlier
                            : new Kept(new Grounding(request.domain(), request.problem(), budget), Optional.empty()),
                    request,
                    patience,
                    budget);
            Sketch sketch = call.run();
            last.set(new Kept(call.grounding, call.errands));
            return sketch;
        } catch (Budget.Overflow overflow) {
            return Sketch.complete(
                    engine == Engine.PDDL4J ? new GaveUp(overflow.reason()) : ungrounded(request, overflow, budget));
        } catch (Budget.Exceeded limit) {
            return Sketch.complete(new GaveUp(limit.reason()));
        }
    }

    /** The plan is validated, since that search follows no numbers, and one that a step adds to may have no value. */
    private PlanResult ungrounded(PlanRequest request, Budget.Overflow overflow, Budget budget) {
        try {
            Optional<Plan> plan = LiftedSpace.of(request.domain(), request.problem(), budget)
                    .flatMap(LiftedSearch::plan)
                    .filter(found -> PlanValidator.validate(request.domain(), request.problem(), found)
                            instanceof Verdict.Valid);
            plan.ifPresent(any -> request.onFirstPlan().run());
            return plan.isPresent() ? new Found(plan.get(), "native") : new GaveUp(overflow.reason());
        } catch (Budget.Exceeded limit) {
            return new GaveUp(overflow.reason() + ", and " + limit.reason());
        }
    }

    /** The work on one request. */
    private final class Call {
        private final Grounding grounding;
        private final PlanRequest request;
        private final Problem problem;
        private final long patience;
        private final Budget budget;
        private Optional<ErrandPlanner> errands;

        Call(Kept kept, PlanRequest request, long patience, Budget budget) {
            grounding = kept.grounding();
            errands = kept.errands();
            problem = request.problem();
            this.request = request;
            this.patience = patience;
            this.budget = budget;
        }

        Sketch run() {
            Optional<Task> known = errands.flatMap(planner -> planner.taskOf(problem, budget));
            Optional<FirstPlan> route = known.flatMap(this::byErrands);
            if (route.isPresent()) {
                return finish(route.get(), "native");
            }
            Optional<Task> task = Model.task(grounding, problem, Overlap.NONE, budget);
            if (known.isEmpty() && task.isPresent() && engine != Engine.PDDL4J) {
                errands = ErrandPlanner.like(task.get(), budget);
                route = errands.flatMap(planner -> planner.taskOf(problem, budget))
                        .flatMap(this::byErrands);
            }
            if (route.isPresent()) {
                return finish(route.get(), "native");
            }
            Optional<Model> sequential = task.map(one -> Model.of(one, budget));
            return engine == Engine.PDDL4J ? byPddl4j(sequential) : bySearch(sequential);
        }

        private Optional<FirstPlan> byErrands(Task task) {
            return errands.orElseThrow().first(task, budget);
        }

        private Sketch bySearch(Optional<Model> sequential) {
            if (engine == Engine.AUTO && HAS_PDDL4J && sequential.isPresent()) {
                Task task = sequential.get().task();
                if (task.operators.length <= SMALL
                        && task.hasUniformCosts()
                        && Pddl4jSearch.lackedFeature(task).isEmpty()) {
                    Optional<int[]> found = Pddl4jSearch.briefly(task, budget);
                    if (found.isPresent()) {
                        return finish(Improver.of(sequential.get().graph(), found.get(), false, budget), "pddl4j");
                    }
                }
            }
            NativeSearch.Ending ending = new NativeSearch(grounding, problem, budget).run(sequential);
            if (ending instanceof NativeSearch.Solved solved) {
                return finish(Improver.of(solved.model().graph(), solved.operators(), true, budget), "native");
            }
            return ending instanceof NativeSearch.Undecided undecided
                    ? Sketch.complete(new GaveUp(undecided.reason()))
                    : noPlan();
        }

        /** PDDL4J reports no plan and giving up alike, so only our own proof counts as one. */
        private Sketch byPddl4j(Optional<Model> model) {
            if (!HAS_PDDL4J) {
                return Sketch.complete(new Refused("the pddl4j planner needs merlin4j-pddl4j on the class path"));
            }
            Optional<String> lacked = model.flatMap(one -> Pddl4jSearch.lackedFeature(one.task()));
            if (lacked.isPresent()) {
                return Sketch.complete(refusal(lacked.get()));
            }
            Optional<int[]> found = model.flatMap(one -> Pddl4jSearch.briefly(one.task(), budget));
            if (found.isEmpty() && new Prover(grounding, problem, budget).refutes(problem.goal(), PROOF_WORK)) {
                return noPlan();
            }
            found = found.or(() -> model.flatMap(one -> Pddl4jSearch.atLength(one.task(), budget)));
            if (found.isPresent()) {
                return finish(Improver.of(model.orElseThrow().graph(), found.get(), false, budget), "pddl4j");
            }
            return Sketch.complete(
                    model.map(one -> one.task().isTemporal()).orElse(true)
                            ? refusal("steps that must overlap")
                            : new GaveUp("pddl4j found no plan"));
        }

        private Sketch noPlan() {
            return Sketch.complete(new NoPlan(Explainer.explain(grounding, problem, budget)));
        }

        /** Where a deadline or an overlap binds the steps together, none is begun before the plan is final. */
        private Sketch finish(FirstPlan first, String planner) {
            request.onFirstPlan().run();
            PlanEvaluator judge = new PlanEvaluator(first.task(), Budget.unlimited());
            if (first.work() <= patience || first.task().hasDeadlines()) {
                return Sketch.complete(found(judge, first.improved(false, budget, judge), planner));
            }
            return new Sketch(
                    found(judge, first.operators(), planner),
                    Optional.of(
                            keep -> found(judge, first.improved(keep, new Budget(request.timeout()), judge), planner)));
        }
    }

    private static PlanResult refusal(String feature) {
        return new Refused("the pddl4j planner does not support " + feature + "; use --planner native or auto");
    }

    private static PlanResult found(PlanEvaluator judge, int[] operators, String planner) {
        return Thread.currentThread().isInterrupted()
                ? new GaveUp("planning was canceled")
                : new Found(judge.plan(operators), planner);
    }
}
