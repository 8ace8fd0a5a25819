package merlin4j.planning.internal.ground;

import merlin4j.pddl.Assignment;
import merlin4j.planning.internal.ground.Num.Fixed;

/** A ground numeric effect. */
public record NumberChange(Assignment assignment, int variable, Num operand) {
    /** To a threshold only the sign of a fixed step matters, so thousands of distances come down to one kind. */
    public NumberChange kind() {
        return Double.isNaN(step())
                ? this
                : new NumberChange(Assignment.INCREASE, variable, new Fixed(Math.signum(step())));
    }

    /** What it adds to its variable if that is always the same; else NaN. */
    public double step() {
        return assignment.isAdditive() && operand instanceof Fixed fixed
                ? assignment.apply(0, fixed.number())
                : Double.NaN;
    }
}
