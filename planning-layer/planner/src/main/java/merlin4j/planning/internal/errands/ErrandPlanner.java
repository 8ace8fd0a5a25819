package merlin4j.planning.internal.errands;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import merlin4j.pddl.Problem;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.improve.FirstPlan;
import merlin4j.planning.internal.search.RelaxedGraph;
import merlin4j.planning.internal.task.PlanEvaluator;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/**
 * Plans for one traveller among many places: it finds the errands, orders them, and then puts in the travel and the
 * refills. It serves any goal and start of its grounding. Where it finds nothing, a plan may still exist. One thread
 * uses it at a time.
 */
public final class ErrandPlanner {
    /** Beside this much work, the search has some passes through the relaxed graph for each part of the goal. */
    private static final long SEARCH_WORK = 2_000_000;

    private static final int PASSES_PER_GOAL = 60;

    /** Refills take time that a tour knows nothing of, so its travel is taken to be slower until there is room. Last, none may be needed. */
    private static final List<Double> PACES = List.of(1.15, 1.4, 1.9, 1.0);

    private final RelaxedGraph graph;
    private final Building standing;
    private final int[] readByMoves;

    private ErrandPlanner(Task task, Network network, Budget budget) {
        graph = RelaxedGraph.forAnyGoal(task, budget);
        standing = new Building(task, network);
        readByMoves = standing.readByMoves();
    }

    /** Empty unless the task is of that shape. */
    public static Optional<ErrandPlanner> like(Task task, Budget budget) {
        return Network.of(task, budget)
                .filter(network -> network.position(new WorldState(task)) != Network.NOWHERE)
                .map(any -> task.forAnyGoal(budget))
                .flatMap(whole -> Network.of(whole, budget).map(network -> new ErrandPlanner(whole, network, budget)));
    }

    /** The problem as a task that shares all that was worked out; empty if it has other timed literals or the like. */
    public Optional<Task> taskOf(Problem problem, Budget budget) {
        return standing.task.retargeted(problem, budget).filter(this::hasSameWays);
    }

    private boolean hasSameWays(Task other) {
        double[] before = new WorldState(standing.task).values;
        double[] now = new WorldState(other).values;
        return Arrays.stream(readByMoves).allMatch(variable -> Double.compare(before[variable], now[variable]) == 0);
    }

    public Optional<FirstPlan> first(Task task, Budget budget) {
        if (standing.network.position(new WorldState(task)) == Network.NOWHERE) {
            return Optional.empty();
        }
        Building building = new Building(standing, task);
        return new ErrandSearch(building, graph.retargeted(task), budget)
                .find(SEARCH_WORK + (long) PASSES_PER_GOAL * task.goal.length * graph.size())
                .flatMap(errands -> route(building, errands, budget));
    }

    private static Optional<FirstPlan> route(Building building, int[] errands, Budget budget) {
        Optional<int[]> asFound = complete(building, IntList.NONE, errands, budget);
        if (errands.length < 2) {
            return asFound.map(operators -> FirstPlan.settled(building.task, operators));
        } else if (asFound.isPresent()) {
            return asFound.map(operators -> new FirstPlan(
                    building.task,
                    operators,
                    Annealing.work(errands.length),
                    (keepFirst, later) -> reordered(
                                    building, Arrays.copyOf(operators, keepFirst ? 1 : 0), errands, later)
                            .orElse(operators)));
        }
        return reordered(building, IntList.NONE, errands, budget)
                .map(operators -> FirstPlan.settled(building.task, operators));
    }

    private static Optional<int[]> reordered(Building building, int[] opening, int[] errands, Budget budget) {
        if (!Arrays.stream(opening).allMatch(building.network::isMove)) {
            return Optional.empty();
        }
        Task rest = opening.length == 0 ? building.task : building.task.after(opening[0]);
        boolean needsRoom = building.task.hasDeadlines() && building.fuels.length > 0 && !building.refills.isEmpty();
        for (double pace : needsRoom ? PACES : List.of(1.0)) {
            Tour tour = new Tour(building, rest, errands, pace, budget);
            Optional<int[]> found = complete(building, opening, new Annealing(tour, budget).run(), budget);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private static Optional<int[]> complete(Building building, int[] opening, int[] errands, Budget budget) {
        Journey start = new Journey(building, budget);
        return Optional.of(start)
                .filter(any -> Arrays.stream(opening).allMatch(start::take))
                .flatMap(any -> new Refuelling(building).complete(start, errands))
                .filter(operators -> !building.task.hasDeadlines()
                        || Double.isFinite(new PlanEvaluator(building.task, budget).value(operators)));
    }
}
