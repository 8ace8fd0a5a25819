package merlin4j.pddl;

import java.util.List;
import merlin4j.input.spi.Names;
import merlin4j.pddl.internal.Printer;
import merlin4j.pddl.spi.Formulas;
import org.jspecify.annotations.Nullable;

/** A predicate applied to objects, or to variables, which start with {@code ?}. Without variables it is a fact. */
public record Atom(String predicate, List<String> arguments) implements Condition {
    public Atom {
        predicate = Names.fold(predicate);
        arguments = Formulas.fold(arguments);
    }

    /** As in {@code Atom.of("person_at", "ana", "?room")}. Names are put in lower case. */
    public static Atom of(String predicate, String... arguments) {
        return new Atom(predicate, List.of(arguments));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Atom atom && predicate.equals(atom.predicate) && arguments.equals(atom.arguments);
    }

    @Override
    public int hashCode() {
        return Formulas.hash(predicate, arguments);
    }

    @Override
    public String toString() {
        return Printer.list(predicate, arguments);
    }
}
