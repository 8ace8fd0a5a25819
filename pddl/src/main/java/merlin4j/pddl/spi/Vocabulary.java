package merlin4j.pddl.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import merlin4j.input.spi.Names;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;

/** The names that a formula may use. It looks at the maps that it is given and copies none. */
public record Vocabulary(
        TypeHierarchy types,
        Map<String, TypedName> objects,
        Map<String, Signature> predicates,
        Map<String, Signature> functions,
        Set<String> derived) {

    /** What is wrong with argument {@code index} of an atom, or with the atom itself if that is -1. */
    public record Misfit(int index, String message, String suggestion) {
        @Override
        public String toString() {
            return suggestion.isEmpty() ? message : message + ". " + suggestion;
        }
    }

    /** Accepts every name. */
    public static final Vocabulary OPEN = new Vocabulary(TypeHierarchy.OPEN, Map.of(), Map.of(), Map.of(), Set.of());

    public static Vocabulary of(Domain domain, List<TypedName> objects) {
        Map<String, TypedName> named = index(domain.constants(), TypedName::name);
        objects.forEach(object -> named.put(object.name(), object));
        return new Vocabulary(
                new TypeHierarchy(domain.types()),
                named,
                index(domain.predicates(), Signature::name),
                index(domain.functions(), Signature::name),
                domain.derivations().stream().map(rule -> rule.head().name()).collect(Collectors.toSet()));
    }

    private static <T> Map<String, T> index(List<T> items, Function<T, String> name) {
        Map<String, T> named = new LinkedHashMap<>();
        items.forEach(item -> named.put(name.apply(item), item));
        return named;
    }

    public Optional<Misfit> check(Atom atom, Map<String, TypedName> variables) {
        return check("predicate", predicates, atom.predicate(), atom.arguments(), variables);
    }

    public Optional<Misfit> check(Fluent fluent, Map<String, TypedName> variables) {
        return check("function", functions, fluent.function(), fluent.arguments(), variables);
    }

    /** As {@link #check(Atom, Map)}, for an atom that is to be added or deleted. */
    public Optional<Misfit> checkChange(Atom atom, Map<String, TypedName> variables) {
        return derived.contains(atom.predicate())
                ? Optional.of(new Misfit(
                        -1, "'" + atom.predicate() + "' is derived, so only its rules can make it true or false", ""))
                : check(atom, variables);
    }

    private Optional<Misfit> check(
            String kind,
            Map<String, Signature> known,
            String name,
            List<String> arguments,
            Map<String, TypedName> variables) {
        if (types.isOpen()) {
            return Optional.empty();
        }
        Signature signature = known.get(name);
        return signature == null
                ? Optional.of(unknown(-1, kind, name, known.keySet()))
                : check(signature, arguments, variables);
    }

    public Optional<Misfit> check(Signature signature, List<String> arguments, Map<String, TypedName> variables) {
        int arity = signature.parameters().size();
        if (arity != arguments.size()) {
            return Optional.of(new Misfit(
                    -1,
                    "'" + signature.name() + "' takes " + arity + (arity == 1 ? " argument" : " arguments") + ", not "
                            + arguments.size(),
                    "It is declared as " + signature + "."));
        }
        for (int i = 0; i < arity; i++) {
            String term = arguments.get(i);
            boolean variable = term.startsWith("?");
            Map<String, TypedName> known = variable ? variables : objects;
            TypedName actual = known.get(term);
            TypedName wanted = signature.parameters().get(i);
            if (actual == null) {
                return Optional.of(unknown(i, variable ? "variable" : "object", term, known.keySet()));
            }
            if (!types.fits(actual.types(), wanted.types())
                    && !(variable && types.overlap(actual.types(), wanted.types()))) {
                return Optional.of(new Misfit(
                        i,
                        "'" + term + "' is of type " + actual.type() + ", but argument " + (i + 1) + " of '"
                                + signature.name() + "' is of type " + wanted.type(),
                        ""));
            }
        }
        return Optional.empty();
    }

    private static Misfit unknown(int index, String kind, String name, Set<String> known) {
        return new Misfit(index, "unknown " + kind + " '" + name + "'", Names.suggest(name, known));
    }
}
