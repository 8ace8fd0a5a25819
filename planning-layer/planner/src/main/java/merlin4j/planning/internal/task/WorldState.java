package merlin4j.planning.internal.task;

import java.util.Arrays;
import merlin4j.planning.internal.ground.Axiom;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Span;
import merlin4j.planning.internal.ground.Threshold;
import merlin4j.planning.internal.task.Origin.OfAction;

/** A state of a task, unpacked and open to change. It allocates nothing once made. */
public final class WorldState {
    /** How much longer than its shortest an unlimited duration is tried. */
    private static final long OPEN_ENDED = 100;

    /** A year, in milliseconds. */
    private static final long LONGEST_SOLVED = 365L * 86_400_000;

    public final long[] bits;
    public final double[] values;
    private final Task task;
    private final double[] before;
    private final IntList firing = new IntList();
    private final IntList fresh = new IntList();
    private final int[] missing;
    private long shortest;
    private long longest;

    /** The initial state. */
    public WorldState(Task task) {
        this.task = task;
        bits = task.initialFacts.clone();
        values = task.initialValues.clone();
        before = new double[values.length];
        missing = new int[task.axioms.length];
        derive();
    }

    public boolean has(int fact) {
        return (bits[fact >> 6] & (1L << fact)) != 0;
    }

    public boolean holds(int literal) {
        int proposition = literal >> 1;
        return proposition < task.firstThreshold
                ? (bits[proposition >> 6] >>> proposition & 1) != (literal & 1)
                : task.thresholds[proposition - task.firstThreshold].holds(values);
    }

    public boolean holdsAll(int[] literals) {
        for (int literal : literals) {
            if (!holds(literal)) {
                return false;
            }
        }
        return true;
    }

    public int unmet(int[] literals) {
        int unmet = 0;
        for (int literal : literals) {
            unmet += holds(literal) ? 0 : 1;
        }
        return unmet;
    }

    public boolean allows(int operator) {
        return holdsAll(task.operators[operator].precondition());
    }

    /** Lists the operators whose preconditions hold; returns about how many it looked at. */
    public int applicable(IntList into) {
        return task.triggers.list(this, into);
    }

    /** The work of one {@link #apply}. */
    public int effort() {
        return 12 + 3 * task.axioms.length + bits.length / 2 + values.length / 2 + task.runningFacts.length / 2;
    }

    /** Applies an operator whose precondition holds. If it fails on the way, the state is left spoilt. */
    public boolean apply(int number) {
        Operator operator = task.operators[number];
        Span span = operator.span();
        shortest = span == null ? 0 : span.shortest(values);
        longest = span == null ? 0 : span.longest(values);
        if (shortest > longest) {
            return false;
        }
        if (shortest < longest && operator.origin() instanceof OfAction step && !Double.isNaN(step.share())) {
            long most = longest == Span.UNLIMITED ? Math.max(shortest, 1000) * OPEN_ENDED : longest;
            Threshold aim = step.aim();
            shortest = aim == null
                    ? shortest + (long) ((most - shortest) * step.share())
                    : Durations.meeting(aim, step.action(), values, shortest, Math.min(longest, LONGEST_SOLVED))
                            .orElse(-1);
            if (shortest < 0) {
                return false;
            }
            longest = shortest;
        }
        return apply(operator.first())
                && (operator.second().length == 0 || (holdsAll(operator.midway()) && apply(operator.second())));
    }

    /** The least duration of the step that the last operator started, in milliseconds. */
    public long shortest() {
        return shortest;
    }

    public long longest() {
        return longest;
    }

    private boolean apply(Consequence[] stage) {
        firing.clear();
        boolean numeric = false;
        for (int i = 0; i < stage.length; i++) {
            if (holdsAll(stage[i].condition())) {
                firing.add(i);
                numeric |= stage[i].changes().length > 0;
            }
        }
        for (int i = 0; i < firing.size(); i++) {
            for (int fact : stage[firing.get(i)].deletes()) {
                bits[fact >> 6] &= ~(1L << fact);
            }
        }
        for (int i = 0; i < firing.size(); i++) {
            for (int fact : stage[firing.get(i)].adds()) {
                bits[fact >> 6] |= 1L << fact;
            }
        }
        if (numeric && !changeNumbers(stage)) {
            return false;
        }
        derive();
        for (int running = nextRunning(0); running >= 0; running = nextRunning(running + 1)) {
            if (!holdsAll(task.invariants[running])) {
                return false;
            }
        }
        return true;
    }

    /** The first fact from this one on that says that a step is running, and holds; -1 if there is none. */
    public int nextRunning(int from) {
        for (int word = from >> 6; word < task.runningFacts.length; word++) {
            long running = bits[word] & task.runningFacts[word] & (word == from >> 6 ? -1L << from : -1L);
            if (running != 0) {
                return (word << 6) + Long.numberOfTrailingZeros(running);
            }
        }
        return -1;
    }

    private boolean changeNumbers(Consequence[] stage) {
        System.arraycopy(values, 0, before, 0, values.length);
        for (int i = 0; i < firing.size(); i++) {
            for (NumberChange change : stage[firing.get(i)].changes()) {
                double value = change.assignment()
                        .apply(values[change.variable()], change.operand().value(before, shortest / 1000.0));
                if (Double.isNaN(value)) {
                    return false;
                }
                values[change.variable()] = value;
            }
        }
        return true;
    }

    /** Works out the derived facts, level by level, counting down what each axiom still lacks. */
    private void derive() {
        Axiom[] axioms = task.axioms;
        if (axioms.length == 0) {
            return;
        }
        Arrays.fill(bits, task.firstDerived >> 6, bits.length, 0);
        int from = 0;
        while (from < axioms.length) {
            int to = from;
            for (; to < axioms.length && axioms[to].level() == axioms[from].level(); to++) {
                missing[to] = 0;
                for (int literal : axioms[to].body()) {
                    missing[to] += holds(literal) ? 0 : 1;
                }
                if (missing[to] == 0) {
                    fresh.add(axioms[to].head());
                }
            }
            while (!fresh.isEmpty()) {
                int fact = fresh.pop();
                if (!has(fact)) {
                    bits[fact >> 6] |= 1L << fact;
                    for (int axiom : task.axiomsNeeding[2 * fact]) {
                        if (axiom < to && --missing[axiom] == 0) {
                            fresh.add(axioms[axiom].head());
                        }
                    }
                }
            }
            from = to;
        }
    }

    /** Makes one fact false and another true. */
    public void trade(int lost, int gained) {
        bits[lost >> 6] &= ~(1L << lost);
        bits[gained >> 6] |= 1L << gained;
        derive();
    }

    /** Whether the two are the same but for rounding. */
    public boolean resembles(WorldState other) {
        for (int variable : task.stateVariables) {
            if (Math.abs(values[variable] - other.values[variable]) > 1e-9) {
                return false;
            }
        }
        return Arrays.equals(bits, other.bits);
    }

    public void copyFrom(WorldState other) {
        System.arraycopy(other.bits, 0, bits, 0, bits.length);
        System.arraycopy(other.values, 0, values, 0, values.length);
    }

    /** The length of a packed state. It holds the derived facts too, which saves deriving them again. */
    public int packedWords() {
        return bits.length + task.stateVariables.length;
    }

    public void pack(long[] into, int at) {
        System.arraycopy(bits, 0, into, at, bits.length);
        for (int i = 0; i < task.stateVariables.length; i++) {
            into[at + bits.length + i] = Double.doubleToLongBits(values[task.stateVariables[i]]);
        }
    }

    public void unpack(long[] from, int at) {
        System.arraycopy(from, at, bits, 0, bits.length);
        System.arraycopy(task.initialValues, 0, values, 0, values.length);
        for (int i = 0; i < task.stateVariables.length; i++) {
            values[task.stateVariables[i]] = Double.longBitsToDouble(from[at + bits.length + i]);
        }
    }
}
