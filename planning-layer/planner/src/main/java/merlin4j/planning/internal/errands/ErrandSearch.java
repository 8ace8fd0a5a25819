package merlin4j.planning.internal.errands;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.search.Frontier;
import merlin4j.planning.internal.search.RelaxedGraph;
import merlin4j.planning.internal.search.RelaxedPlan;
import merlin4j.planning.internal.search.StateSpace;
import merlin4j.planning.internal.task.Origin.OfAction;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/**
 * Finds errands that reach the goal, by greedy search in which getting to a place is free of fuel and time. It runs
 * the errands of each relaxed plan, most urgent and then nearest first, for as long as they work.
 */
final class ErrandSearch {
    /** An errand of a relaxed plan, the literal that it is there for, and the first deadline that waits on it. */
    private record Wish(int operator, int purpose, long due) {}

    /** A node whose successors are listed only if the walk from it does not reach the goal. */
    private record Evaluated(int node, List<Wish> wishes) {}

    private final Building building;
    private final Network network;
    private final Task task;
    private final Budget budget;
    private final RelaxedPlan relaxed;
    private final WorldState initial;
    private final WorldState state;
    private final StateSpace space;
    private final Frontier frontier = new Frontier(true, false);
    private final BitSet evaluated = new BitSet();
    private final List<Evaluated> unoffered = new ArrayList<>();
    private final int[] goal;
    private boolean suits = true;
    private int solution = -1;

    ErrandSearch(Building building, RelaxedGraph graph, Budget budget) {
        this.building = building;
        this.network = building.network;
        this.task = graph.task;
        this.budget = budget;
        relaxed = new RelaxedPlan(graph, true, budget);
        initial = new WorldState(task);
        state = new WorldState(task);
        space = new StateSpace(state);
        goal = building.apartFromTravel(building.windows.untimedGoal());
    }

    /** Empty if none are found within about this much work, or if moves do more for the goal than get somewhere. */
    Optional<int[]> find(long work) {
        long until = budget.spent() + work;
        expand(0);
        while (solution < 0 && suits && budget.spent() < until && advance()) {
            space.load(frontier.node(), state);
            expand(step(frontier.node(), frontier.operator()));
        }
        return solution < 0 ? Optional.empty() : Optional.of(space.path(solution));
    }

    private boolean advance() {
        for (Evaluated one : unoffered) {
            space.load(one.node(), state);
            offerSuccessors(one.node(), one.wishes(), distances());
        }
        unoffered.clear();
        return frontier.advance();
    }

    private void expand(int first) {
        int node = first;
        int fewest = Integer.MAX_VALUE;
        while (node >= 0 && !evaluated.get(node) && suits) {
            evaluated.set(node);
            space.load(node, state);
            double[] distances = distances();
            int end = network.placeAmong(task.goal);
            if (state.holdsAll(goal) && (end == Network.NOWHERE || Double.isFinite(distances[end]))) {
                solution = node;
                return;
            }
            int steps = relaxed.evaluate(state);
            if (steps == RelaxedPlan.DEAD_END) {
                return;
            }
            List<Wish> wishes = wishes();
            unoffered.add(new Evaluated(node, List.copyOf(wishes)));
            int size = wishes.size();
            // One walk may bring the last errand nearer without making the list shorter, but not two.
            node = size <= fewest ? follow(node, wishes) : -1;
            fewest = size == fewest ? size - 1 : size;
        }
    }

    private List<Wish> wishes() {
        List<Wish> wishes = new ArrayList<>();
        Map<Integer, Long> dues = new HashMap<>();
        for (int i = relaxed.length() - 1; i >= 0; i--) {
            int operator = relaxed.operator(i);
            int purpose = relaxed.purpose(i);
            long due = Math.min(building.windows.deadline(operator), dues.getOrDefault(purpose, Long.MAX_VALUE));
            for (int need : due == Long.MAX_VALUE ? IntList.NONE : task.operators[operator].precondition()) {
                dues.merge(need, due, Math::min);
            }
            if (network.isMove(operator)) {
                suits &= purpose >= 0 && network.isPlace(purpose);
            } else if (purpose >= 0
                    && task.operators[operator].origin() instanceof OfAction
                    && !building.readsFuel(purpose)
                    && (!building.openers.get(operator) || IntList.contains(goal, purpose))) {
                wishes.add(new Wish(operator, purpose, due));
            }
        }
        return wishes;
    }

    private void offerSuccessors(int node, List<Wish> wishes, double[] distances) {
        IntList operators = new IntList();
        BitSet listed = new BitSet();
        IntConsumer offer = operator -> {
            if (!listed.get(operator) && Double.isFinite(distance(operator, distances))) {
                listed.set(operator);
                operators.add(operator);
            }
        };
        wishes.forEach(wish -> offer.accept(wish.operator()));
        int preferred = operators.size();
        budget.spend(4L * task.operators.length);
        for (int operator = 0; operator < task.operators.length; operator++) {
            if (!network.isMove(operator) && task.operators[operator].origin() instanceof OfAction) {
                offer.accept(operator);
            }
        }
        frontier.add(node, operators, preferred, new int[] {wishes.size(), wishes.size()});
    }

    /** Returns the node where the walk ends. */
    private int follow(int from, List<Wish> wishes) {
        int node = from;
        while (!wishes.isEmpty()) {
            double[] distances = distances();
            budget.spend(10L * wishes.size());
            Wish nearest = null;
            double least = Double.POSITIVE_INFINITY;
            for (Wish wish : wishes) {
                double distance = distance(wish.operator(), distances);
                if (Double.isFinite(distance)
                        && (nearest == null
                                || wish.due() < nearest.due()
                                || (wish.due() == nearest.due() && distance < least))) {
                    least = distance;
                    nearest = wish;
                }
            }
            int known = space.size();
            int next = nearest == null ? -1 : step(node, nearest.operator());
            if (next < 0) {
                break;
            }
            // A number may need the same errand again.
            boolean again = next >= known && Objects.requireNonNull(nearest).purpose() >> 1 >= task.firstThreshold;
            if (!again || space.size() > task.operators.length) {
                wishes.remove(nearest);
            }
            wishes.removeIf(wish -> state.holds(wish.purpose()));
            node = next;
        }
        return node;
    }

    private double[] distances() {
        budget.spend(network.facts.length + 5L * building.gated.length);
        int here = network.position(state);
        suits &= here != Network.NOWHERE;
        return building.ways(move -> building.isPassable(move, state), initial)
                .from(Math.max(0, here), budget)
                .costs();
    }

    /** Infinite if the errand cannot be run now. */
    private double distance(int operator, double[] distances) {
        int place = network.from[operator];
        return !state.holdsAll(building.needs(operator))
                ? Double.POSITIVE_INFINITY
                : place == Network.NOWHERE ? 0 : distances[place];
    }

    /** Runs the errand in the loaded state, and returns the node that results, or -1. */
    private int step(int parent, int operator) {
        budget.spend(40L + state.effort());
        int here = network.position(state);
        if (here != Network.NOWHERE && network.from[operator] != Network.NOWHERE) {
            state.trade(network.facts[here], network.facts[network.from[operator]]);
        }
        if (!state.apply(operator)) {
            return -1;
        }
        for (int fuel : building.fuels) {
            state.values[fuel] = initial.values[fuel];
        }
        int node = space.find(state);
        return node >= 0 ? node : space.add(parent, operator);
    }
}
