package merlin4j.pddl;

import java.util.List;
import merlin4j.input.spi.Names;
import merlin4j.pddl.internal.Printer;
import merlin4j.pddl.spi.Formulas;
import org.jspecify.annotations.Nullable;

/** A numeric function applied to objects or variables. */
public record Fluent(String function, List<String> arguments) implements Expression {
    /** The sum of action costs. It starts at 0 unless the problem says otherwise. */
    public static final Fluent TOTAL_COST = of("total-cost");

    public Fluent {
        function = Names.fold(function);
        arguments = Formulas.fold(arguments);
    }

    /** As in {@code Fluent.of("distance", "hall", "kitchen")}. Names are put in lower case. */
    public static Fluent of(String function, String... arguments) {
        return new Fluent(function, List.of(arguments));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fluent fluent && function.equals(fluent.function) && arguments.equals(fluent.arguments);
    }

    @Override
    public int hashCode() {
        return Formulas.hash(function, arguments);
    }

    @Override
    public String toString() {
        return Printer.list(function, arguments);
    }
}
