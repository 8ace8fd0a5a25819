package merlin4j.planning.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.search.GreedySearch;
import merlin4j.planning.internal.search.ParallelPair;
import merlin4j.planning.internal.search.Search;
import merlin4j.planning.internal.search.Style;
import merlin4j.planning.internal.search.WidthSearch;
import org.jspecify.annotations.Nullable;

/** Searches of one task that take their turns on two threads, the others only once the first has had a head start. */
final class Portfolio {
    /** How many passes through the relaxed graph the first search has to itself. */
    private static final int HEAD_START = 60;

    /** A search that is made when its first turn comes, and let go of when it has run out of memory. */
    private static final class Member {
        private final Function<Budget, Search> maker;
        private final Budget budget;
        private @Nullable Search search;
        private Search.Status status = Search.Status.SEARCHING;

        /** The work that it may still do; less than none if it has done more than it was given. */
        private long credit;

        Member(Function<Budget, Search> maker, Budget budget) {
            this.maker = maker;
            this.budget = budget.fork();
        }

        void advance(long work) {
            credit += work;
            if (status == Search.Status.SEARCHING && credit > 0) {
                long before = budget.spent();
                Search made = search == null ? maker.apply(budget) : search;
                status = made.advance(credit - (budget.spent() - before));
                search = status == Search.Status.OUT_OF_MEMORY ? null : made;
                credit -= budget.spent() - before;
            }
        }
    }

    final Model model;
    private final Member dash;
    private final Member thorough;
    private final Member wide;
    private final Member guided;
    private final List<Member> members;

    Portfolio(Model model, Budget budget) {
        this.model = model;
        dash = new Member(own -> new GreedySearch(model.graph(), Style.DASH, own), budget);
        thorough = new Member(own -> new GreedySearch(model.graph(), Style.THOROUGH, own), budget);
        wide = new Member(own -> new WidthSearch(model.graph(), false, own), budget);
        guided = new Member(own -> new WidthSearch(model.graph(), true, own), budget);
        members = model.task().hasDeadlines()
                ? List.of(dash, thorough)
                : isClassical(model) ? List.of(dash, thorough, wide, guided) : List.of(dash, thorough, wide);
        dash.advance(100_000 + (long) HEAD_START * model.graph().size());
    }

    /** Landmarks say little of numbers, and a temporal task needs its memory for a second portfolio. */
    private static boolean isClassical(Model model) {
        return model.task().thresholds.length == 0
                && Arrays.stream(model.task().operators).allMatch(operator -> operator.span() == null);
    }

    Search.Status status() {
        return Stream.of(Search.Status.SOLVED, Search.Status.EXHAUSTED, Search.Status.SEARCHING)
                .filter(decisive -> members.stream().anyMatch(member -> member.status == decisive))
                .findFirst()
                .orElse(Search.Status.OUT_OF_MEMORY);
    }

    void advance(long work) {
        if (Stream.of(wide, guided)
                .anyMatch(member -> members.contains(member) && member.status == Search.Status.SEARCHING)) {
            ParallelPair.run(
                    () -> {
                        dash.advance(work / 3);
                        thorough.advance(2 * work / 3);
                    },
                    () -> widen(work));
        } else {
            ParallelPair.run(() -> dash.advance(work), () -> thorough.advance(work));
        }
    }

    /** Landmarks cost more than they gain for as long as the plain search finds new states. */
    private void widen(long work) {
        boolean stale =
                wide.search instanceof WidthSearch search ? search.isStale() : wide.status != Search.Status.SEARCHING;
        long share = stale && members.contains(guided) ? 3 * work / 4 : 0;
        wide.advance(work - share);
        guided.advance(share);
    }

    int[] solution() {
        return members.stream()
                .filter(member -> member.status == Search.Status.SOLVED)
                .map(member -> Objects.requireNonNull(member.search).solution())
                .findFirst()
                .orElseThrow();
    }
}
