package merlin4j.pddl.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import merlin4j.input.spi.Names;
import merlin4j.pddl.Action;
import merlin4j.pddl.Action.Durative;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.Signature;

/** Step number {@code index} of a plan, joined to its action. */
public record BoundStep(int index, PlanStep step, Action action, Bindings bindings) {

    /** Throws a {@link PlanFault} if a step names what does not exist or does not fit. */
    public static List<BoundStep> bind(Evaluator evaluator, Plan plan) {
        List<BoundStep> bound = new ArrayList<>();
        for (PlanStep step : plan.steps()) {
            Action action = evaluator
                    .domain()
                    .action(step.action())
                    .orElseThrow(() -> new PlanFault((step + ": unknown action '" + step.action() + "'. "
                                    + Names.suggest(
                                            step.action(),
                                            evaluator.domain().actions().stream()
                                                    .map(Action::name)
                                                    .toList()))
                            .strip()));
            BoundStep next = of(bound.size(), step, action);
            next.checkArguments(evaluator);
            bound.add(next);
        }
        return bound;
    }

    public static BoundStep of(int index, PlanStep step, Action action) {
        boolean fits = action.parameters().size() == step.arguments().size();
        return new BoundStep(
                index,
                step,
                action,
                fits ? Bindings.of(action.parameters(), step.arguments(), step.duration()) : Bindings.NONE);
    }

    public void checkArguments(Evaluator evaluator) {
        evaluator
                .vocabulary()
                .check(new Signature(action.name(), action.parameters()), step.arguments(), Map.of())
                .ifPresent(misfit -> {
                    throw new PlanFault(step + ": " + misfit);
                });
    }

    public boolean isDurative() {
        return action instanceof Durative;
    }

    @Override
    public String toString() {
        return step.toString();
    }
}
