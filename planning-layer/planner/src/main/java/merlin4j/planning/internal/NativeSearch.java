package merlin4j.planning.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import merlin4j.pddl.Problem;
import merlin4j.planning.internal.explain.Prover;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.search.DeadEnds;
import merlin4j.planning.internal.search.Search;
import merlin4j.planning.internal.task.Overlap;
import merlin4j.planning.internal.task.Task;

/**
 * Searches first with each step as one operator, and lets steps overlap only when that fails or drags on. Between
 * rounds it tries to prove that there is no plan.
 */
final class NativeSearch {
    private static final long FIRST_ROUND = 500_000;
    private static final long LONGEST_ROUND = 20_000_000;
    /** After this much fruitless search, a proof is tried and overlap is allowed. */
    private static final long PATIENCE = 40_000_000;

    private static final long PROOF_WORK = 400_000_000;

    /** How a search of the whole problem ends, short of an outer limit. */
    sealed interface Ending {}

    record Solved(Model model, int[] operators) implements Ending {}

    record Refuted() implements Ending {}

    record Undecided(String reason) implements Ending {}

    private final Grounding grounding;
    private final Problem problem;
    private final Budget budget;
    private final Prover prover;
    private final boolean temporal;
    private final Deque<Overlap> untried = new ArrayDeque<>();
    private final List<Portfolio> live = new ArrayList<>();
    private boolean outOfMemory;

    NativeSearch(Grounding grounding, Problem problem, Budget budget) {
        this.grounding = grounding;
        this.problem = problem;
        this.budget = budget;
        prover = new Prover(grounding, problem, budget);
        boolean durative = grounding.actions().stream().anyMatch(action -> action.span() != null);
        temporal = durative || !problem.timedLiterals().isEmpty();
        if (durative) {
            untried.addAll(List.of(Overlap.WHERE_IT_MATTERS, Overlap.EVERYWHERE));
        }
    }

    Ending run(Optional<Model> sequential) {
        sequential.ifPresent(model -> live.add(new Portfolio(model, budget)));
        boolean numeric =
                sequential.filter(model -> model.task().thresholds.length > 0).isPresent();
        long nextProof = PATIENCE;
        long searched = 0;
        for (long round = FIRST_ROUND; ; round = Math.min(LONGEST_ROUND, round + round / 4)) {
            for (Portfolio portfolio : live) {
                if (portfolio.status() == Search.Status.SOLVED) {
                    return new Solved(portfolio.model, portfolio.solution());
                }
                outOfMemory |= portfolio.status() == Search.Status.OUT_OF_MEMORY;
            }
            live.removeIf(portfolio -> portfolio.status() != Search.Status.SEARCHING);
            if (live.isEmpty() && untried.isEmpty()) {
                return giveUp();
            }
            boolean dragging = searched < PATIENCE && searched + round >= PATIENCE;
            if (searched + round >= nextProof) {
                if (prover.refutes(problem.goal(), temporal || numeric ? Math.max(PATIENCE, nextProof / 4) : 0)) {
                    return new Refuted();
                }
                nextProof = temporal || numeric ? 8 * nextProof : Long.MAX_VALUE;
            }
            if (dragging && !temporal) {
                live.replaceAll(this::withoutDeadEnds);
            }
            if (live.isEmpty() || (dragging && live.size() == 1 && !untried.isEmpty())) {
                Model.task(grounding, problem, untried.remove(), budget)
                        .filter(Task::splitsSteps)
                        .ifPresent(task -> live.add(new Portfolio(Model.of(task, budget), budget)));
                searched += dragging ? round : 0;
                continue;
            }
            for (int i = 0; i < live.size(); i++) {
                live.get(i).advance(i == 0 ? round : round / 3);
            }
            searched += round;
        }
    }

    /** Starting again pays only if a tenth of the operators can go. */
    private Portfolio withoutDeadEnds(Portfolio begun) {
        Task task = begun.model.task();
        BitSet dead = DeadEnds.in(task, budget);
        return 10L * dead.cardinality() <= task.operators.length
                ? begun
                : new Portfolio(Model.of(task.without(dead), budget), budget);
    }

    private Ending giveUp() {
        if ((!temporal && !outOfMemory) || prover.refutes(problem.goal(), temporal ? PROOF_WORK : 0)) {
            return new Refuted();
        }
        return new Undecided(
                outOfMemory
                        ? "the search ran out of memory"
                        : "no order of steps that was tried "
                                + (problem.timedLiterals().isEmpty() ? "reaches the goal" : "fits the time windows")
                                + ", though it is not proved that none does");
    }
}
