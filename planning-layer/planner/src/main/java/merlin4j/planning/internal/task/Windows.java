package merlin4j.planning.internal.task;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import merlin4j.pddl.TimedLiteral;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.task.Origin.OfAction;
import merlin4j.planning.internal.task.Origin.OfClock;
import org.jspecify.annotations.Nullable;

/** When the facts hold that only timed literals change. Times are in milliseconds. */
public final class Windows {
    /** The timed literals' operators, earliest first. */
    public final int[] clocks;

    private final Task task;

    /** For each such fact, the times at which it turns, beginning with a turn to true. */
    private final long[] @Nullable [] turns;

    public Windows(Task task) {
        this.task = task;
        clocks = IntStream.range(0, task.operators.length)
                .filter(operator -> task.operators[operator].origin() instanceof OfClock)
                .toArray();
        turns = new long[task.literals() / 2][];
        WorldState initial = new WorldState(task);
        for (int clock : clocks) {
            TimedLiteral literal = ((OfClock) task.operators[clock].origin()).literal();
            int fact = task.number(literal.atom());
            if (fact >= 0) {
                long[] known =
                        Objects.requireNonNullElse(turns[fact], initial.has(fact) ? new long[] {-1} : new long[0]);
                if (literal.holds() == (known.length % 2 == 0)) {
                    known = Arrays.copyOf(known, known.length + 1);
                    known[known.length - 1] = time(clock);
                }
                turns[fact] = known;
            }
        }
        for (int operator = 0; operator < task.operators.length && clocks.length > 0; operator++) {
            if (task.operators[operator].origin() instanceof OfAction) {
                for (Consequence effect : task.operators[operator].consequences()) {
                    Arrays.stream(effect.adds()).forEach(fact -> turns[fact] = null);
                    Arrays.stream(effect.deletes()).forEach(fact -> turns[fact] = null);
                }
            }
        }
    }

    public long time(int clock) {
        return Math.round(((OfClock) task.operators[clock].origin()).literal().time() * 1000);
    }

    public boolean governs(int literal) {
        return turns[literal >> 1] != null;
    }

    /**
     * The first time from {@code now} at which the literal holds for {@code lasting}, keeping {@code gap} from each
     * turn. If there is none, minus how late {@code now} is for the last window.
     */
    private long earliest(int literal, long now, long lasting, long gap) {
        long[] times = Objects.requireNonNull(turns[literal >> 1]);
        long late = Integer.MAX_VALUE;
        for (int opening = -(literal & 1); opening < times.length; opening += 2) {
            long start = Math.max(now, opening < 0 || times[opening] < 0 ? 0 : times[opening] + gap);
            long beyond = opening + 1 < times.length ? start + lasting + gap - times[opening + 1] : 0;
            if (beyond <= 0) {
                return start;
            }
            late = beyond;
        }
        return -late;
    }

    /** Whether the operator is a timed literal on a fact that is governed. */
    public boolean isTurn(int operator) {
        return task.operators[operator].origin() instanceof OfClock clock
                && (task.number(clock.literal().atom()) < 0
                        || governs(2 * task.number(clock.literal().atom())));
    }

    /** The goal, without what the passing of time decides. */
    public int[] untimedGoal() {
        return Arrays.stream(task.goal)
                .filter(literal -> !governs(literal) && !task.isClockMark(literal >> 1))
                .toArray();
    }

    /** When the last window for a step closes; {@link Long#MAX_VALUE} if it never does. */
    public long deadline(int operator) {
        long deadline = Long.MAX_VALUE;
        for (int literal : task.operators[operator].precondition()) {
            long[] times = turns[literal >> 1];
            if (times != null && times.length > 0 && times.length % 2 == (literal & 1)) {
                deadline = Math.min(deadline, times[times.length - 1]);
            }
        }
        return deadline;
    }

    /** As {@link #earliest}, for all that a whole step needs. */
    public long earliestStart(int operator, long now, long duration) {
        return earliestFor(operator, now, duration, false);
    }

    /** The same for one end of a step, and never later than any plan has it. */
    public long earliestPossible(int operator, long now, long duration) {
        return earliestFor(operator, now, duration, true);
    }

    private long earliestFor(int operator, long now, long duration, boolean lenient) {
        long start = now;
        long before = -1;
        while (start > before && clocks.length > 0) {
            before = start;
            for (int literal : task.operators[operator].precondition()) {
                if (start >= 0 && governs(literal) && task.operators[operator].origin() instanceof OfAction step) {
                    boolean lasts = task.isAmong(literal, step.action().overAll())
                            || (!lenient && task.isAmong(literal, step.action().atEnd()));
                    start = earliest(literal, start, lasts ? duration : 0, lenient ? 0 : 1);
                }
            }
        }
        return start;
    }
}
