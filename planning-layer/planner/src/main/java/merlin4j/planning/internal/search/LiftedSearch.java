package merlin4j.planning.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.LiftedSpace;

/**
 * For a task with too many ground actions to list. It has only the count of unmet goals to go by, so it takes turns
 * between the states with the fewest, and those that have a fact which is new among states with as many.
 */
public final class LiftedSearch {
    private static final int FAMILIAR = 1 << 20;

    private final LiftedSpace space;
    private final List<BitSet> states = new ArrayList<>();
    private final Set<BitSet> seen = new HashSet<>();
    private final IntList parents = new IntList();
    private final Map<Integer, BitSet> factsByUnmet = new HashMap<>();
    private final LongHeap[] open = {new LongHeap(), new LongHeap()};
    private final BitSet expanded = new BitSet();
    private long bytes;

    private LiftedSearch(LiftedSpace space) {
        this.space = space;
    }

    /** Empty if there is none, or if memory is used up. */
    public static Optional<Plan> plan(LiftedSpace space) {
        return new LiftedSearch(space).run();
    }

    private Optional<Plan> run() {
        boolean solved = enter(space.initial(), -1);
        for (int turn = 0; !solved && bytes < Budget.memory() && !open[turn].isEmpty(); turn = 1 - turn) {
            int node = open[turn].pop();
            if (!expanded.get(node)) {
                expanded.set(node);
                space.anySuccessor(states.get(node), (next, step) -> enter(next, node) || bytes >= Budget.memory());
                solved = space.unmet(states.get(states.size() - 1)) == 0;
            }
        }
        return solved ? Optional.of(planTo(states.size() - 1)) : Optional.empty();
    }

    /** Returns whether the state is a goal. */
    private boolean enter(BitSet state, int parent) {
        if (!seen.add(state)) {
            return false;
        }
        int unmet = space.unmet(state);
        BitSet known = factsByUnmet.computeIfAbsent(unmet, first -> new BitSet());
        int before = known.cardinality();
        known.or(state);
        open[0].push(unmet, states.size());
        open[1].push(unmet + (known.cardinality() > before ? 0 : FAMILIAR), states.size());
        states.add(state);
        parents.add(parent);
        bytes += 130 + state.size() / 8;
        return unmet == 0;
    }

    /** Steps are not kept with the states, so each is sought again. */
    private Plan planTo(int last) {
        Deque<Integer> path = new ArrayDeque<>();
        for (int node = last; node > 0; node = parents.get(node)) {
            path.push(node);
        }
        List<PlanStep> steps = new ArrayList<>();
        for (int node : path) {
            space.anySuccessor(
                    states.get(parents.get(node)),
                    (next, step) -> next.equals(states.get(node))
                            && steps.add(
                                    new PlanStep(step.get().action(), step.get().arguments(), steps.size(), 0)));
        }
        return new Plan(steps, false);
    }
}
