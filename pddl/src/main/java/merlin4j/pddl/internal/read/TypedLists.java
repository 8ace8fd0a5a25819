package merlin4j.pddl.internal.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import merlin4j.input.spi.Diagnostics;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.TypeHierarchy;
import merlin4j.pddl.spi.Vocabulary;

/** Reads lists such as {@code a b - t c - (either u v) d}. */
final class TypedLists {
    /** A name as it was declared, with the forms that name it and its types. */
    record Declared(Form name, List<Form> types) {
        List<String> typeNames() {
            return types.stream().map(Form::name).toList();
        }
    }

    private TypedLists() {}

    static List<Declared> read(List<Form> forms) {
        List<Declared> declared = new ArrayList<>();
        List<Form> untyped = new ArrayList<>();
        Iterator<Form> rest = forms.iterator();
        while (rest.hasNext()) {
            Form form = rest.next();
            if (!form.word().startsWith("-")) {
                untyped.add(form);
                continue;
            }
            if (form.word().equals("-") && !rest.hasNext()) {
                throw form.error("a type must follow '-'");
            }
            Form type = form.word().equals("-")
                    ? rest.next()
                    : new Form(form.word().substring(1), null, form.text(), form.offset() + 1);
            List<Form> types = type.head().equals("either") ? type.tail() : List.of(type);
            untyped.forEach(name -> declared.add(new Declared(name, types)));
            untyped.clear();
        }
        untyped.forEach(name -> declared.add(new Declared(name, List.of())));
        return declared;
    }

    static List<TypedName> variables(List<Form> forms, TypeHierarchy types, boolean distinct) {
        Set<String> seen = new HashSet<>();
        List<TypedName> variables = new ArrayList<>();
        for (Declared variable : read(forms)) {
            if (!seen.add(variable.name().variable()) && distinct) {
                throw variable.name().error("'" + variable.name().word() + "' is declared twice");
            }
            variables.add(new TypedName(variable.name().word(), known(variable, types)));
        }
        return variables;
    }

    /** An object that is declared again with another type belongs to both. */
    static List<TypedName> objects(
            List<Form> forms, Vocabulary outer, List<String> constants, Diagnostics diagnostics) {
        Map<String, TypedName> objects = new LinkedHashMap<>();
        for (Declared object : diagnostics.attempt(() -> read(forms)).orElse(List.of())) {
            diagnostics.check(() -> {
                String name = object.name().name();
                TypedName next = new TypedName(
                        name,
                        diagnostics.attempt(() -> known(object, outer.types())).orElse(List.of()));
                TypedName earlier = objects.getOrDefault(name, outer.objects().get(name));
                if (earlier == null) {
                    objects.put(name, next);
                } else if (!earlier.types().containsAll(next.types())) {
                    diagnostics.warn(
                            object.name().position(), "'" + name + "' is declared again, and so has both types", "");
                    objects.put(name, merge(earlier, next));
                } else if (constants.contains(name)) {
                    diagnostics.warn(
                            object.name().position(),
                            "'" + name + "' is already a constant of the domain",
                            "Leave it out here: POPF takes it for a second object.");
                }
            });
        }
        return List.copyOf(objects.values());
    }

    static TypedName merge(TypedName first, TypedName second) {
        return new TypedName(
                first.name(),
                Stream.concat(first.types().stream(), second.types().stream())
                        .distinct()
                        .filter(type -> !type.equals(TypedName.OBJECT))
                        .toList());
    }

    private static List<String> known(Declared declared, TypeHierarchy types) {
        for (Form type : declared.types()) {
            if (!types.names().contains(type.name()) && !types.isOpen()) {
                throw type.position().unknown("type", type.name(), types.names());
            }
        }
        return declared.typeNames();
    }
}
