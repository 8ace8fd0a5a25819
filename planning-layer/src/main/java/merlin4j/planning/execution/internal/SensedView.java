package merlin4j.planning.execution.internal;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.PlanFault;

/**
 * The position and the charge as the plan pictures them during one step. The robot's own driving must not count
 * against the step that drives, and what is sensed is never written from a plan.
 */
final class SensedView {
    private final SensedKnowledge senses;
    private final List<Atom> positionBefore;
    private final Set<Atom> positionDuring;
    private final Delta chargeBefore = new Delta();
    private final Delta chargeDuring = new Delta();
    /** A blocking body sets it from its worker. */
    private volatile boolean moves;

    /** Takes the sensed part out of {@code startDelta}. */
    SensedView(SensedKnowledge senses, BoundStep step, Snapshot before, Delta startDelta, boolean drives) {
        this.senses = senses;
        positionBefore = senses.position(before);
        positionDuring = afterwards(positionBefore, startDelta);
        moves = drives || startDelta.facts().keySet().stream().anyMatch(senses::isPosition);
        for (Update update : Formulas.find(step.action(), Update.class)) {
            Fluent fluent = step.bindings().apply(update.fluent());
            if (senses.isCharge(fluent)) {
                chargeBefore.values().put(fluent, before.valueOf(fluent));
                chargeDuring.values().put(fluent, startDelta.values().getOrDefault(fluent, before.valueOf(fluent)));
            }
        }
        strip(startDelta);
    }

    void noteDriving() {
        moves = true;
    }

    boolean moves() {
        return moves;
    }

    private Set<Atom> afterwards(Collection<Atom> position, Delta delta) {
        Set<Atom> after = new LinkedHashSet<>(position);
        delta.facts().forEach((fact, holds) -> {
            if (holds && senses.isPosition(fact)) {
                after.add(fact);
            } else {
                after.remove(fact);
            }
        });
        return after;
    }

    private void strip(Delta delta) {
        delta.facts().keySet().removeIf(senses::isPosition);
        delta.values().keySet().removeIf(senses::isCharge);
    }

    private Delta standingAt(Collection<Atom> position, Snapshot now) {
        Delta delta = new Delta();
        if (moves) {
            senses.position(now).forEach(fact -> delta.facts().put(fact, false));
            position.forEach(fact -> delta.facts().put(fact, true));
        }
        return delta;
    }

    /** For the step's own conditions: its position as planned, and the charge as it really is. */
    Delta forConditions(Snapshot now) {
        return standingAt(positionDuring, now);
    }

    /** For looking ahead through the step's end effects, which would count what has drained so far a second time. */
    Delta forProjection(Snapshot now) {
        return forConditions(now).include(chargeDuring);
    }

    Delta beforeStart(Snapshot now) {
        return standingAt(positionBefore, now).include(chargeBefore);
    }

    /**
     * Takes the sensed part out of {@code endDelta}, and returns whether the senses differ from what the plan expected.
     * Throws a {@link PlanFault} if the step claims a place where the robot is not.
     */
    boolean settle(Delta endDelta, Snapshot now) {
        List<Atom> real = senses.position(now);
        for (Map.Entry<Atom, Boolean> effect : endDelta.facts().entrySet()) {
            if (effect.getValue() && senses.isPosition(effect.getKey()) && !real.contains(effect.getKey())) {
                throw new PlanFault("it was to make " + effect.getKey() + " true, but the robot is "
                        + (real.isEmpty() ? "still driving" : "not there: " + real.get(0) + " holds"));
            }
        }
        boolean differs = !chargeBefore.values().isEmpty()
                || !afterwards(moves ? positionDuring : real, endDelta).equals(Set.copyOf(real));
        strip(endDelta);
        return differs;
    }
}
