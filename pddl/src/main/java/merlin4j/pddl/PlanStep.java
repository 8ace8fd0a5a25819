package merlin4j.pddl;

import java.util.List;
import merlin4j.input.spi.Names;
import merlin4j.pddl.internal.Printer;
import merlin4j.pddl.spi.Formulas;

/** An action with its objects, and its start time and duration in seconds. It prints as {@code (name args)}. */
public record PlanStep(String action, List<String> arguments, double time, double duration) {
    public PlanStep {
        action = Names.fold(action);
        arguments = Formulas.fold(arguments);
    }

    @Override
    public String toString() {
        return Printer.list(action, arguments);
    }
}
