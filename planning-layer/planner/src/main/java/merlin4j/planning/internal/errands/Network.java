package merlin4j.planning.internal.errands;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.Partition;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/**
 * The places of the one thing that travels, and the moves between them. They are found by their shape: a move trades a
 * fact that it needs for another of the same predicate.
 */
final class Network {
    static final int NOWHERE = -1;

    /** Among fewer places the general search is quick, and its improvement finds more. */
    private static final int FEWEST_PLACES = 64;

    /** The fact of each place. */
    final int[] facts;

    /** For each operator: the place that it needs, and the one that it reaches if it is a move. */
    final int[] from;

    final int[] to;
    final int[][] leaving;

    private final int[] placeOf;

    private Network(Task task, int[] facts) {
        this.facts = facts;
        placeOf = new int[task.literals()];
        Arrays.fill(placeOf, NOWHERE);
        for (int place = 0; place < facts.length; place++) {
            placeOf[2 * facts[place]] = place;
        }
        from = new int[task.operators.length];
        to = new int[from.length];
        int[][] sources = new int[from.length][];
        for (int operator = 0; operator < from.length; operator++) {
            from[operator] = placeAmong(task.operators[operator].precondition());
            int reached = from[operator] == NOWHERE ? -1 : tradedFor(task, operator, facts[from[operator]]);
            to[operator] = reached < 0 ? NOWHERE : placeOf[2 * reached];
            sources[operator] = reached < 0 ? IntList.NONE : new int[] {from[operator]};
        }
        leaving = IntList.invert(sources, facts.length);
    }

    /** Empty if nothing travels among many places, or several things do. */
    static Optional<Network> of(Task task, Budget budget) {
        if (task.facts < FEWEST_PLACES) {
            return Optional.empty();
        }
        Partition joined = new Partition(task.facts);
        for (int operator = 0; operator < task.operators.length; operator++) {
            budget.spend(10);
            for (int fact : task.deletes[operator]) {
                int other = tradedFor(task, operator, fact);
                if (other >= 0) {
                    joined.join(fact, other);
                }
            }
        }
        int[] sizes = new int[task.facts];
        int largest = 0;
        for (int fact = 0; fact < task.facts; fact++) {
            int root = joined.root(fact);
            largest = ++sizes[root] > sizes[largest] ? root : largest;
        }
        int chosen = largest;
        boolean alone = IntStream.range(0, sizes.length)
                .noneMatch(other -> other != chosen && 2 * sizes[other] > sizes[chosen]);
        return alone && sizes[chosen] >= FEWEST_PLACES
                ? Optional.of(new Network(
                        task,
                        IntStream.range(0, task.facts)
                                .filter(fact -> joined.root(fact) == chosen)
                                .toArray()))
                : Optional.empty();
    }

    /** The fact that the operator gives for this one, or -1. */
    private static int tradedFor(Task task, int operator, int fact) {
        if (task.predicate(fact) >= 0
                && IntList.contains(task.deletes[operator], fact)
                && IntList.contains(task.operators[operator].precondition(), 2 * fact)) {
            for (int other : task.adds[operator]) {
                if (task.predicate(other) == task.predicate(fact)) {
                    return other;
                }
            }
        }
        return -1;
    }

    boolean isMove(int operator) {
        return to[operator] != NOWHERE;
    }

    boolean isPlace(int literal) {
        return placeOf[literal] != NOWHERE;
    }

    int placeAmong(int[] literals) {
        for (int literal : literals) {
            if (isPlace(literal)) {
                return placeOf[literal];
            }
        }
        return NOWHERE;
    }

    /** {@link #NOWHERE} unless exactly one place holds. */
    int position(WorldState state) {
        int found = NOWHERE;
        for (int place = 0; place < facts.length; place++) {
            if (state.has(facts[place])) {
                if (found != NOWHERE) {
                    return NOWHERE;
                }
                found = place;
            }
        }
        return found;
    }
}
