package merlin4j.planning.internal.improve;

import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.PlanEvaluator;
import merlin4j.planning.internal.task.Task;

/** Local search on the order of a plan's errands: it drops one, moves a short run elsewhere, or reverses a stretch. */
final class Reorderer {
    private static final int LONGEST_RUN = 3;

    private final Task task;
    private final PlanEvaluator judge;
    private final Budget budget;
    private final Roads roads;
    private final Errands errands;
    private final IntList trial = new IntList();
    private int[] order = IntList.NONE;
    private Candidate best = new Candidate(IntList.NONE, Double.POSITIVE_INFINITY);
    private double travel;

    Reorderer(Task task, PlanEvaluator judge, Budget budget) {
        this.task = task;
        this.judge = judge;
        this.budget = budget;
        roads = new Roads(task, budget);
        errands = new Errands(task, roads, budget);
    }

    Candidate reorder(Candidate plan, long until) {
        // With one thing that moves, time is travel; with more, an order of the same length may overlap better.
        boolean sideways = task.countsTime() && roads.places.length != 1;
        if (roads.places.length == 0 && !sideways) {
            return plan;
        }
        best = plan;
        order = errands.of(plan.operators());
        travel = errands.travel(copy());
        accept(true);
        boolean improved = true;
        while (improved) {
            improved = false;
            for (int first = 0; first < order.length && budget.spent() < until; first++) {
                copy().remove(first);
                improved |= accept(true);
            }
            for (int distance = 1; distance < order.length; distance++) {
                for (int first = 0; first + distance < order.length && budget.spent() < until; first++) {
                    improved |= vary(first, first + distance + 1, sideways);
                }
            }
        }
        return best;
    }

    /** Tries the changes that stay within the errands from {@code from} up to {@code to}. */
    private boolean vary(int from, int to, boolean sideways) {
        copy().reverse(from, to);
        if (accept(sideways)) {
            return true;
        }
        for (int run = 1; run <= LONGEST_RUN && run < to - from && to - from > 2; run++) {
            if (rotate(from, from + run, to, sideways)
                    || (2 * run < to - from && rotate(from, to - run, to, sideways))) {
                return true;
            }
        }
        return false;
    }

    /** Swaps the stretches on either side of {@code middle}. */
    private boolean rotate(int from, int middle, int to, boolean sideways) {
        copy().reverse(from, middle);
        trial.reverse(middle, to);
        trial.reverse(from, to);
        return accept(sideways);
    }

    private IntList copy() {
        trial.clear();
        trial.addAll(order);
        return trial;
    }

    private boolean accept(boolean evenIfNoShorter) {
        double estimate = errands.travel(trial);
        int[] plan = estimate < travel + (evenIfNoShorter ? 1e-9 : -1e-9) ? errands.plan(trial) : null;
        Candidate candidate = plan == null ? best : Candidate.of(plan, judge);
        if (!candidate.beats(best)) {
            return false;
        }
        best = candidate;
        order = trial.toArray();
        travel = estimate;
        return true;
    }
}
