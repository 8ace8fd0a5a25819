package merlin4j.planning.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.WorldState;

/** A lower bound on what any plan spends, by Helmert and Domshlak's landmark cuts. */
public final class LandmarkCut {
    private static final double NOTHING = 1e-9;

    private final RelaxedGraph graph;
    private final Budget budget;
    private final WorldState initial;
    private final double[] prices;
    private final double[] costs;

    /** For each rule, its dearest need; -1 if it has none, and -2 if it is out of reach. */
    private final int[] dearest;

    private LandmarkCut(RelaxedGraph graph, double[] prices, Budget budget) {
        this.graph = graph;
        this.prices = prices.clone();
        this.budget = budget;
        initial = new WorldState(graph.task);
        costs = new double[graph.task.literals()];
        dearest = new int[graph.needs.length];
    }

    /** {@code prices} has one for each operator. With too little work, the bound is lower than it could be. */
    public static double of(RelaxedGraph graph, double[] prices, long work, Budget budget) {
        LandmarkCut search = new LandmarkCut(graph, prices, budget);
        long until = budget.spent() + work;
        double total = 0;
        double more;
        do {
            search.explore();
            more = search.payForCut();
            total += more;
        } while (more > 0 && budget.spent() < until);
        return total;
    }

    private double price(int rule) {
        return graph.owners[rule] < 0 ? 0 : prices[graph.owners[rule]];
    }

    /** The cost of each literal, where a rule costs its price and its dearest need. */
    private void explore() {
        budget.spend(8L * graph.size);
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        Arrays.fill(dearest, -2);
        LongHeap heap = new LongHeap();
        int[] unmet = new int[dearest.length];
        for (int literal : graph.wanted) {
            if (initial.holds(literal)) {
                costs[literal] = 0;
                heap.push(0.0, literal);
            }
        }
        for (int rule = 0; rule < unmet.length; rule++) {
            unmet[rule] = graph.needs[rule].length;
            if (unmet[rule] == 0) {
                apply(rule, -1, heap);
            }
        }
        BitSet settled = new BitSet();
        while (!heap.isEmpty()) {
            int literal = heap.pop();
            for (int rule : settled.get(literal) ? IntList.NONE : graph.neededBy[literal]) {
                if (--unmet[rule] == 0) {
                    apply(rule, literal, heap);
                }
            }
            settled.set(literal);
        }
    }

    private void apply(int rule, int need, LongHeap heap) {
        dearest[rule] = need;
        double cost = price(rule) + (need < 0 ? 0 : costs[need]);
        for (int literal : graph.gives[rule]) {
            if (cost < costs[literal]) {
                costs[literal] = cost;
                heap.push(cost, literal);
            }
        }
    }

    /** Finds operators of which every plan has one, and takes the least of their prices off each. Returns that. */
    private double payForCut() {
        BitSet free = new BitSet();
        IntList open = new IntList();
        Arrays.stream(graph.goal)
                .boxed()
                .max(Comparator.comparingDouble(goal -> costs[goal]))
                .ifPresent(open::add);
        IntList entering = new IntList();
        while (!open.isEmpty()) {
            int literal = open.pop();
            if (literal < 0 || costs[literal] < NOTHING) {
                return 0;
            }
            for (int rule : free.get(literal) ? IntList.NONE : graph.givenBy[literal]) {
                if (dearest[rule] >= -1 && price(rule) < NOTHING) {
                    open.add(dearest[rule]);
                } else if (dearest[rule] >= -1) {
                    entering.add(rule);
                }
            }
            free.set(literal);
        }
        int[] cut = Arrays.stream(entering.toSet())
                .filter(rule -> dearest[rule] < 0 || !free.get(dearest[rule]))
                .map(rule -> graph.owners[rule])
                .distinct()
                .toArray();
        double least = Arrays.stream(cut)
                .mapToDouble(operator -> prices[operator])
                .min()
                .orElse(0);
        Arrays.stream(cut).forEach(operator -> prices[operator] -= least);
        return least;
    }
}
