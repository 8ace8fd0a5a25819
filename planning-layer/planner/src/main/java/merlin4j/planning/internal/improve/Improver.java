package merlin4j.planning.internal.improve;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.search.GreedySearch;
import merlin4j.planning.internal.search.ParallelPair;
import merlin4j.planning.internal.search.RelaxedGraph;
import merlin4j.planning.internal.search.Search;
import merlin4j.planning.internal.search.Style;
import merlin4j.planning.internal.task.PlanEvaluator;
import merlin4j.planning.internal.task.Task;

/** Makes a plan better by editing it and by searching again in other styles, within a budget of work. */
public final class Improver {
    private static final long LEAST_WORK = 30_000;
    private static final long MOST_WORK = 60_000_000;
    /** Below this, a second thread costs more to start than it saves. */
    private static final long WORTH_A_THREAD = 1_000_000;

    private final RelaxedGraph graph;
    private final Task task;
    private final Budget budget;
    private final PlanEvaluator judge;
    private final Pruner pruner;
    private final Reorderer reorderer;
    private volatile Candidate best;

    private Improver(Task task, RelaxedGraph graph, int[] plan, Budget budget) {
        this.graph = graph;
        this.task = task;
        this.budget = budget;
        judge = new PlanEvaluator(task, budget);
        pruner = new Pruner(task, judge, budget);
        reorderer = new Reorderer(task, judge, budget);
        best = Candidate.of(plan, judge);
    }

    /** With {@code searchAgain} other searches may replace the plan; without, only edits improve it. */
    public static FirstPlan of(RelaxedGraph graph, int[] plan, boolean searchAgain, Budget budget) {
        Task task = graph.task;
        long length = plan.length + 1L;
        long work = Math.min(MOST_WORK, LEAST_WORK + length * length * Math.min(4L * graph.size(), 20_000));
        if (work >= WORTH_A_THREAD
                && task.hasUniformCosts()
                && !task.countsTime()
                && plan.length <= graph.relaxedLength(budget.fork())) {
            // A plan no longer than one that may ignore deletes leaves next to nothing to gain.
            return FirstPlan.settled(task, plan);
        }
        return new FirstPlan(task, plan, work, (keepFirst, later) -> {
            if (!keepFirst) {
                return improve(graph, plan, searchAgain, work, later);
            }
            IntList all = IntList.of(plan[0]);
            all.addAll(improve(
                    graph.retargeted(task.after(plan[0])),
                    Arrays.copyOfRange(plan, 1, plan.length),
                    searchAgain,
                    work,
                    later));
            return all.toArray();
        });
    }

    /** If an outer limit is reached, it returns the best so far. */
    private static int[] improve(RelaxedGraph graph, int[] plan, boolean searchAgain, long work, Budget budget) {
        Task task = graph.task;
        List<Improver> improvers = new CopyOnWriteArrayList<>();
        try {
            Improver editor = new Improver(task, graph, plan, budget.fork());
            improvers.add(editor);
            if (!searchAgain) {
                editor.edit(work);
            } else if (work < WORTH_A_THREAD) {
                if (!editor.edit(work)) {
                    editor.searchAgain(work, 0);
                }
            } else {
                Improver searcher = new Improver(task, graph, plan, budget.fork());
                improvers.add(searcher);
                ParallelPair.run(
                        () -> {
                            if (!editor.edit(work)) {
                                editor.searchAgain(work - editor.budget.spent(), 1);
                            }
                        },
                        () -> searcher.searchAgain(work, 0));
            }
        } catch (Budget.Exceeded late) {
            // A plan that could have been better is still a plan.
        }
        return improvers.stream()
                .map(improver -> improver.best)
                .reduce(Candidate::orBetter)
                .map(Candidate::operators)
                .orElse(plan);
    }

    /** Returns whether the plan is now known to be optimal. */
    private boolean edit(long work) {
        long until = budget.spent() + work;
        best = pruner.prune(best, until);
        best = polish(best, budget.spent() + work / 2);
        Shortcuts shortcuts = new Shortcuts(task, budget);
        Candidate before;
        do {
            before = best;
            Candidate shorter = Candidate.of(shortcuts.around(best.operators(), work / 8), judge);
            best = shorter.beats(best) ? polish(shorter, budget.spent() + work / 8) : best;
        } while (best.beats(before) && budget.spent() < until);
        return shortcuts.isComplete() && !task.countsTime();
    }

    private Candidate polish(Candidate plan, long until) {
        return pruner.prune(reorderer.reorder(pruner.prune(plan, until), until), until);
    }

    /** Two threads share the styles between them, by the parity of their number. */
    private void searchAgain(long work, int parity) {
        long until = budget.spent() + work;
        for (int attempt = parity; budget.spent() < until && attempt < 40; attempt += 2) {
            int turn = attempt / 2 + parity;
            double busy = task.countsTime() ? List.of(1.0, 0.4, 2.5).get(turn % 3) : 0;
            Style style = new Style(
                    true,
                    !task.countsTime() && turn % 3 == 1,
                    turn % 2 == (task.countsTime() ? 1 : 0),
                    busy,
                    true,
                    attempt);
            GreedySearch search = new GreedySearch(graph, style, budget);
            if (search.advance(Math.min(work / 2, until - budget.spent())) == Search.Status.SOLVED) {
                best = best.orBetter(polish(Candidate.of(search.solution(), judge), budget.spent() + work / 6));
            }
        }
    }
}
