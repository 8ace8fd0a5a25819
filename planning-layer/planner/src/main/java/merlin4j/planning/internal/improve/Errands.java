package merlin4j.planning.internal.improve;

import java.util.Arrays;
import java.util.Objects;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;
import org.jspecify.annotations.Nullable;

/**
 * A plan seen as errands, with the travel between them left out. An errand is an operator, or a complemented place
 * that must be visited. From any order of the errands, the travel is put back by the shortest ways.
 */
final class Errands {
    private final Task task;
    private final Roads roads;
    private final Budget budget;
    private final WorldState initial;
    private final WorldState state;
    private final int[] home;
    private final int[] position;
    private final int[] goalPlaces;
    /** For each operator, once asked for: the places that it needs, and those where it leaves things. */
    private final int[] @Nullable [] needs;

    private final int[] @Nullable [] leaves;
    /** For each place, what arriving there achieves on the side. */
    private final int[] sideEffect;

    private final IntList steps = new IntList();

    Errands(Task task, Roads roads, Budget budget) {
        this.task = task;
        this.roads = roads;
        this.budget = budget;
        initial = new WorldState(task);
        state = new WorldState(task);
        home = Arrays.stream(roads.places)
                .mapToInt(places ->
                        Arrays.stream(places).filter(initial::has).findFirst().orElse(-1))
                .toArray();
        position = home.clone();
        goalPlaces = placesAmong(task.goal);
        needs = new int[task.operators.length][];
        leaves = new int[task.operators.length][];
        sideEffect = new int[task.facts];
    }

    private int[] placesAmong(int[] literals) {
        return Arrays.stream(literals)
                .filter(literal -> (literal & 1) == 0)
                .map(literal -> literal >> 1)
                .filter(this::isPlace)
                .toArray();
    }

    private boolean isPlace(int fact) {
        return fact < task.facts && roads.network[fact] >= 0;
    }

    int[] needs(int operator) {
        if (needs[operator] == null) {
            needs[operator] = placesAmong(task.operators[operator].precondition());
            leaves[operator] =
                    Arrays.stream(task.adds[operator]).filter(this::isPlace).toArray();
        }
        return needs[operator];
    }

    int[] of(int[] plan) {
        IntList errands = new IntList();
        state.copyFrom(initial);
        for (int operator : plan) {
            int place = roads.to[operator];
            if (place < 0) {
                errands.add(operator);
            }
            for (int fact : place < 0 ? IntList.NONE : task.adds[operator]) {
                if (fact != place && !state.has(fact)) {
                    sideEffect[place] = fact;
                    errands.add(~place);
                    break;
                }
            }
            state.apply(operator);
        }
        return errands.toArray();
    }

    /** The cost of the travel in this order, from the table of distances alone. */
    double travel(IntList errands) {
        budget.spend(5L * errands.size() + home.length);
        System.arraycopy(home, 0, position, 0, home.length);
        double total = 0;
        for (int i = 0; i < errands.size(); i++) {
            int errand = errands.get(i);
            if (errand < 0) {
                total += hop(~errand);
                continue;
            }
            for (int place : needs(errand)) {
                total += hop(place);
            }
            for (int place : Objects.requireNonNull(leaves[errand])) {
                position[roads.network[place]] = place;
            }
        }
        for (int place : goalPlaces) {
            total += hop(place);
        }
        return total;
    }

    private double hop(int place) {
        int start = position[roads.network[place]];
        position[roads.network[place]] = place;
        return start < 0 || start == place ? 0 : roads.distance(start, place);
    }

    /** The plan that runs the errands in this order; null if that does not work. */
    int @Nullable [] plan(IntList errands) {
        state.copyFrom(initial);
        System.arraycopy(home, 0, position, 0, home.length);
        steps.clear();
        for (int i = 0; i < errands.size(); i++) {
            int errand = errands.get(i);
            if (!(errand < 0 ? state.has(sideEffect[~errand]) || goTo(~errand) : run(errand))) {
                return null;
            }
        }
        for (int place : goalPlaces) {
            if (!goTo(place)) {
                return null;
            }
        }
        return state.holdsAll(task.goal) ? steps.toArray() : null;
    }

    private boolean run(int operator) {
        for (int place : needs(operator)) {
            if (!goTo(place)) {
                return false;
            }
        }
        budget.spend(10L + state.effort());
        steps.add(operator);
        for (int place : Objects.requireNonNull(leaves[operator])) {
            position[roads.network[place]] = place;
        }
        return state.allows(operator) && state.apply(operator);
    }

    private boolean goTo(int place) {
        int start = position[roads.network[place]];
        position[roads.network[place]] = place;
        return state.has(place) || (start >= 0 && state.has(start) && roads.travel(start, place, state, steps));
    }
}
