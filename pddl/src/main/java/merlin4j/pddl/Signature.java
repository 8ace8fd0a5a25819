package merlin4j.pddl;

import java.util.List;
import java.util.stream.IntStream;
import merlin4j.input.spi.Names;
import merlin4j.pddl.internal.Printer;

/** The declaration of a predicate or a function. */
public record Signature(String name, List<TypedName> parameters) {
    public Signature {
        name = Names.fold(name);
        parameters = List.copyOf(parameters);
    }

    /** Declares {@code name} with one parameter of each given type. */
    public static Signature of(String name, String... types) {
        return new Signature(
                name,
                IntStream.range(0, types.length)
                        .mapToObj(i -> TypedName.of("?x" + i, types[i]))
                        .toList());
    }

    @Override
    public String toString() {
        return "(" + name + (parameters.isEmpty() ? "" : " " + Printer.typed(parameters)) + ")";
    }
}
