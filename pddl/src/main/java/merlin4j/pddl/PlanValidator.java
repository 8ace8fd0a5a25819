package merlin4j.pddl;

import java.util.List;
import merlin4j.pddl.Verdict.Invalid;
import merlin4j.pddl.Verdict.Valid;
import merlin4j.pddl.spi.Bindings;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Facts;
import merlin4j.pddl.spi.Happening;
import merlin4j.pddl.spi.PlanFault;
import merlin4j.pddl.spi.Projection;

/**
 * Checks a plan by PDDL's own rules: conditions hold, simultaneous events do not interfere, durations are right to a
 * millisecond, and the goal holds once the last step and the last timed literal are past.
 */
public final class PlanValidator {
    private PlanValidator() {}

    /** Gives the first fault, or the value of the problem's metric; without a metric, the makespan. */
    public static Verdict validate(Domain domain, Problem problem, Plan plan) {
        Evaluator evaluator = new Evaluator(domain, problem.objects());
        Projection projection = new Projection(evaluator, Facts.of(problem.facts(), problem.values()));
        try {
            List<BoundStep> steps = BoundStep.bind(evaluator, plan);
            for (List<Happening> moment : Happening.moments(steps, problem.timedLiterals())) {
                projection.apply(moment);
            }
            projection.require(problem.goal());
        } catch (PlanFault fault) {
            return new Invalid(fault.reason());
        }
        return new Valid(problem.metric()
                .map(metric -> projection.now().value(metric.expression(), Bindings.lasting(plan.makespan())))
                .orElse(plan.makespan()));
    }
}
