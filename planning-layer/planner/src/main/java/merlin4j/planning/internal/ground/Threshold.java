package merlin4j.planning.internal.ground;

import merlin4j.pddl.Assignment;
import merlin4j.pddl.Relation;
import merlin4j.planning.internal.ground.Num.Fixed;

/** A ground comparison, or its negation: {@code difference} against zero. */
public record Threshold(Relation relation, boolean positive, Num difference) {
    /** Whether a change can make a false threshold true. */
    public enum Help {
        NEVER,
        /** It cannot be ruled out, though the numbers at the start speak against it. */
        UNLIKELY,
        LIKELY
    }

    public boolean holds(double[] variables) {
        double value = difference.value(variables, 0);
        return !Double.isNaN(value) && relation.test(value, 0) == positive;
    }

    public int[] variables() {
        IntList variables = new IntList();
        difference.addVariables(variables);
        return variables.toArray();
    }

    /** Positive if raising the variable helps, negative if lowering it does, NaN if either may. */
    public double pull(int variable) {
        boolean wantsMore = (relation == Relation.AT_LEAST || relation == Relation.GREATER) == positive;
        return relation == Relation.EQUAL ? Double.NaN : difference.slope(variable) * (wantsMore ? 1 : -1);
    }

    public Help helpFrom(NumberChange change, double[] initial) {
        if (change.assignment().isAdditive()) {
            double gain = pull(change.variable())
                    * change.assignment().apply(0, change.operand().value(initial, 1));
            if (gain < 0) {
                return change.operand() instanceof Fixed ? Help.NEVER : Help.UNLIKELY;
            }
        } else if (change.assignment() == Assignment.ASSIGN
                && change.operand() instanceof Fixed value
                && variables().length == 1) {
            double[] after = new double[change.variable() + 1];
            after[change.variable()] = value.number();
            return holds(after) ? Help.LIKELY : Help.NEVER;
        }
        return Help.LIKELY;
    }
}
