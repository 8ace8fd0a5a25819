package merlin4j.pddl;

import java.util.List;
import merlin4j.input.spi.Names;
import merlin4j.pddl.internal.Printer;
import merlin4j.pddl.spi.Formulas;

/**
 * A name with its type: an object, a parameter, or a type with its parent. Several types stand for {@code either}: a
 * parameter takes objects of any of them, and an object or a type belongs to each.
 */
public record TypedName(String name, List<String> types) {
    /** The root of every type hierarchy. */
    public static final String OBJECT = "object";

    public TypedName {
        name = Names.fold(name);
        types = types.isEmpty() ? List.of(OBJECT) : Formulas.fold(types);
    }

    /** As in {@code TypedName.of("ana", "person")}. Names are put in lower case. */
    public static TypedName of(String name, String type) {
        return new TypedName(name, List.of(type));
    }

    /** The type as PDDL spells it. */
    public String type() {
        return types.size() == 1 ? types.get(0) : Printer.list("either", types);
    }

    @Override
    public String toString() {
        return name + " - " + type();
    }
}
