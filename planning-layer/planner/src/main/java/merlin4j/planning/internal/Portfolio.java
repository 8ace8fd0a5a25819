package merlin4j.planning.internal;

import java.util.List;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.search.GreedySearch;
import merlin4j.planning.internal.search.ParallelPair;
import merlin4j.planning.internal.search.Style;
import org.jspecify.annotations.Nullable;

/** Two searches of one task that take their turns side by side, the second only once the first has had a head start. */
final class Portfolio {
    /** How many passes through the relaxed graph the first search has to itself. */
    private static final int HEAD_START = 60;

    final Model model;
    private final Budget secondBudget;
    private final GreedySearch dash;
    private @Nullable GreedySearch thorough;
    private GreedySearch.Status first;
    private GreedySearch.Status second = GreedySearch.Status.SEARCHING;

    Portfolio(Model model, Budget budget) {
        this.model = model;
        secondBudget = budget.fork();
        dash = new GreedySearch(model.graph(), Style.DASH, budget.fork());
        first = dash.advance(100_000 + (long) HEAD_START * model.graph().size());
    }

    GreedySearch.Status status() {
        for (GreedySearch.Status decisive :
                List.of(GreedySearch.Status.SOLVED, GreedySearch.Status.EXHAUSTED, GreedySearch.Status.SEARCHING)) {
            if (first == decisive || second == decisive) {
                return decisive;
            }
        }
        return GreedySearch.Status.OUT_OF_MEMORY;
    }

    void advance(long work) {
        ParallelPair.run(() -> first = dash.advance(work), () -> {
            long before = secondBudget.spent();
            if (thorough == null) {
                thorough = new GreedySearch(model.graph(), Style.THOROUGH, secondBudget);
            }
            second = thorough.advance(work - (secondBudget.spent() - before));
        });
    }

    int[] solution() {
        return first == GreedySearch.Status.SOLVED || thorough == null ? dash.solution() : thorough.solution();
    }
}
