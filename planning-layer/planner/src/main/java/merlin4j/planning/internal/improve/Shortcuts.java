package merlin4j.planning.internal.improve;

import java.util.Arrays;
import java.util.BitSet;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.search.LongHeap;
import merlin4j.planning.internal.search.StateSpace;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/**
 * Looks for a cheaper way through the states near a plan: it explores a little around each state of the plan, and takes
 * the cheapest path in the graph that results. On a small task that graph is everything, and the path is optimal.
 */
final class Shortcuts {
    private final Task task;
    private final Budget budget;
    private final WorldState state;
    private final StateSpace space;
    /** The edges of node n are pairs of operator and target, from {@code firstEdge[n]} up to an operator of -1. */
    private final IntList firstEdge = IntList.of(-1);

    private final IntList edges = new IntList();
    private final IntList applicable = new IntList();
    private final BitSet goals = new BitSet();
    private int expanded;

    Shortcuts(Task task, Budget budget) {
        this.task = task;
        this.budget = budget;
        state = new WorldState(task);
        space = new StateSpace(state);
        goals.set(0, state.holdsAll(task.goal));
    }

    /** Whether every state has been explored. */
    boolean isComplete() {
        return expanded == space.size();
    }

    /** Spends about {@code work} around the plan, and returns the cheapest sequence known. */
    int[] around(int[] plan, long work) {
        long share = work / (plan.length + 1);
        int node = 0;
        for (int operator : plan) {
            explore(node, budget.spent() + share);
            int edge = firstEdge.get(node);
            while (edges.get(edge) != operator) {
                edge += 2;
            }
            node = edges.get(edge + 1);
        }
        return cheapest();
    }

    private void explore(int centre, long until) {
        IntList queue = IntList.of(centre);
        BitSet seen = new BitSet();
        for (int at = 0; at < queue.size() && (at == 0 || budget.spent() < until); at++) {
            expand(queue.get(at));
            for (int edge = firstEdge.get(queue.get(at)); edges.get(edge) >= 0; edge += 2) {
                budget.spend(3);
                if (!seen.get(edges.get(edge + 1))) {
                    seen.set(edges.get(edge + 1));
                    queue.add(edges.get(edge + 1));
                }
            }
        }
    }

    private void expand(int node) {
        if (firstEdge.get(node) >= 0) {
            return;
        }
        expanded++;
        firstEdge.set(node, edges.size());
        space.load(node, state);
        budget.spend(4L * state.applicable(applicable) + (50L + state.effort()) * applicable.size());
        for (int i = 0; i < applicable.size(); i++) {
            space.load(node, state);
            if (state.apply(applicable.get(i))) {
                int next = space.find(state);
                if (next < 0) {
                    next = space.add(node, applicable.get(i));
                    firstEdge.add(-1);
                    goals.set(next, state.holdsAll(task.goal));
                }
                edges.add(applicable.get(i));
                edges.add(next);
            }
        }
        edges.add(-1);
    }

    private int[] cheapest() {
        double toll = 1e-4 * Math.max(1e-3, Arrays.stream(task.costs).average().orElse(0));
        double[] costs = new double[space.size()];
        Arrays.fill(costs, 1, costs.length, Double.POSITIVE_INFINITY);
        BitSet settled = new BitSet();
        LongHeap heap = new LongHeap();
        int node = 0;
        while (!goals.get(node)) {
            for (int edge = firstEdge.get(node); !settled.get(node) && edge >= 0 && edges.get(edge) >= 0; edge += 2) {
                int next = edges.get(edge + 1);
                double cost = costs[node] + task.costs[edges.get(edge)] + toll;
                budget.spend(5);
                if (cost < costs[next] && !settled.get(next) && (firstEdge.get(next) >= 0 || goals.get(next))) {
                    costs[next] = cost;
                    space.relink(next, node, edges.get(edge));
                    heap.push(cost, next);
                }
            }
            settled.set(node);
            node = heap.pop();
        }
        return space.path(node);
    }
}
