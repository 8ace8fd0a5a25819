package merlin4j.planning;

import merlin4j.pddl.Plan;

/** A planner's answer. */
public sealed interface PlanResult {

    /** A plan, and the name of the planner that made it. */
    record Found(Plan plan, String planner) implements PlanResult {}

    /** It is proved that no plan exists. */
    record NoPlan(String explanation) implements PlanResult {}

    /** Time or memory ran out, or it was canceled. A plan may exist. */
    record GaveUp(String reason) implements PlanResult {}

    /** The task uses a feature that this planner lacks. */
    record Refused(String reason) implements PlanResult {}

    /** The planner failed, or gave a plan that is not valid. */
    record Crashed(String reason) implements PlanResult {}
}
