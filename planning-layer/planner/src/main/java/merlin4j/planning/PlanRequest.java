package merlin4j.planning;

import java.time.Duration;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Problem;

/**
 * A task to plan for.
 *
 * @param timeout the outer limit in wall time; short of it, the answer depends only on work done
 * @param onFirstPlan called when a first plan is in hand, before it is improved
 */
public record PlanRequest(Domain domain, Problem problem, Duration timeout, Runnable onFirstPlan) {
    /** A request that is told nothing before the answer. */
    public PlanRequest(Domain domain, Problem problem, Duration timeout) {
        this(domain, problem, timeout, () -> {});
    }
}
