package merlin4j.planning.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/**
 * Best-first width search, after Lipovetzky and Geffner. It prefers states that are new among those with as many goals
 * left and as much of a relaxed plan done, and makes a relaxed plan only where a goal has been reached. So it looks at
 * far more states than a search that evaluates each. It knows nothing of schedules. It may count landmarks in place of
 * goals, which is slower and tells more states apart.
 */
public final class WidthSearch implements Search {
    private static final int MOST_GOALS = 1023;
    private static final int MOST_DONE = 1023;

    /** Of a node: its unmet goals, how many facts of the last relaxed plan its path has reached, and the others. */
    private record Standing(int unmet, int done, long[] wanted) {}

    private final Task task;
    private final Budget budget;
    private final RelaxedPlan relaxed;
    private final WorldState state;
    private final WorldState next;
    private final StateSpace space;
    private final Novelty novelty;
    private final @Nullable Landmarks landmarks;
    private final List<Standing> standings = new ArrayList<>();

    /** They take turns. Of equally new states, one has the oldest first, and the other those that have done most. */
    private final LongHeap[] open = {new LongHeap(), new LongHeap()};

    /** For each entry of the open list, the node and the operator that lead to its state. */
    private final IntList parents = new IntList();

    private final IntList moves = new IntList();
    private final BitSet taken = new BitSet();
    private final IntList applicable = new IntList();
    private Status status = Status.SEARCHING;
    private int solution;
    private long bytes;

    /** How many more of the entries taken were stale than new. */
    private long staleLead;

    public WidthSearch(RelaxedGraph graph, boolean byLandmarks, Budget budget) {
        this.task = graph.task;
        this.budget = budget;
        relaxed = new RelaxedPlan(graph, false, budget);
        state = new WorldState(task);
        next = new WorldState(task);
        space = new StateSpace(state);
        novelty = new Novelty(task, budget);
        landmarks = byLandmarks ? new Landmarks(graph, budget) : null;
        expand(0, new Standing(Integer.MAX_VALUE, 0, new long[task.firstDerived >> 6]));
    }

    @Override
    public Status advance(long work) {
        long until = budget.spent() + work;
        while (status == Status.SEARCHING && budget.spent() < until) {
            LongHeap list = open[space.size() % 2];
            if (list.isEmpty()) {
                status = Status.EXHAUSTED;
            } else if (space.bytes()
                            + novelty.bytes()
                            + bytes
                            + 36L * moves.size()
                            + (landmarks == null ? 0 : landmarks.bytes())
                    > Budget.memory()) {
                status = Status.OUT_OF_MEMORY;
            } else {
                staleLead += list.leastPriority() >> 20 == Novelty.STALE ? 1 : -1;
                int entry = list.pop();
                if (!taken.get(entry)) {
                    take(entry);
                }
            }
        }
        return status;
    }

    @Override
    public int[] solution() {
        return space.path(solution);
    }

    /** Whether most states have nothing new, so that novelty no longer guides it. */
    public boolean isStale() {
        return staleLead > 0;
    }

    private void take(int entry) {
        taken.set(entry);
        budget.spend(80L + state.effort());
        space.load(parents.get(entry), state);
        state.apply(moves.get(entry));
        if (space.find(state) < 0) {
            expand(space.add(parents.get(entry), moves.get(entry)), standings.get(parents.get(entry)));
        }
    }

    private void expand(int node, Standing before) {
        int unmet = remaining(space.parent(node), node, state);
        boolean nearer = unmet < before.unmet();
        if (unmet == 0) {
            solution = node;
            status = Status.SOLVED;
            return;
        } else if (nearer && relaxed.evaluate(state) == RelaxedPlan.DEAD_END) {
            standings.add(before);
            return;
        }
        Standing standing = nearer ? new Standing(unmet, 0, planned()) : following(before, unmet);
        standings.add(standing);
        bytes += standing.equals(before) ? 8 : 56 + 8L * standing.wanted().length;
        int own = classOf(unmet, standing.done());
        if (nearer) {
            novelty.of(state, null, own);
        }
        budget.spend(4L * state.applicable(applicable));
        for (int i = 0; i < applicable.size(); i++) {
            budget.spend(20L + state.effort() + task.goal.length);
            next.copyFrom(state);
            if (next.apply(applicable.get(i))) {
                int left = remaining(node, space.size(), next);
                int done = left < unmet ? 0 : standing.done() + count(standing.wanted(), next);
                int theirs = classOf(left, done);
                // A step that leaves no choice is taken at once, however familiar its result.
                int newness = left == 0 || applicable.size() == 1
                        ? 0
                        : novelty.of(next, theirs == own ? state : null, theirs);
                if (newness < Novelty.STALE || space.find(next) < 0) {
                    open[0].push((newness << 20) | (theirs & ~MOST_DONE), moves.size());
                    open[1].push(newness << 20 | theirs, moves.size());
                    parents.add(node);
                    moves.add(applicable.get(i));
                }
            }
        }
    }

    /** How many goals or landmarks are left; none only in a goal state. */
    private int remaining(int parent, int node, WorldState reached) {
        int unmet = reached.unmet(task.goal);
        if (landmarks == null || unmet == 0) {
            return unmet;
        }
        budget.spend(landmarks.effort());
        landmarks.advance(parent, node, reached);
        return Math.max(1, landmarks.outstanding(node, reached));
    }

    /** Less is nearer to the goal. */
    private static int classOf(int unmet, int done) {
        return Math.min(MOST_GOALS, unmet) << 10 | Math.max(0, MOST_DONE - done);
    }

    private long[] planned() {
        long[] wanted = new long[task.firstDerived >> 6];
        for (int i = 0; i < relaxed.length(); i++) {
            for (int fact : task.adds[relaxed.operator(i)]) {
                wanted[fact >> 6] |= 1L << fact;
            }
            int purpose = relaxed.purpose(i);
            if (purpose >= 0 && (purpose & 1) == 0 && purpose >> 1 < task.facts) {
                wanted[purpose >> 7] |= 1L << (purpose >> 1);
            }
        }
        Arrays.setAll(wanted, word -> wanted[word] & ~state.bits[word]);
        return wanted;
    }

    private Standing following(Standing before, int unmet) {
        int reached = count(before.wanted(), state);
        if (reached == 0) {
            return unmet == before.unmet() ? before : new Standing(unmet, before.done(), before.wanted());
        }
        long[] wanted = new long[before.wanted().length];
        Arrays.setAll(wanted, word -> before.wanted()[word] & ~state.bits[word]);
        return new Standing(unmet, before.done() + reached, wanted);
    }

    private static int count(long[] facts, WorldState state) {
        int count = 0;
        for (int word = 0; word < facts.length; word++) {
            count += Long.bitCount(facts[word] & state.bits[word]);
        }
        return count;
    }
}
