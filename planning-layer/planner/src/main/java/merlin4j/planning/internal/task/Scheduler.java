package merlin4j.planning.internal.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Footprint;
import merlin4j.pddl.spi.Happening;
import merlin4j.pddl.spi.Happening.Exogenous;
import merlin4j.pddl.spi.Happening.StepEnd;
import merlin4j.pddl.spi.Happening.StepStart;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.Span;
import merlin4j.planning.internal.task.Origin.OfAction;
import merlin4j.planning.internal.task.Origin.OfClock;
import merlin4j.planning.internal.task.Origin.Part;
import org.jspecify.annotations.Nullable;

/**
 * Gives each operator of a sequence its earliest time. Only happenings that interfere keep their order, so independent
 * steps overlap. An end that comes too late pulls its start after it; if that never settles, there is no schedule.
 */
public final class Scheduler {
    /** A start that is pulled this often in a row, with nothing before it moving, is chasing its own end. */
    private static final int SAME_PULLS = 3;

    private final Task task;
    private final Budget budget;
    private final Timetable table = new Timetable();
    private final Timetable.@Nullable Touches[] starts;
    private final Timetable.@Nullable Touches[] ends;
    private final int[] clocks;
    private final IntList operators = new IntList();
    private final IntList open = new IntList();
    private long[] shortest = new long[16];
    private long[] longest = new long[16];
    private long[] floor = new long[16];
    private long[] start = new long[16];
    private long[] end = new long[16];
    /** For an open step, when its over-all condition was last touched: such touches keep their order. */
    private long[] disturbed = new long[16];

    private int firstPulled;
    private boolean missed;

    public Scheduler(Task task, Budget budget) {
        this.task = task;
        this.budget = budget;
        starts = new Timetable.Touches[task.operators.length];
        ends = new Timetable.Touches[task.operators.length];
        clocks = IntStream.range(0, task.operators.length)
                .filter(i -> task.operators[i].origin() instanceof OfClock)
                .toArray();
    }

    public void clear() {
        operators.clear();
    }

    /** Adds an operator, with the limits that the state before it set on its duration. */
    public void append(int operator, long least, long most) {
        int at = operators.size();
        if (at == shortest.length) {
            shortest = Arrays.copyOf(shortest, 2 * at);
            longest = Arrays.copyOf(longest, 2 * at);
            floor = new long[2 * at];
            start = new long[2 * at];
            end = new long[2 * at];
            disturbed = new long[2 * at];
        }
        operators.add(operator);
        shortest[at] = least;
        longest[at] = most;
    }

    /** The makespan in milliseconds, counting steps that have yet to end; -1 if there is no schedule. */
    public long schedule() {
        Arrays.fill(floor, 0, operators.size(), 0);
        int repeats = 0;
        int previous = -1;
        for (int pass = 0; pass <= operators.size() + 1 && repeats < SAME_PULLS; pass++) {
            long makespan = pass();
            if (missed || firstPulled == Integer.MAX_VALUE) {
                return missed ? -1 : makespan;
            }
            repeats = firstPulled == previous ? repeats + 1 : 0;
            previous = firstPulled;
        }
        return -1;
    }

    private long pass() {
        budget.spend(40L * (operators.size() + clocks.length + 1));
        table.clear();
        open.clear();
        firstPulled = Integer.MAX_VALUE;
        missed = false;
        for (int at = 0; at < operators.size(); at++) {
            int operator = operators.get(at);
            end[at] = 0;
            if (task.operators[operator].origin() instanceof OfAction step) {
                place(at, step);
            } else {
                missed |= isLate(operator);
                enter(touches(operator, false), millis(operator));
            }
        }
        checkWhatIsPending();
        long makespan = 0;
        for (int at = 0; at < operators.size(); at++) {
            makespan = Math.max(makespan, end[at]);
        }
        return makespan;
    }

    private void place(int at, OfAction step) {
        int operator = operators.get(at);
        if (step.part() == Part.END) {
            int started = close(step.number());
            finish(started, Math.max(disturbed[started], earliest(touches(operator, true))));
            enter(touches(operator, true), end[started]);
            return;
        }
        boolean whole = step.part() == Part.WHOLE && step.action().span() != null;
        long endsAfter = whole ? earliest(touches(operator, true)) : 0;
        start[at] = Math.max(Math.max(floor[at], endsAfter - longest[at]), earliest(touches(operator, false)));
        end[at] = Math.max(start[at] + shortest[at], endsAfter);
        enter(touches(operator, false), start[at]);
        if (whole) {
            enter(touches(operator, true), end[at]);
        } else if (step.part() == Part.START) {
            open.add(at);
            disturbed[at] = start[at];
        }
    }

    private int close(int number) {
        for (int i = 0; ; i++) {
            int at = open.get(i);
            if (((OfAction) task.operators[operators.get(at)].origin()).number() == number) {
                open.set(i, open.get(open.size() - 1));
                open.pop();
                return at;
            }
        }
    }

    private void finish(int started, long notBefore) {
        end[started] = Math.max(end[started], notBefore);
        if (end[started] > start[started] + longest[started]) {
            floor[started] = end[started] - longest[started];
            firstPulled = Math.min(firstPulled, started);
        }
    }

    /** Ends and timed literals still to come must be able to follow all that is placed. */
    private void checkWhatIsPending() {
        for (int i = 0; i < open.size(); i++) {
            table.hold(touches(operators.get(open.get(i)), true), end[open.get(i)]);
        }
        for (int i = 0; i < open.size(); i++) {
            finish(open.get(i), table.earliest(touches(operators.get(open.get(i)), true)));
        }
        if (clocks.length > 0) {
            BitSet past = new BitSet();
            for (int at = 0; at < operators.size(); at++) {
                past.set(operators.get(at));
            }
            for (int clock : clocks) {
                missed |= !past.get(clock) && isLate(clock);
            }
        }
    }

    private boolean isLate(int clock) {
        return earliest(touches(clock, false)) > millis(clock);
    }

    private long millis(int clock) {
        return Math.round(((OfClock) task.operators[clock].origin()).literal().time() * 1000);
    }

    private long earliest(Timetable.Touches touches) {
        long time = table.earliest(touches);
        for (int i = 0; i < open.size(); i++) {
            if (touches.writesAny(touches(operators.get(open.get(i)), false).held())) {
                time = Math.max(time, disturbed[open.get(i)]);
            }
        }
        return time;
    }

    private void enter(Timetable.Touches touches, long time) {
        table.enter(touches, time);
        for (int i = 0; i < open.size(); i++) {
            if (touches.writesAny(touches(operators.get(open.get(i)), false).held())) {
                disturbed[open.get(i)] = time;
            }
        }
    }

    private Timetable.Touches touches(int operator, boolean ofEnd) {
        Timetable.Touches[] known = ofEnd ? ends : starts;
        Timetable.Touches touches = known[operator];
        if (touches == null) {
            budget.spend(1500);
            Grounding grounding = task.draft.grounding;
            Happening happening;
            if (task.operators[operator].origin() instanceof OfAction step) {
                BoundStep bound = BoundStep.of(
                        0, grounding.step(step.action(), 0, 0), step.action().schema());
                happening = ofEnd ? new StepEnd(bound) : new StepStart(bound);
            } else {
                happening = new Exogenous(((OfClock) task.operators[operator].origin()).literal());
            }
            touches = table.number(Footprint.of(grounding.evaluator(), happening));
            known[operator] = touches;
        }
        return touches;
    }

    /** After {@link #schedule}: from when a further step could consume the fact, in milliseconds. */
    public long freeFrom(Atom fact) {
        return table.freeFrom(fact);
    }

    /** After {@link #schedule}: the steps, in order of their start. */
    public Plan plan() {
        List<PlanStep> steps = new ArrayList<>();
        for (int at = 0; at < operators.size(); at++) {
            if (task.operators[operators.get(at)].origin() instanceof OfAction step && step.part() != Part.END) {
                Span span = step.action().span();
                long millis = span != null && span.isInstant() ? 0 : end[at] - start[at];
                steps.add(task.draft.grounding.step(step.action(), start[at] / 1000.0, millis / 1000.0));
            }
        }
        steps.sort(Comparator.comparingDouble(PlanStep::time));
        return new Plan(steps, true);
    }
}
