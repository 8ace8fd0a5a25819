package merlin4j.planning.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import merlin4j.pddl.Problem;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.PlanResult.GaveUp;
import merlin4j.planning.PlanResult.NoPlan;
import merlin4j.planning.PlanResult.Refused;
import merlin4j.planning.Planner;
import merlin4j.planning.internal.explain.Explainer;
import merlin4j.planning.internal.explain.Prover;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.improve.Improver;
import merlin4j.planning.internal.task.Overlap;
import merlin4j.planning.internal.task.PlanEvaluator;
import merlin4j.planning.internal.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * The built-in planners. They share the grounding, the proofs, the scheduler and the improvement of plans, and differ
 * in who searches: PDDL4J, our own search, or whichever suits the task.
 */
final class GroundPlanner implements Planner {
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

    private final Engine engine;
    /** Taken out while in use, so that two threads never share it. */
    private final AtomicReference<@Nullable Grounding> last = new AtomicReference<>();

    GroundPlanner(Engine engine) {
        this.engine = engine;
    }

    @Override
    public PlanResult plan(PlanRequest request) {
        Budget budget = new Budget(request.timeout());
        try {
            budget.spend(1);
            Grounding earlier = last.getAndSet(null);
            Grounding grounding = earlier != null && earlier.serves(request.domain(), request.problem())
                    ? earlier
                    : new Grounding(request.domain(), request.problem(), budget);
            PlanResult result = plan(grounding, request, budget);
            last.set(grounding);
            return result;
        } catch (Budget.Exceeded limit) {
            return new GaveUp(limit.reason());
        }
    }

    private PlanResult plan(Grounding grounding, PlanRequest request, Budget budget) {
        Problem problem = request.problem();
        Optional<Model> sequential = Model.of(grounding, problem, Overlap.NONE, budget);
        if (engine == Engine.PDDL4J) {
            return HAS_PDDL4J
                    ? byPddl4j(grounding, sequential, request, budget)
                    : new Refused("the pddl4j planner needs merlin4j-pddl4j on the class path");
        }
        if (engine == Engine.AUTO && HAS_PDDL4J && sequential.isPresent()) {
            Task task = sequential.get().task();
            if (task.operators.length <= SMALL
                    && task.hasUniformCosts()
                    && Pddl4jSearch.lackedFeature(task).isEmpty()) {
                Optional<int[]> found = Pddl4jSearch.briefly(task, budget);
                if (found.isPresent()) {
                    return finish(sequential.get(), found.get(), "pddl4j", request, budget);
                }
            }
        }
        NativeSearch.Ending ending = new NativeSearch(grounding, problem, budget).run(sequential);
        if (ending instanceof NativeSearch.Solved solved) {
            return finish(solved.model(), solved.operators(), "native", request, budget);
        }
        return ending instanceof NativeSearch.Undecided undecided
                ? new GaveUp(undecided.reason())
                : new NoPlan(Explainer.explain(grounding, problem, budget));
    }

    /** PDDL4J reports no plan and giving up alike, so only our own proof counts as one. */
    private static PlanResult byPddl4j(Grounding grounding, Optional<Model> model, PlanRequest request, Budget budget) {
        Optional<String> lacked = model.flatMap(one -> Pddl4jSearch.lackedFeature(one.task()));
        if (lacked.isPresent()) {
            return refusal(lacked.get());
        }
        Prover prover = new Prover(grounding, request.problem(), budget);
        Optional<int[]> found = model.flatMap(one -> Pddl4jSearch.briefly(one.task(), budget));
        if (found.isEmpty() && prover.refutes(request.problem().goal(), PROOF_WORK)) {
            return new NoPlan(Explainer.explain(grounding, request.problem(), budget));
        }
        found = found.or(() -> model.flatMap(one -> Pddl4jSearch.atLength(one.task(), budget)));
        if (found.isPresent()) {
            return finish(model.orElseThrow(), found.get(), "pddl4j", request, budget);
        }
        return model.map(one -> one.task().isTemporal()).orElse(true)
                ? refusal("steps that must overlap")
                : new GaveUp("pddl4j found no plan");
    }

    private static PlanResult refusal(String feature) {
        return new Refused("the pddl4j planner does not support " + feature + "; use --planner native or auto");
    }

    private static PlanResult finish(Model model, int[] operators, String planner, PlanRequest request, Budget budget) {
        request.onFirstPlan().run();
        int[] better = Improver.improve(model.task(), model.graph(), operators, planner.equals("native"), budget);
        if (Thread.currentThread().isInterrupted()) {
            return new GaveUp("planning was canceled");
        }
        return new Found(new PlanEvaluator(model.task(), new Budget(Duration.ofDays(1))).plan(better), planner);
    }
}
