package merlin4j.planning.internal.task;

import java.util.Arrays;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.GroundAction;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Propositions;
import merlin4j.planning.internal.ground.Threshold;
import merlin4j.planning.internal.task.Origin.OfAction;
import org.jspecify.annotations.Nullable;

/** Makes one operator of a durative step, for when nothing happens between its start and its end. */
final class Compressor {
    private Compressor() {}

    /**
     * Returns null if the step's own start rules out its end.
     *
     * @param merge whether the two stages may become one, which hides the state between them
     */
    static @Nullable Operator compress(OfAction origin, Propositions propositions, boolean merge) {
        GroundAction action = origin.action();
        Consequence[] start = action.startEffects();
        Consequence[] end = action.endEffects();
        IntList before = IntList.of(action.atStart());
        IntList midway = new IntList();
        for (int literal : Draft.union(action.overAll(), action.atEnd())) {
            int fact = literal >> 1;
            if (!mayChange(start, literal, propositions)) {
                before.add(literal);
            } else if (start.length > 1 || propositions.isDerived(fact) || propositions.threshold(fact) != null) {
                midway.add(literal);
            } else if (IntList.contains(start[0].adds(), fact) != ((literal & 1) == 0)) {
                return null;
            }
        }
        if (!merge || !midway.isEmpty() || start.length > 1 || end.length > 1 || readsWhatChanged(start[0], end[0])) {
            return new Operator(origin, before.toSet(), start, midway.toSet(), end);
        }
        IntList adds = IntList.of(end[0].adds());
        for (int fact : start[0].adds()) {
            if (!IntList.contains(end[0].deletes(), fact)) {
                adds.add(fact);
            }
        }
        NumberChange[] changes = Arrays.copyOf(start[0].changes(), start[0].changes().length + end[0].changes().length);
        System.arraycopy(end[0].changes(), 0, changes, start[0].changes().length, end[0].changes().length);
        return new Operator(
                origin,
                before.toSet(),
                new Consequence(
                        IntList.NONE, adds.toSet(), Draft.union(start[0].deletes(), end[0].deletes()), changes));
    }

    static boolean mayChange(Consequence[] stage, int literal, Propositions propositions) {
        int fact = literal >> 1;
        Threshold threshold = propositions.threshold(fact);
        for (Consequence effect : stage) {
            if (threshold != null
                    ? changesAny(effect, threshold.variables())
                    : propositions.isDerived(fact)
                            ? !effect.isEmpty()
                            : IntList.contains(effect.adds(), fact) || IntList.contains(effect.deletes(), fact)) {
                return true;
            }
        }
        return false;
    }

    private static boolean readsWhatChanged(Consequence start, Consequence end) {
        IntList read = new IntList();
        for (NumberChange change : end.changes()) {
            change.operand().addVariables(read);
        }
        return changesAny(start, read.toArray());
    }

    private static boolean changesAny(Consequence effect, int[] variables) {
        for (NumberChange change : effect.changes()) {
            if (IntList.contains(variables, change.variable())) {
                return true;
            }
        }
        return false;
    }
}
