package merlin4j.planning.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/** The FF heuristic: a plan for the relaxed task, from the cheapest supporters by additive cost. It allocates nothing. */
public final class RelaxedPlan {
    public static final int DEAD_END = Integer.MAX_VALUE;
    private static final int CEILING = 1 << 28;

    /** The rules of the last plan, each after those that it needs, and the literal that each was chosen for. */
    final IntList rules = new IntList();

    final IntList purposes = new IntList();
    private final RelaxedGraph graph;
    private final Task task;
    private final Budget budget;
    private final Resources resources;
    /** For each rule, side by side: how many needs are unmet, and the cost so far. */
    private final int[] blank;

    private final int[] progress;
    private final int[] free;
    private final int[] cost;
    private final int[] supporter;
    private final int[] headStart;
    private final boolean[] isGoal;
    private final LongHeap heap = new LongHeap();
    private final IntList stack = new IntList();
    private final int[] literalSeen;
    private final int[] operatorSeen;

    /** For each operator of the plan, the most repeats that any of its purposes takes. */
    private final int[] counted;

    private final double[] gaps;
    private double[] values = {};
    private int round;
    private int steps;

    /** With {@code byCost}, cheap operators are preferred as supporters; without, few. */
    public RelaxedPlan(RelaxedGraph graph, boolean byCost, Budget budget) {
        this.graph = graph;
        this.task = graph.task;
        this.budget = budget;
        resources = new Resources(graph);
        double scale = byCost ? costScale(task) : 0;
        blank = new int[2 * graph.needs.length];
        for (int rule = 0; rule < graph.needs.length; rule++) {
            int owner = graph.owners[rule];
            blank[2 * rule] = graph.needs[rule].length;
            blank[2 * rule + 1] = owner < 0
                    ? 0
                    : (1 + (int) Math.min(100_000, task.costs[owner] * scale)) * (1 + graph.handicaps[rule]);
        }
        progress = new int[blank.length];
        free = IntStream.range(0, graph.needs.length)
                .filter(rule -> graph.needs[rule].length == 0)
                .toArray();
        cost = new int[task.literals()];
        supporter = new int[cost.length];
        headStart = new int[cost.length];
        literalSeen = new int[cost.length];
        isGoal = new boolean[cost.length];
        Arrays.stream(graph.goal).forEach(literal -> isGoal[literal] = true);
        operatorSeen = new int[task.operators.length];
        counted = new int[task.operators.length];
        gaps = new double[task.thresholds.length];
    }

    /** What turns a cost into a weight, so that the average operator weighs about 20. */
    static double costScale(Task task) {
        double mean = Arrays.stream(task.costs).average().orElse(0);
        return mean == 0 ? 0 : 20 / mean;
    }

    /** Makes a fact that holds count as that much later, so that supporters avoid what is busy. */
    void delay(int fact, int weight) {
        headStart[2 * fact] = weight;
    }

    /** The number of steps in the relaxed plan, or {@link #DEAD_END}. */
    public int evaluate(WorldState state) {
        if (!explore(state)) {
            return DEAD_END;
        }
        begin();
        for (int literal : graph.goal) {
            support(literal, state);
        }
        int shortage = resources.cover(this, state);
        return steps + shortage;
    }

    /** How many rules the last plan has. */
    public int length() {
        return rules.size();
    }

    public int operator(int index) {
        return graph.owners[rules.get(index)];
    }

    /** The literal that a rule was chosen for; -1 for a refill. */
    public int purpose(int index) {
        return purposes.get(index);
    }

    Resources resources() {
        return resources;
    }

    private boolean explore(WorldState state) {
        System.arraycopy(blank, 0, progress, 0, blank.length);
        heap.clear();
        values = state.values;
        for (int i = 0; i < gaps.length; i++) {
            gaps[i] = task.thresholds[i].difference().value(values, 0);
        }
        for (int literal : graph.wanted) {
            supporter[literal] = -1;
            if (state.holds(literal)) {
                cost[literal] = headStart[literal];
                heap.push(cost[literal], literal);
            } else {
                cost[literal] = DEAD_END;
            }
        }
        for (int rule : free) {
            offer(rule, progress[2 * rule + 1]);
        }
        int goalsLeft = graph.goal.length;
        long work = blank.length / 8 + 3L * graph.wanted.length + 10L * task.thresholds.length;
        while (!heap.isEmpty() && (goalsLeft > 0 || resources.exist())) {
            int reached = heap.leastPriority();
            int literal = heap.pop();
            if (reached == cost[literal]) {
                goalsLeft -= isGoal[literal] ? 1 : 0;
                int[] users = graph.neededBy[literal];
                work += 15 + 2L * users.length;
                for (int rule : users) {
                    int total = Math.min(CEILING, progress[2 * rule + 1] + reached);
                    progress[2 * rule + 1] = total;
                    if (--progress[2 * rule] == 0) {
                        offer(rule, total);
                    }
                }
            }
        }
        budget.spend(work);
        return goalsLeft == 0;
    }

    private void offer(int rule, int total) {
        int[] gives = graph.gives[rule];
        for (int i = 0; i < gives.length; i++) {
            int literal = gives[i];
            if (total < cost[literal] && (supporter[literal] >= 0 || cost[literal] == DEAD_END)) {
                int all = literal >> 1 < task.firstThreshold ? total : repeated(rule, i, total);
                if (all < cost[literal]) {
                    cost[literal] = all;
                    supporter[literal] = rule;
                    heap.push(all, literal);
                }
            }
        }
    }

    /** The cost of a threshold that the rule gives, where {@code total} is that of applying it once. */
    private int repeated(int rule, int index, int total) {
        int threshold = (graph.gives[rule][index] >> 1) - task.firstThreshold;
        int times = Repeats.of(
                graph.changes[rule], graph.gains[rule][index], task.thresholds[threshold], gaps[threshold], values);
        return times == Repeats.NEVER ? DEAD_END : (int) Math.min(CEILING, total + (times - 1L) * blank[2 * rule + 1]);
    }

    /** The additive cost of a rule in the last exploration, or {@link #DEAD_END}. */
    int costOf(int rule) {
        return progress[2 * rule] == 0 ? progress[2 * rule + 1] : DEAD_END;
    }

    /** Starts a plan afresh from the last exploration. */
    void begin() {
        round++;
        rules.clear();
        purposes.clear();
        steps = 0;
    }

    /** Adds the supporters that the literal needs, depth first; a complemented entry is one whose needs are done. */
    void support(int target, WorldState state) {
        stack.add(target);
        while (!stack.isEmpty()) {
            int literal = stack.pop();
            if (literal < 0) {
                include(supporter[~literal], ~literal, state);
            } else if (supporter[literal] >= 0 && literalSeen[literal] != round) {
                literalSeen[literal] = round;
                stack.add(~literal);
                stack.addAll(graph.needs[supporter[literal]]);
            }
        }
    }

    /** Adds a rule whose needs are supported; its purpose is -1 if it is there only to refill a resource. */
    void include(int rule, int purpose, WorldState state) {
        int operator = graph.owners[rule];
        if (operator < 0) {
            return;
        }
        rules.add(rule);
        purposes.add(purpose);
        int before = operatorSeen[operator] == round ? counted[operator] : 0;
        operatorSeen[operator] = round;
        counted[operator] =
                Math.max(before, purpose >> 1 >= task.firstThreshold ? graph.repeats(rule, purpose, state) : 1);
        steps += counted[operator] - before;
    }

    /** How often the last plan applies one of its operators. */
    int times(int operator) {
        return counted[operator];
    }
}
