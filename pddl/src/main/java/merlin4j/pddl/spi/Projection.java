package merlin4j.pddl.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Action;
import merlin4j.pddl.Action.DurationBound;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Effect;
import merlin4j.pddl.spi.Happening.Exogenous;
import merlin4j.pddl.spi.Happening.StepEnd;
import merlin4j.pddl.spi.Happening.StepStart;

/** Plays happenings forward from a state without touching it. Each method throws a {@link PlanFault} at a fault. */
public final class Projection {
    private static final double DURATION_TOLERANCE = 0.001 + 1e-9;

    private record Running(BoundStep step, Situation atStart) {}

    private final Evaluator evaluator;
    private final Facts initial;
    private final Delta changes = new Delta();
    private final Map<Integer, Running> running = new LinkedHashMap<>();
    private Situation now;

    public Projection(Evaluator evaluator, Facts initial) {
        this.evaluator = evaluator;
        this.initial = initial;
        this.now = evaluator.in(changes.over(initial));
    }

    public Situation now() {
        return now;
    }

    /** Declares a step that started before the initial state. */
    public void assumeRunning(BoundStep step, Situation atStart) {
        running.put(step.index(), new Running(step, atStart));
    }

    /** Applies simultaneous happenings. */
    public void apply(List<Happening> moment) {
        if (moment.size() > 1) {
            checkIndependent(moment);
        }
        Delta delta = new Delta();
        for (Happening happening : moment) {
            if (happening instanceof Exogenous exogenous) {
                now.collect(List.of(exogenous.literal().effect()), Bindings.NONE, now, delta);
            } else if (happening instanceof StepStart start) {
                start(start.step(), delta, true);
                if (!start.step().isDurative()) {
                    end(start.step(), delta, true);
                }
            } else if (happening instanceof StepEnd end) {
                end(end.step(), delta, true);
            }
        }
        settle(delta, true);
    }

    /** Starts a step, whatever its duration: a monitor cares only for the order. */
    public void begin(BoundStep step) {
        Delta delta = new Delta();
        start(step, delta, false);
        settle(delta, false);
    }

    /** Ends a step that is running. A simple one has all its effects here. */
    public void finish(BoundStep step) {
        Delta delta = new Delta();
        end(step, delta, false);
        settle(delta, false);
    }

    private void settle(Delta delta, boolean timed) {
        changes.include(delta);
        now = evaluator.in(changes.over(initial));
        running.values().forEach(open -> check(open.step(), open.step().action().overAll(), "throughout", timed));
    }

    private void end(BoundStep step, Delta delta, boolean timed) {
        Running ending = Objects.requireNonNull(running.remove(step.index()));
        check(step, step.action().atEnd(), "at its end", timed);
        collect(step, step.action().endEffects(), ending.atStart(), delta, timed);
    }

    public void require(Condition goal) {
        now.unmet(goal, Bindings.NONE).ifPresent(part -> {
            throw new PlanFault("the plan ends without the goal " + part);
        });
    }

    private void start(BoundStep step, Delta delta, boolean timed) {
        Action action = step.action();
        check(step, action.atStart(), "at its start", timed);
        if (timed) {
            action.duration().forEach(bound -> checkDuration(step, bound));
        }
        collect(step, action.startEffects(), now, delta, timed);
        boolean looksBack = action.endEffects().stream().anyMatch(Formulas::looksBack);
        assumeRunning(
                step, looksBack ? evaluator.in(new Delta().include(changes).over(initial)) : now);
    }

    private void collect(BoundStep step, List<Effect> effects, Situation atStart, Delta delta, boolean timed) {
        try {
            now.collect(effects, step.bindings(), atStart, delta);
        } catch (PlanFault fault) {
            throw new PlanFault(name(step, timed) + " cannot take effect: " + fault.reason());
        }
    }

    private void check(BoundStep step, Condition condition, String when, boolean timed) {
        now.unmet(condition, step.bindings()).ifPresent(part -> {
            throw new PlanFault(name(step, timed) + (step.isDurative() ? " needs, " + when + ", " : " needs ") + part);
        });
    }

    private void checkDuration(BoundStep step, DurationBound bound) {
        double limit = now.value(bound.limit(), step.bindings());
        double duration = step.step().duration();
        if (!bound.relation().test(duration, limit) && !(Math.abs(duration - limit) <= DURATION_TOLERANCE)) {
            throw new PlanFault(name(step, true) + " lasts " + Quantities.format(duration) + ", but its duration "
                    + (Double.isNaN(limit)
                            ? step.bindings().apply(bound.limit()) + " has no value"
                            : "must be " + bound.relation() + " " + Quantities.format(limit, 3)));
        }
    }

    private void checkIndependent(List<Happening> moment) {
        List<Footprint> prints = moment.stream()
                .map(happening -> Footprint.of(evaluator, happening, now::holds))
                .toList();
        for (int i = 0; i < moment.size(); i++) {
            for (int j = 0; j < i; j++) {
                Optional<Object> shared = prints.get(i).conflict(prints.get(j));
                if (shared.isPresent() && !(moment.get(i) instanceof Exogenous && moment.get(j) instanceof Exogenous)) {
                    throw new PlanFault(moment.get(j) + " and " + moment.get(i) + " both happen at "
                            + Quantities.format(moment.get(i).time(), 3) + " and interfere over " + shared.get());
                }
            }
        }
    }

    private static String name(BoundStep step, boolean timed) {
        return timed ? "step " + (step.index() + 1) + ", " + step + "," : step.toString();
    }
}
