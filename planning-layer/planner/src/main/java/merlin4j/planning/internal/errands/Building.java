package merlin4j.planning.internal.errands;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import merlin4j.pddl.Assignment;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Span;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.Windows;
import merlin4j.planning.internal.task.WorldState;

/** A task seen as a building: the ways, the doors on them, and the fuel that travel takes. */
final class Building {
    private static final int WAYS_KEPT = 8;

    final Task task;
    final Network network;
    final Windows windows;

    /** The variables that moves change and conditions read, and the operators that may put some back. */
    final int[] fuels;

    final BitSet refills;

    /** The operators that open a door from beside it. They are no errands: whoever finds the door shut runs one. */
    final BitSet openers;

    /** The moves that need more than the place and fuel. */
    final int[] gated;

    private final int[][] doneAt;
    private final int[] openerOf;
    private final int[][] needs;
    private final Map<BitSet, Ways> ways;

    Building(Task task, Network network) {
        this.task = task;
        this.network = network;
        windows = new Windows(task);
        refills = new BitSet();
        openers = new BitSet();
        ways = new LinkedHashMap<>();
        needs = new int[task.operators.length][];
        int[][] sites = new int[needs.length][];
        BitSet burnt = new BitSet();
        for (int operator = 0; operator < sites.length; operator++) {
            int place = network.from[operator];
            sites[operator] = network.isMove(operator) || place == Network.NOWHERE ? IntList.NONE : new int[] {place};
            if (network.isMove(operator)) {
                changes(operator, change -> burnt.set(change.variable()));
            }
        }
        doneAt = IntList.invert(sites, network.facts.length);
        fuels = Arrays.stream(task.stateVariables).filter(burnt::get).toArray();
        Arrays.setAll(needs, operator -> apartFromTravel(task.operators[operator].precondition()));
        openerOf = new int[needs.length];
        IntList withGates = new IntList();
        for (int operator = 0; operator < needs.length; operator++) {
            if (!network.isMove(operator)) {
                noteIfRefill(operator);
            } else if (needs(operator).length > 0 || isTimed(operator)) {
                withGates.add(operator);
                openerOf[operator] = findOpener(operator);
            }
        }
        gated = withGates.toArray();
    }

    /** The same building for a task with the same operators, whose timed literals may come at other times. */
    Building(Building same, Task task) {
        this.task = task;
        windows = new Windows(task);
        network = same.network;
        fuels = same.fuels;
        refills = same.refills;
        openers = same.openers;
        gated = same.gated;
        doneAt = same.doneAt;
        openerOf = same.openerOf;
        needs = same.needs;
        ways = same.ways;
    }

    private void changes(int operator, Consumer<NumberChange> visitor) {
        for (Consequence effect : task.operators[operator].consequences()) {
            for (NumberChange change : effect.changes()) {
                visitor.accept(change);
            }
        }
    }

    /** The variables on which the time or the cost of a move depends. */
    int[] readByMoves() {
        IntList all = new IntList();
        for (int[] moves : network.leaving) {
            for (int move : moves) {
                IntList read = new IntList();
                Span span = task.operators[move].span();
                if (span != null) {
                    Arrays.stream(span.limits()).forEach(limit -> limit.addVariables(read));
                }
                changes(move, change -> change.operand().addVariables(read));
                all.addAll(read.toArray());
            }
        }
        return all.toSet();
    }

    private void noteIfRefill(int operator) {
        changes(operator, change -> {
            if (IntList.contains(fuels, change.variable())
                    && change.assignment() != Assignment.DECREASE
                    && !(change.step() < 0)) {
                refills.set(operator);
            }
        });
    }

    private int findOpener(int move) {
        for (int operator : doneAt[network.from[move]]) {
            for (int literal : needs(move)) {
                if (gives(operator, literal)) {
                    openers.set(operator);
                    return operator;
                }
            }
        }
        return -1;
    }

    boolean gives(int operator, int literal) {
        return IntList.contains((literal & 1) == 0 ? task.adds[operator] : task.deletes[operator], literal >> 1);
    }

    /** The operators, other than moves, that need this place. */
    int[] doneAt(int place) {
        return doneAt[place];
    }

    boolean isTimed(int operator) {
        return windows.clocks.length > 0
                && Arrays.stream(task.operators[operator].precondition()).anyMatch(windows::governs);
    }

    /** The operator's precondition without place, fuel and time, which the travel sees to. */
    int[] needs(int operator) {
        return needs[operator];
    }

    int[] apartFromTravel(int[] literals) {
        IntList kept = new IntList();
        for (int literal : literals) {
            if (!network.isPlace(literal) && !windows.governs(literal) && !readsFuel(literal)) {
                kept.add(literal);
            }
        }
        return kept.toArray();
    }

    boolean readsFuel(int literal) {
        if (literal >> 1 >= task.firstThreshold) {
            for (int variable : task.thresholds[(literal >> 1) - task.firstThreshold].variables()) {
                if (IntList.contains(fuels, variable)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a gated move is open or can be opened on the spot, whatever the time. */
    boolean isPassable(int move, WorldState state) {
        int opener = openerOf[move];
        for (int literal : needs(move)) {
            if (!state.holds(literal) && !(opener >= 0 && gives(opener, literal) && state.holdsAll(needs(opener)))) {
                return false;
            }
        }
        return true;
    }

    /** The ways by the moves without gates and those gated ones that pass the test. Shut doors cost their opening. */
    Ways ways(IntPredicate passable, WorldState start) {
        BitSet key = new BitSet();
        for (int i = 0; i < gated.length; i++) {
            key.set(2 * i, !passable.test(gated[i]));
            key.set(2 * i + 1, openerOf[gated[i]] >= 0 && !start.holdsAll(needs(gated[i])));
        }
        // A plan may still be being improved while the next is sought.
        synchronized (ways) {
            Ways found = Objects.requireNonNullElseGet(ways.remove(key), () -> waysFor(key, start));
            ways.put(key, found);
            if (ways.size() > WAYS_KEPT) {
                ways.remove(ways.keySet().iterator().next());
            }
            return found;
        }
    }

    private Ways waysFor(BitSet key, WorldState start) {
        double[] costs = task.costs.clone();
        long[] millis = new long[costs.length];
        for (int[] moves : network.leaving) {
            for (int move : moves) {
                millis[move] = millis(move, start);
            }
        }
        for (int i = 0; i < gated.length; i++) {
            int move = gated[i];
            if (key.get(2 * i)) {
                costs[move] = Double.POSITIVE_INFINITY;
            } else if (key.get(2 * i + 1)) {
                costs[move] += task.costs[openerOf[move]];
                millis[move] += millis(openerOf[move], start);
            }
        }
        return new Ways(network, costs, millis, Budget.memory() / WAYS_KEPT);
    }

    /** The least that an operator lasts, with the gap after it. */
    long millis(int operator, WorldState state) {
        Span span = task.operators[operator].span();
        return 1 + (span == null ? 0 : Math.min(Integer.MAX_VALUE, span.shortest(state.values)));
    }
}
