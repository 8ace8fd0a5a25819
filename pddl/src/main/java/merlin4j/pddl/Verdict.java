package merlin4j.pddl;

/** What the validator makes of a plan. */
public sealed interface Verdict {

    /** The plan reaches the goal. {@code value} is the problem's metric, or else the plan's makespan. */
    record Valid(double value) implements Verdict {}

    /** The plan does not work, and why. */
    record Invalid(String reason) implements Verdict {}
}
