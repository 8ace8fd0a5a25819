package merlin4j.planning.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import merlin4j.pddl.Atom;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.Scheduler;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/** Schedules the path to a node, for searches in which time can rule a state out or make one supporter better. */
final class PathTimes {
    private final Task task;
    private final Scheduler scheduler;
    private final IntList path = new IntList();
    /** For each node: the limits on the duration of its move, and its makespan. */
    private long[] times = new long[48];

    private @Nullable Atom @Nullable [] atoms;

    PathTimes(Task task, Budget budget) {
        this.task = task;
        this.scheduler = new Scheduler(task, budget);
    }

    /** The makespan after the operator that has just been applied to {@code state}; -1 if there is no schedule. */
    long extend(StateSpace space, int parent, int operator, WorldState state) {
        load(space, parent);
        scheduler.append(operator, state.shortest(), state.longest());
        return scheduler.schedule();
    }

    private void load(StateSpace space, int node) {
        for (int at = node; at != 0; at = space.parent(at)) {
            path.add(at);
        }
        scheduler.clear();
        while (!path.isEmpty()) {
            int at = path.pop();
            scheduler.append(space.move(at), times[3 * at], times[3 * at + 1]);
        }
    }

    void record(int node, WorldState state, long makespan) {
        if (3 * node + 3 > times.length) {
            times = Arrays.copyOf(times, 6 * node);
        }
        times[3 * node] = state.shortest();
        times[3 * node + 1] = state.longest();
        times[3 * node + 2] = makespan;
    }

    long makespan(int node) {
        return times[3 * node + 2];
    }

    /** Tells the heuristic when each fact of the node's state is free, with {@code weight} for each second. */
    void delayBusyFacts(StateSpace space, int node, WorldState state, RelaxedPlan plan, double weight) {
        if (atoms == null) {
            atoms = IntStream.range(0, task.facts)
                    .mapToObj(fact -> task.atom(fact).orElse(null))
                    .toArray(Atom[]::new);
        }
        load(space, node);
        scheduler.schedule();
        for (int fact = 0; fact < task.facts; fact++) {
            Atom atom = atoms[fact];
            if (atom != null && state.has(fact)) {
                plan.delay(fact, (int) Math.min(1e6, scheduler.freeFrom(atom) / 1000.0 * weight));
            }
        }
    }
}
