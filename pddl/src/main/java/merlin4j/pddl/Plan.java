package merlin4j.pddl;

import java.util.List;
import java.util.stream.Collectors;
import merlin4j.input.spi.Quantities;

/**
 * Steps that reach a goal. It prints as VAL reads it.
 *
 * @param temporal whether times matter; if not, they only give the order
 */
public record Plan(List<PlanStep> steps, boolean temporal) {
    public Plan {
        steps = List.copyOf(steps);
    }

    /** When the last step ends; the number of steps if the plan is not temporal. */
    public double makespan() {
        return temporal
                ? steps.stream()
                        .mapToDouble(step -> step.time() + step.duration())
                        .max()
                        .orElse(0)
                : steps.size();
    }

    @Override
    public String toString() {
        return steps.stream()
                .map(step -> temporal
                        ? seconds(step.time()) + ": " + step + " [" + seconds(step.duration()) + "]\n"
                        : step + "\n")
                .collect(Collectors.joining());
    }

    private static String seconds(double value) {
        return Quantities.format(value, 3);
    }
}
