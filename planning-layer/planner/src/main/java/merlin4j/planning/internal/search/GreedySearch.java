package merlin4j.planning.internal.search;

import java.util.BitSet;
import java.util.SplittableRandom;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/** Lazy greedy best-first search. */
public final class GreedySearch implements Search {
    private static final int LONGEST_LOOKAHEAD_PAUSE = 16;
    private static final int NOVELTY_STEP = 1 << 20;

    private final RelaxedGraph graph;
    private final Task task;
    private final Style style;
    private final Budget budget;
    private final WorldState state;
    private final StateSpace space;
    private final RelaxedPlan relaxed;
    private final Lookahead lookahead;
    private final Novelty novelty;
    private final Frontier frontier;
    private final @Nullable Landmarks landmarks;
    private final @Nullable PathTimes times;
    private final SplittableRandom random;
    private final BitSet evaluated = new BitSet();
    private final IntList applicable = new IntList();
    private final IntList ordered = new IntList();
    private final IntList walk = new IntList();
    private final int[] listed;
    private final int[] keys = new int[5];
    private final double busyWeight;
    private Status status = Status.SEARCHING;
    private int solution;
    private int evaluations;
    private int bestSteps = Integer.MAX_VALUE;
    private int bestLandmarks = Integer.MAX_VALUE;
    private int lookaheadPause;
    private int nextLookahead;

    public GreedySearch(RelaxedGraph graph, Style style, Budget budget) {
        this.graph = graph;
        this.task = graph.task;
        this.style = style;
        this.budget = budget;
        state = new WorldState(task);
        space = new StateSpace(state);
        relaxed = new RelaxedPlan(graph, style.byCost(), budget);
        lookahead = new Lookahead(graph, budget);
        novelty = new Novelty(task, budget);
        landmarks = style.landmarks() ? new Landmarks(graph, budget) : null;
        times = (style.timed() && task.hasDeadlines()) || style.busyWeight() > 0 ? new PathTimes(task, budget) : null;
        frontier = style.landmarks() ? new Frontier(true, false, false, true, false) : new Frontier(true, false, false);
        random = new SplittableRandom(style.seed());
        listed = new int[task.operators.length];
        busyWeight = style.busyWeight() == 0 ? 0 : style.busyWeight() * RelaxedPlan.costScale(task);
        if (landmarks != null) {
            landmarks.advance(-1, 0, state);
        }
        expand(0);
    }

    @Override
    public Status advance(long work) {
        long until = budget.spent() + work;
        while (status == Status.SEARCHING && budget.spent() < until) {
            if (!frontier.advance()) {
                status = Status.EXHAUSTED;
            } else if (space.bytes() + frontier.bytes() + novelty.bytes() + (landmarks == null ? 0 : landmarks.bytes())
                    > Budget.memory()) {
                status = Status.OUT_OF_MEMORY;
            } else {
                space.load(frontier.node(), state);
                int node = step(frontier.node(), frontier.operator());
                if (node >= 0 && !evaluated.get(node)) {
                    expand(node);
                }
            }
        }
        return status;
    }

    @Override
    public int[] solution() {
        return space.path(solution);
    }

    /** Applies the operator to the loaded state, and returns the node that results, or -1. */
    private int step(int parent, int operator) {
        budget.spend(40L + state.effort());
        if (!state.apply(operator)) {
            return -1;
        }
        int node = space.find(state);
        if (node >= 0 && (times == null || !task.hasDeadlines())) {
            return node;
        }
        long makespan = times == null ? 0 : times.extend(space, parent, operator, state);
        // The same facts reached sooner may meet a deadline that was missed before.
        if (makespan < 0 || (times != null && node >= 0 && makespan >= times.makespan(node))) {
            return makespan < 0 ? -1 : node;
        }
        node = space.add(parent, operator);
        if (times != null) {
            times.record(node, state, makespan);
        }
        if (landmarks != null) {
            budget.spend(landmarks.effort());
            landmarks.advance(parent, node, state);
        }
        return node;
    }

    /** Evaluates the node, whose state is loaded, and then looks ahead from it for as long as that makes progress. */
    private void expand(int first) {
        int node = first;
        int steps = evaluate(node);
        boolean due = steps == bestSteps || evaluations >= nextLookahead;
        while (style.lookahead() && due && status == Status.SEARCHING && steps != RelaxedPlan.DEAD_END) {
            int before = bestSteps;
            int end = lookAhead(node);
            due = end >= 0 && bestSteps < before;
            lookaheadPause = due ? 0 : Math.min(LONGEST_LOOKAHEAD_PAUSE, lookaheadPause + 1);
            nextLookahead = evaluations + lookaheadPause;
            node = end;
        }
    }

    /** Follows the node's relaxed plan and evaluates where that ends. Returns that node, still loaded, or -1. */
    private int lookAhead(int from) {
        boolean refill = relaxed.resources().areShort();
        follow(from);
        int[] onward = walk.toArray();
        if (refill && status == Status.SEARCHING) {
            space.load(from, state);
            relaxed.evaluate(state);
            relaxed.resources().planRefills(relaxed, state);
            follow(from);
            evaluateUnlessDone(walk.get(walk.size() - 1));
        }
        // A walk that ends stranded went too far, so the furthest point that is not is sought by halving.
        int good = 0;
        int bad = onward.length;
        for (int at = bad - 1; at > good && status == Status.SEARCHING; at = (good + bad) / 2) {
            int steps = evaluateUnlessDone(onward[at]);
            if (steps < Resources.STRANDED && at == bad - 1) {
                return steps < 0 ? -1 : onward[at];
            }
            good = steps < Resources.STRANDED ? at : good;
            bad = steps < Resources.STRANDED ? bad : at;
        }
        return -1;
    }

    private void follow(int from) {
        walk.clear();
        walk.add(from);
        lookahead.follow(relaxed, state, operator -> {
            int here = walk.get(walk.size() - 1);
            int next = step(here, operator);
            if (next < 0) {
                space.load(here, state);
            } else {
                walk.add(next);
            }
            return next >= 0;
        });
    }

    private int evaluateUnlessDone(int node) {
        space.load(node, state);
        return evaluated.get(node) || status != Status.SEARCHING ? -1 : evaluate(node);
    }

    private int evaluate(int node) {
        evaluated.set(node);
        evaluations++;
        if (state.holdsAll(task.goal)) {
            solution = node;
            status = Status.SOLVED;
            return 0;
        }
        if (times != null && busyWeight > 0) {
            times.delayBusyFacts(space, node, state, relaxed, busyWeight);
        }
        int steps = relaxed.evaluate(state);
        if (steps == RelaxedPlan.DEAD_END) {
            return steps;
        }
        int outstanding = landmarks == null ? state.unmet(task.goal) : landmarks.outstanding(node, state);
        if (steps < bestSteps || (landmarks != null && outstanding < bestLandmarks)) {
            frontier.boost();
        }
        bestSteps = Math.min(bestSteps, steps);
        bestLandmarks = Math.min(bestLandmarks, outstanding);
        int stranded = steps >= Resources.STRANDED ? Resources.STRANDED : 0;
        keys[0] = steps;
        keys[1] = steps;
        keys[2] = novelty.of(state, null, outstanding) * NOVELTY_STEP + outstanding + stranded;
        keys[3] = outstanding + stranded;
        keys[4] = keys[3];
        frontier.add(node, ordered, orderSuccessors(), keys);
        return steps;
    }

    /** Lists the applicable operators with those of the relaxed plan first, and returns how many those are. */
    private int orderSuccessors() {
        ordered.clear();
        for (int i = 0; i < relaxed.rules.size(); i++) {
            int operator = graph.owners[relaxed.rules.get(i)];
            if (listed[operator] != evaluations && state.allows(operator)) {
                listed[operator] = evaluations;
                append(operator, 0);
            }
        }
        int preferred = ordered.size();
        budget.spend(4L * state.applicable(applicable) + 8L * relaxed.rules.size());
        for (int i = 0; i < applicable.size(); i++) {
            if (listed[applicable.get(i)] != evaluations) {
                append(applicable.get(i), preferred);
            }
        }
        return preferred;
    }

    private void append(int operator, int groupStart) {
        ordered.add(operator);
        if (style.seed() != 0) {
            int other = random.nextInt(groupStart, ordered.size());
            ordered.set(ordered.size() - 1, ordered.get(other));
            ordered.set(other, operator);
        }
    }
}
